"""Model predictive control with OSQP."""

import math
from dataclasses import dataclass

import numpy as np
import osqp  # type: ignore[import-untyped]
from problems import Array, Bounds, Regulator
from scipy import sparse  # type: ignore[import-untyped]
from scipy.sparse.linalg import spsolve_triangular  # type: ignore[import-untyped]


@dataclass(frozen=True)
class Program:
    """Minimise w'Pw/2 + (q + Fz)'w where l ≤ Aw + Gz ≤ u, for z = [state; last control].

    The variables and the rows are in the order of the steps, and w starts with the first control.
    """

    p: sparse.csc_matrix
    q: Array
    f: Array
    a: sparse.csc_matrix
    g: Array
    lower: Array
    upper: Array


def sparse_form(problem: Regulator, bounds: Bounds, steps: int) -> Program:
    """The variables of a step are its control and next state. Its first rows are the dynamics."""
    states, inputs = problem.b[0].shape
    control, state = np.eye(inputs, inputs + states), np.eye(states, inputs + states, inputs)
    zero, force, change = np.zeros(states), np.full(inputs, bounds.force), bounds.change
    now = np.vstack([state - problem.b[0] @ control, control, state, control])
    before = np.vstack([-problem.a @ state, 0 * control, 0 * state, -control])
    lower = np.concatenate([zero, -force, zero + bounds.state_min, np.full(inputs, -change)])
    upper = np.concatenate([zero, force, zero + bounds.state_max, np.full(inputs, change)])
    kept = np.isfinite(lower) | np.isfinite(upper)
    a = sparse.kron(sparse.eye(steps), now[kept]) + sparse.kron(
        sparse.eye(steps, k=-1), before[kept]
    )
    g = np.kron(np.eye(steps, 1), np.roll(before[kept], -inputs, axis=1))
    p = sparse.block_diag([problem.r, problem.q] * steps, format="csc")
    q = np.tile(-state.T @ problem.q @ (zero + bounds.target), steps)
    f = np.zeros((len(q), states + inputs))
    return Program(p, q, f, a.tocsc(), g, np.tile(lower[kept], steps), np.tile(upper[kept], steps))


def condensed_form(problem: Regulator, bounds: Bounds, steps: int) -> Program:
    """The same program in the controls alone, by w = Mu + Nz."""
    whole = sparse_form(problem, bounds, steps)
    states, inputs = problem.b[0].shape
    is_state = np.arange(len(whole.q)) % (inputs + states) >= inputs
    is_step = np.arange(len(whole.g)) % (len(whole.g) // steps) < states
    dynamics, rows = whole.a[is_step], whole.a[~is_step]
    m, n = np.eye(len(whole.q))[:, ~is_state], np.zeros_like(whole.f)
    m[is_state] = -spsolve_triangular(dynamics[:, is_state], dynamics[:, ~is_state].toarray())
    n[is_state] = -spsolve_triangular(dynamics[:, is_state], whole.g[is_step])
    weighted = (whole.p @ m).T
    return Program(
        sparse.csc_matrix(weighted @ m),
        m.T @ whole.q,
        weighted @ n,
        sparse.csc_matrix(rows @ m),
        rows @ n + whole.g[~is_step],
        whole.lower[~is_step],
        whole.upper[~is_step],
    )


class Stage:
    """The program for the steps that remain at one time. It is factorised in advance."""

    def __init__(self, program: Program, tolerance: float) -> None:
        self.program = program
        self.solver = osqp.OSQP()
        for matrix in program.p, program.a:
            matrix.eliminate_zeros()
        self.solver.setup(
            sparse.triu(program.p, format="csc"),
            program.q,
            program.a,
            program.lower,
            program.upper,
            eps_abs=tolerance,
            eps_rel=tolerance,
            # Bounds on the state take more iterations, and rarer checks are then quicker.
            check_termination=25 if program.g.any() else 5,
            max_iter=1_000_000,
            verbose=False,
        )

    def solve(self, z: Array, primal: Array, dual: Array) -> tuple[Array, Array, float]:
        """The variables, the multipliers and the seconds, from the ends of an earlier solution."""
        program, shift = self.program, self.program.g @ z
        if program.f.any():
            self.solver.update(q=program.q + program.f @ z)
        if program.g.any():
            self.solver.update(l=program.lower - shift, u=program.upper - shift)
        self.solver.warm_start(x=primal[-len(program.q) :], y=dual[-len(shift) :])
        result = self.solver.solve(raise_error=True)
        return result.x.copy(), result.y.copy(), result.info.update_time + result.info.solve_time


def replay(
    problem: Regulator,
    bounds: Bounds,
    episodes: Array,
    tolerance: float,
    *,
    condensed: bool,
    patience: float = math.inf,
) -> tuple[Array, float]:
    """The control in each state of the episodes, and the mean seconds inside OSQP for one.

    Each solve starts from the rest of the last one's variables and multipliers. The time is OSQP's
    own figure, so it leaves out Python and the set-up. It leaves out the first episode too, in
    which OSQP adapts its step sizes. It is infinite once an episode has taken more seconds than
    the patience.
    """
    form = condensed_form if condensed else sparse_form
    inputs = len(problem.r)
    stages: list[Stage] = []
    controls = np.zeros((*episodes.shape[:2], inputs))
    seconds = np.zeros(len(episodes))
    for k, episode in enumerate(episodes):
        for t, state in enumerate(episode):
            if k == 0:
                stages.append(Stage(form(problem, bounds, problem.horizon - t), tolerance))
            if t == 0:
                primal, dual = (
                    np.zeros(len(stages[0].program.q)),
                    np.zeros(len(stages[0].program.g)),
                )
            z = np.pad(state, (0, len(problem.x0) + inputs - len(state)))
            primal, dual, spent = stages[t].solve(z, primal, dual)
            controls[k, t] = primal[:inputs]
            seconds[k] += spent
            if seconds[k] > patience:
                return controls, math.inf
    return controls, float(seconds[1:].mean()) / problem.horizon
