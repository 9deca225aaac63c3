"""Problems as Gymnasium environments."""

import threading
from collections.abc import Callable
from typing import Any

import gymnasium
import numpy as np
from gymnasium.utils import EzPickle
from numpy.typing import ArrayLike, NDArray

from dualhedge import _jvm, _policy
from dualhedge._arrays import Array, ParameterLaw, array, number, parameter_law, vector
from dualhedge._episodes import next_episode
from dualhedge._jvm import JavaObject
from dualhedge._picture import chart
from dualhedge._policy import Policy
from dualhedge._problem import Problem, unwrap


class Env(gymnasium.Env[Array, Array], EzPickle):
    """The simulated plant of a problem. The reward is minus the cost.

    Each episode draws its scenario and parameters afresh, and terminates at the horizon. Its
    rewards are already discounted, and include any `violationCost` of the state that the step
    reaches. The last one includes the final cost. An action outside the limits is clipped. A copy
    or a pickle is a new environment for the same problem.

    The observation is a flat vector. It starts with the state, or with the sensors' output if
    the problem has `C`.

    Args:
        problem: What is simulated, and what Bayes' rule believes in.
        belief: Adds all that Bayes' rule has learnt: the scenarios' probabilities, then with `C`
            the estimate of the state, or with `parameters` their mean and flattened covariance.
        time: Adds t / horizon at the end.
        truth: The problem that is simulated, if it is another.
        render_mode: None, or "rgb_array" for `render` to draw the episode.
    """

    metadata = {"render_modes": ["rgb_array"], "render_fps": 10}

    def __init__(
        self,
        problem: Problem,
        *,
        belief: bool = False,
        time: bool = False,
        truth: Problem | None = None,
        render_mode: str | None = None,
    ) -> None:
        EzPickle.__init__(
            self, problem, belief=belief, time=time, truth=truth, render_mode=render_mode
        )
        for key, flag in (("belief", belief), ("time", time)):
            if not isinstance(flag, bool | np.bool_):
                raise ValueError(f"{key}: expected True or False, found {flag!r}")
        if render_mode not in (None, "rgb_array"):
            raise ValueError(f"render_mode: expected None or 'rgb_array', found {render_mode!r}")
        with _jvm.library() as library:
            self._experiment = library.experiment(unwrap("problem", problem))
            if truth is not None:
                self._experiment.truth(unwrap("truth", truth))
        self.problem = problem
        self.render_mode = render_mode
        self._shows_belief = belief
        self._shows_time = time
        self._plant: JavaObject = None
        self._seed: int | None = None
        self._lock = threading.Lock()
        self._states: list[Array] = []
        self._controls: list[Array] = []
        limits = np.array([problem.control_limits(t) for t in range(problem.horizon)])
        low, high = limits[:, 0].min(axis=0), limits[:, 1].max(axis=0)
        self.action_space = gymnasium.spaces.Box(low, high, dtype=np.float64)
        self.observation_space = gymnasium.spaces.Box(
            self._filled(-np.inf, 0, 0), self._filled(np.inf, 1, problem.horizon), dtype=np.float64
        )

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Array, dict[str, Any]]:
        """Begins the next episode of `np_random`, or with a seed the first of that seed."""
        if options:
            raise ValueError(f"options: expected none, found {', '.join(map(str, options))}")
        with _jvm.library(), self._lock:
            super().reset(seed=seed)
            chosen, episode = next_episode(self.np_random)
            if chosen != self._seed:
                self._plant, self._seed = self._experiment.seed(chosen).simulatedPlant(), chosen
            self._plant.start(episode)
            self._states, self._controls = [], []
            return self._look()

    def step(self, action: ArrayLike) -> tuple[Array, float, bool, bool, dict[str, Any]]:
        """Applies an action.

        Raises:
            ValueError: unless the action has a finite number for each input.
            ArithmeticError: if the plant diverges past 1e140, which ends the episode.
        """
        control = vector("action", action, self.problem.control_size)
        with _jvm.library(), self._lock:
            if self._plant is None or self._plant.isOver():
                raise gymnasium.error.ResetNeeded("no episode is running; call reset first")
            cost = float(self._plant.step(control))
            observation, info = self._look()
            info["applied"] = array(self._plant.applied())
            self._controls.append(info["applied"].copy())
            return observation, -cost, bool(self._plant.isOver()), False, info

    def render(self) -> NDArray[np.uint8] | None:
        """With a `render_mode`, the episode so far: the true state above, and the control below."""
        if self.render_mode is None:
            return None
        columns = self.problem.horizon + 1
        return np.vstack([chart(self._states, columns), chart(self._controls, columns)])

    def policy(self, agent: Callable[[Array], ArrayLike], name: str | None = None) -> Policy:
        """An agent that acts on this environment's observations, as a policy for `evaluate`.

        If the agent has `reset()`, that is called before each episode.
        """
        if not callable(agent):
            raise ValueError(
                f"agent: expected something to call as agent(observation), found {agent!r}"
            )
        return _AgentPolicy(agent, self._observation, name or _policy.default_name(agent))

    def _look(self) -> tuple[Array, dict[str, Any]]:
        plant = self._plant
        t, belief = int(plant.time()), array(plant.belief())
        law = parameter_law(plant.parameters()) if self.problem.parameters else None
        estimate, measured = array(plant.estimate()), array(plant.measurement())
        self._states.append(array(plant.trueState()))
        info = {
            "t": t,
            "belief": belief,
            "true_state": self._states[-1].copy(),
            "true_scenario": int(plant.trueScenario()),
        }
        if (regret := number(plant.regret())) is not None:
            info["regret"] = regret
        return self._observation(t, estimate, belief, measured, law), info

    def _observation(
        self, t: int, state: Array, belief: Array, output: Array, parameters: ParameterLaw | None
    ) -> Array:
        has_sensors = self.problem.output_size is not None
        parts = [output if has_sensors else state]
        if self._shows_belief:
            parts += [belief, state] if has_sensors else [belief]
            parts += [parameters.mean, parameters.covariance.ravel()] if parameters else []
        if self._shows_time:
            parts.append(np.array([t / self.problem.horizon]))
        return np.concatenate(parts)

    def _filled(self, value: float, probability: float, t: int) -> Array:
        """The observation whose entries of each sort are all equal."""
        problem, unknowns = self.problem, len(self.problem.parameters)
        return self._observation(
            t,
            np.full(problem.state_size, value),
            np.full(len(problem.scenarios), probability, dtype=np.float64),
            np.full(problem.output_size or 0, value),
            ParameterLaw(np.full(unknowns, value), np.full((unknowns, unknowns), value)),
        )


class _AgentPolicy:
    def __init__(
        self, agent: Callable[[Array], ArrayLike], observe: Callable[..., Array], name: str
    ) -> None:
        self.name = name
        self._agent = agent
        self._observe = observe

    def reset(self) -> None:
        if hasattr(self._agent, "reset"):
            self._agent.reset()

    def __call__(
        self, t: int, state: Array, belief: Array, output: Array, parameters: ParameterLaw | None
    ) -> ArrayLike:
        return self._agent(self._observe(t, state, belief, output, parameters))


gymnasium.register("dualhedge/Plant-v0", entry_point="dualhedge:Env")
