"""Gain schedules."""

from typing import TYPE_CHECKING

import numpy as np

from dualhedge._arrays import Array, array, matrix, number
from dualhedge._jvm import JavaObject
from dualhedge._problem import Problem
from dualhedge._result import Result
from dualhedge._supervisor import Supervisor, name

if TYPE_CHECKING:
    import pandas


class Solution(Result):
    """The plan `u = -gains[t] @ x + offsets[t]`. It prints as the command line's table.

    Attributes:
        gains: Of shape horizon × inputs × states.
        offsets: Of shape horizon × inputs.
        nominal_beliefs: The belief along the nominal trajectory, with a row for each time.
        expected_cost: The exact cost of following the gains, where the problem can give it.
        known_scenario_cost: The cost with the scenario known, where the problem can give it.
        status: "converged", "safeguarded" or "unsettled".
        iterations: How many the solve took.
    """

    def __init__(self, solution: JavaObject) -> None:
        super().__init__(solution)
        plan = solution.plan()
        schedule = plan.gains()
        times = range(schedule.horizon())
        self.gains: Array = np.array([matrix(schedule.gain(t)) for t in times])
        self.offsets: Array = np.array([array(schedule.offset(t)) for t in times])
        self.nominal_beliefs: Array = np.array(
            [array(belief.probabilities()) for belief in plan.nominalBeliefs()]
        )
        self.expected_cost = number(solution.expectedCost())
        self.known_scenario_cost = number(solution.knownScenarioCost())
        self.status = str(plan.status().name()).lower()
        self.iterations = int(plan.iterations())

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each time and input, with its gains and its offset. It needs pandas."""
        import pandas

        horizon, inputs, states = self.gains.shape
        return pandas.DataFrame(
            np.dstack([self.gains, self.offsets]).reshape(horizon * inputs, states + 1),
            pandas.MultiIndex.from_product([range(horizon), range(inputs)], names=["t", "input"]),
            [*(f"gain_{j}" for j in range(states)), "offset"],
        )


def solve(
    problem: Problem,
    policy: str = "tl",
    *,
    belief: str = "bayes",
    solver: str | None = None,
    threads: int | None = None,
) -> Solution:
    """Computes a gain schedule. The options are those of `evaluate`.

    Raises:
        ValueError: for bad input, or a policy that makes no plan for this problem.
        ArithmeticError: if the plan diverges.
    """
    supervisor = Supervisor()
    experiment = supervisor.experiment(problem, belief, solver, threads)
    return Solution(supervisor.run(lambda: experiment.solve(name("policy", policy))))
