"""Live control."""

import copy
import threading
from collections.abc import Callable
from typing import Any, Self

from numpy.typing import ArrayLike

from dualhedge import _jvm, _policy
from dualhedge._arrays import Array, ParameterLaw, array, parameter_law, vector, whole
from dualhedge._jvm import JavaObject
from dualhedge._policy import Policy
from dualhedge._problem import Problem
from dualhedge._supervisor import Supervisor


class Controller:
    """Steers a real plant: it counts the steps, and learns from each measurement.

    Threads may share one. Their calls take turns. A pickle or a copy, even a shallow one, prepares
    the policy again and goes on from the same step by itself. It has its own copy of your policy.

    Args:
        problem: The model of the plant.
        policy: A name, or a policy of your own. By default it is "tl-multi", or "tl-rolling"
            where that does not support the problem.
        receding: Whether each step is planned as the first of a full horizon, without end.
        seed: Fixes a random policy's draws.
        belief: The belief model.
        solver: A plugin's scenario solver, in place of the problem's own.
        threads: For preparing the policy; all cores by default.

    Raises:
        ValueError: for bad input, or a policy that cannot handle the problem.
    """

    def __init__(
        self,
        problem: Problem,
        policy: str | Policy | None = None,
        *,
        receding: bool = False,
        seed: int = 1,
        belief: str = "bayes",
        solver: str | None = None,
        threads: int | None = None,
    ) -> None:
        self.problem = problem
        self._options: dict[str, Any] = dict(
            receding=receding, seed=seed, belief=belief, solver=solver, threads=threads
        )
        self._adapter: _policy.Adapter | None = None
        self._lock = threading.RLock()
        self._supervisor = Supervisor()
        experiment = self._supervisor.experiment(problem, belief, solver, threads)
        if policy is None:
            names = ["tl-multi", "tl-rolling"]
        elif isinstance(policy, str):
            names = [policy]
        else:
            names = ["your policy"]
            self._adapter = _policy.add(experiment, names[0], policy, problem, self._supervisor)
        experiment.seed(whole("seed", seed))
        start = experiment.recedingController if receding else experiment.controller
        chosen, self._java = self._supervisor.run(lambda: _first_that_fits(start, names, problem))
        self._policy = chosen if policy is None else policy
        self._signals = int(problem._java.signalSize())

    def step(
        self,
        state: ArrayLike | None,
        applied: ArrayLike | None = None,
        *,
        target: ArrayLike | None = None,
        observed: ArrayLike | None = None,
    ) -> Array:
        """Learns from a measurement, and returns the control to apply, within any limits.

        Args:
            state: The state now, or the sensors' output if the problem has `C`. In either, NaN,
                None or a mask marks a missing reading, which the filter skips. A lone None
                stands for all of them.
            applied: The last control, if it was not the one advised.
            target: A new target, which holds from now on.
            observed: For a portfolio, the excess returns of the last period.

        Raises:
            ValueError: for a wrong measurement, or one past the horizon. After any exception,
                Ctrl-C included, nothing has changed.
        """
        problem = self.problem
        key = "state" if problem.output_size is None else "output"
        measured = vector(key, state, problem.output_size or problem.state_size, missing=True)
        more = [
            None if value is None else vector(key, value, size)
            for key, value, size in [
                ("applied", applied, problem.control_size),
                ("observed", observed, self._signals),
                ("target", target, problem.state_size),
            ]
        ]
        _jvm.require_no_fork()
        with self._lock:
            before = self._java.snapshot()
            self._supervisor.mid_episode = self._java.steps() > 0
            try:
                return array(self._supervisor.run(lambda: self._java.step(measured, *more)))
            except BaseException:
                # Python sees Ctrl-C, or a warning that is an error, once Java has taken the step.
                self._java.restore(before)
                raise

    def reset(self, seed: int | None = None) -> None:
        """Starts a new episode. Without a seed, a random policy repeats its draws."""
        with _jvm.library(), self._lock:
            self._java.reset(*([] if seed is None else [whole("seed", seed)]))
            self._options["seed"] = self._options["seed"] if seed is None else seed

    def __getstate__(self) -> dict[str, Any]:
        with _jvm.library(), self._lock:
            if self._adapter is None and not self._java.isResumable():
                raise TypeError(
                    f"{self._policy} remembers earlier steps and cannot save them, so its "
                    "controller cannot be pickled or copied; implement Controller.memory"
                )
            return {
                "problem": self.problem,
                "policy": self._policy,
                "options": dict(self._options),
                "checkpoint": str(self._java.checkpoint()),
                "episode": self._adapter and self._adapter.episode,
            }

    def __setstate__(self, saved: dict[str, Any]) -> None:
        Controller.__init__(self, saved["problem"], saved["policy"], **saved["options"])
        self._supervisor.mid_episode = True
        self._supervisor.run(lambda: self._java.resume(saved["checkpoint"]))
        if self.t == 0:
            self.reset()  # The first step then starts a policy of your own afresh.
        elif self._adapter is not None:
            self._adapter.episode = saved["episode"]

    def __copy__(self) -> Self:
        return copy.deepcopy(self)

    @property
    def t(self) -> int:
        """The number of controls given so far, which is the time of the next one."""
        with _jvm.library(), self._lock:
            return int(self._java.steps())

    @property
    def belief(self) -> Array:
        """Each scenario's probability when the last control was chosen; at first, the priors."""
        with _jvm.library(), self._lock:
            return array(self._java.belief())

    @property
    def estimate(self) -> Array:
        """The estimate of the state from which the last control was chosen."""
        with _jvm.library(), self._lock:
            return array(self._java.estimate())

    @property
    def parameters(self) -> ParameterLaw | None:
        """The posterior of the problem's continuous parameters, if it has any."""
        with _jvm.library(), self._lock:
            return parameter_law(self._java.parameters())

    @property
    def warning(self) -> str | None:
        """What is amiss with the last step, although it was taken, if anything is.

        That is a reading that the model all but rules out, a missing state that the belief model
        could not skip, or a solve that did not settle.
        """
        with _jvm.library(), self._lock:
            text = self._java.warning().orElse(None)
            return None if text is None else str(text)


def _first_that_fits(
    start: Callable[[str], JavaObject], names: list[str], problem: Problem
) -> tuple[str, JavaObject]:
    for name in names:
        try:
            return name, start(name)
        except _jvm.java("org.dualhedge.api.UnsupportedProblemException") as refusal:
            reason = f"{name} cannot control {problem.name}: {refusal.getMessage()}"
    raise ValueError(f"policy: {reason}")
