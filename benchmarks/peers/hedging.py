"""The paper's Algorithm 1 in NumPy, with all scenarios in each call to BLAS."""

import numpy as np
from problems import Array, Regulator

TOLERANCE = 1e-5
MAX_ITERATIONS = 5000


def solve_scenarios(problem: Regulator, penalty: float, mean: Array, multipliers: Array) -> Array:
    """The lower layer. Gains and multipliers are indexed by time and then by scenario."""
    scenarios, states, inputs = problem.b.shape
    b_transposed = np.ascontiguousarray(problem.b.mT)
    price = problem.r + penalty * np.eye(inputs)
    gains = np.empty_like(multipliers)
    gamma = np.tile(problem.q, (scenarios, 1, 1))
    for t in range(problem.horizon - 1, -1, -1):
        gamma_a = (gamma.reshape(-1, states) @ problem.a).reshape(gamma.shape)
        slope = b_transposed @ gamma_a + multipliers[t] + penalty * mean[t]
        gains[t] = np.linalg.inv(price + b_transposed @ gamma @ problem.b) @ slope
        gamma = problem.a.T @ gamma_a - slope.mT @ gains[t]
        gamma += problem.q + penalty * mean[t].T @ mean[t]
        gamma = 0.5 * (gamma + gamma.mT)
    return gains


def average(problem: Regulator, gains: Array) -> Array:
    """The implementable gains, weighed by the beliefs along their own nominal trajectory."""
    whitener = np.linalg.inv(np.linalg.cholesky(problem.noise))
    mean = np.empty_like(gains[:, 0])
    state, log_weights = problem.x0, np.log(problem.priors)
    for t in range(problem.horizon):
        belief = np.exp(log_weights - np.logaddexp.reduce(log_weights))
        mean[t] = np.einsum("s,sij->ij", belief, gains[t])
        pushes = problem.b @ (-mean[t] @ state)
        push = belief @ pushes
        state = problem.a @ state + push
        log_weights = log_weights - np.square((push - pushes) @ whitener.T).sum(axis=1) / 2
    return mean


def plan(problem: Regulator, penalty: float) -> tuple[Array, int]:
    """The gain schedule, and the iterations that it took."""
    scenarios, states, inputs = problem.b.shape
    multipliers = np.zeros((problem.horizon, scenarios, inputs, states))
    mean = average(problem, solve_scenarios(problem, 0, multipliers[:, 0], multipliers))
    for iteration in range(1, MAX_ITERATIONS + 1):
        gains = solve_scenarios(problem, penalty, mean, multipliers)
        before, mean = mean, average(problem, gains)
        disagreement = mean[:, None] - gains
        multipliers += penalty * disagreement
        if np.hypot(np.linalg.norm(mean - before), np.linalg.norm(disagreement)) < TOLERANCE:
            return mean, iteration
    raise ArithmeticError("hedging in NumPy did not converge")
