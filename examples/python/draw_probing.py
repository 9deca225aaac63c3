"""Draws the README's picture, with matplotlib: python examples/python/draw_probing.py FILE"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

import dualhedge

problem = dualhedge.read(Path(__file__).parents[1] / "problems/limits/move-ahead.yaml")
env = dualhedge.Env(problem)
POLICIES = {"cautious": "does not probe", "tl-multi": "probes"}
COLOURS = {"wired as drawn": "#0072b2", "wired backwards": "#d55e00"}
EPISODES = 20


def episode(controller: dualhedge.Controller, seed: int) -> tuple[NDArray[np.float64], int]:
    """The positions, and the true scenario. A seed gives every controller the same episode."""
    controller.reset()
    state, info = env.reset(seed=seed)
    states = [state]
    for _ in range(problem.horizon):
        states.append(env.step(controller.step(states[-1]))[0])
    return np.ravel(states), info["true_scenario"]


scores = dualhedge.evaluate(problem, list(POLICIES))
figure, charts = plt.subplots(1, 2, sharey=True, figsize=(9, 2.8), layout="constrained")
for chart, (policy, habit) in zip(charts, POLICIES.items(), strict=True):
    controller = dualhedge.Controller(problem, policy)
    chart.plot([0, 6, 6, 11], [0, 0, 5, 5], "k--", linewidth=1.2, label="target", zorder=3)
    for seed in range(EPISODES):
        positions, scenario = episode(controller, seed)
        wiring, colour = list(COLOURS.items())[scenario]
        chart.plot(positions, color=colour, linewidth=1, alpha=0.6, label=wiring)
    chart.set_title(f"{policy} {habit}: it costs {scores[policy].expected_cost:.1f}")
    chart.set_xlabel("step")
    chart.spines[["top", "right"]].set_visible(False)
lines = {line.get_label(): line for line in charts[0].lines}
charts[0].legend(lines.values(), lines.keys(), frameon=False)
charts[0].set_ylabel("position")
figure.savefig(sys.argv[1], dpi=110)
