"""Trains a small agent on `dualhedge.Env`, and scores it against the Bayes optimum."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

import dualhedge

Array = NDArray[np.float64]

# The motor may be wired backwards, and only pushing it shows which way it turns.
problem = dualhedge.problem(
    horizon=10, A=1, Q=1, R=1, noise=1, x0=1, scenarios=[{"B": -1}, {"B": 1}]
)
env = dualhedge.Env(problem, belief=True)


def agent(weights: Array, observation: Array) -> Array:
    """Steers as far as it is sure of the wiring, and pushes harder while it is in doubt."""
    x, backwards, forwards = observation
    steering = weights[0] * (backwards - forwards) * x
    doubt = 4 * backwards * forwards
    return np.array([steering + np.copysign(weights[1] * doubt, steering)])


def total_reward(weights: Array, seed: int) -> float:
    """Over 40 episodes, which are the same for the same seed."""
    total = 0.0
    for episode in range(40):
        observation, _ = env.reset(seed=seed if episode == 0 else None)
        for _t in range(problem.horizon):
            observation, reward, *_ = env.step(agent(weights, observation))
            total += reward
    return total


# The cross-entropy method: try 20 candidates, and fit a normal law to the best 5.
rng = np.random.default_rng(0)
mean, spread = np.zeros(2), np.ones(2)
for generation in range(5):
    candidates = rng.normal(mean, spread, (20, 2))
    best = candidates[np.argsort([total_reward(w, 100 + generation) for w in candidates])[-5:]]
    mean, spread = best.mean(axis=0), best.std(axis=0) + 0.05

scores = dualhedge.evaluate(problem, [env.policy(partial(agent, mean)), "dp", "dul"], episodes=4000)
print(scores)
gap = scores.difference("agent", "dp")
print(f"The agent is {gap.mean:.2f} above the Bayes optimum of {scores.optimum:.2f}.")
