"""Model predictive control with OSQP, on the quadratic program in the controls alone."""

import numpy as np
import osqp  # type: ignore[import-untyped]
from problems import Array, Regulator
from scipy import sparse  # type: ignore[import-untyped]


class Stage:
    """The program for the steps that remain at one time. It is factorised once, in advance."""

    def __init__(self, problem: Regulator, steps: int, limits: Array, tolerance: float) -> None:
        states, self.inputs = problem.b[0].shape
        powers = [np.linalg.matrix_power(problem.a, k) for k in range(steps + 1)]
        none = np.zeros((states, self.inputs))
        response = np.block(
            [
                [powers[k - j] @ problem.b[0] if j <= k else none for j in range(steps)]
                for k in range(steps)
            ]
        )
        weighted = response.T @ np.kron(np.eye(steps), problem.q)
        curvature = weighted @ response + np.kron(np.eye(steps), problem.r)
        self.slope_per_state = weighted @ np.vstack(powers[1:])
        count = steps * self.inputs
        self.solver = osqp.OSQP()
        self.solver.setup(
            sparse.triu(curvature, format="csc"),
            np.zeros(count),
            sparse.identity(count, format="csc"),
            np.full(count, limits[0]),
            np.full(count, limits[1]),
            eps_abs=tolerance,
            eps_rel=tolerance,
            check_termination=5,
            verbose=False,
        )


def replay(
    problem: Regulator, limits: Array, episodes: Array, tolerance: float
) -> tuple[Array, float]:
    """The control in each state of the episodes, and the mean seconds inside OSQP for one.

    Each solve starts from the rest of the last one's controls and multipliers. The time is OSQP's
    own figure, so it leaves out Python and the set-up.
    """
    stages = [Stage(problem, steps, limits, tolerance) for steps in range(problem.horizon, 0, -1)]
    controls, seconds = [], 0.0
    for episode in episodes:
        primal = dual = np.zeros(problem.horizon * stages[0].inputs)
        for stage, state in zip(stages, episode, strict=True):
            stage.solver.update(q=stage.slope_per_state @ state)
            stage.solver.warm_start(x=primal, y=dual)
            result = stage.solver.solve(raise_error=True)
            seconds += result.info.update_time + result.info.solve_time
            controls.append(result.x[: stage.inputs].copy())
            primal, dual = result.x[stage.inputs :], result.y[stage.inputs :]
    return np.array(controls), seconds / len(controls)
