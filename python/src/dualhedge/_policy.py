"""Python functions and objects as Java policies."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, TypeAlias

import jpype
import numpy as np
from numpy.typing import ArrayLike

from dualhedge import _jvm
from dualhedge._arrays import Array, array, parameter_law, vector
from dualhedge._jvm import JavaObject
from dualhedge._problem import Problem
from dualhedge._supervisor import Supervisor

Policy: TypeAlias = Callable[..., ArrayLike] | type
"""A function or an object that is called as `policy(t, state, belief)`, and returns the control.

A class is instantiated for each episode. An object is told of each new episode if it has
`reset()`, and of the control that really acted if it has `applied(t, control)`. A policy that
has a further argument named `output`, `parameters` or `rng`, without a default, is given that too.
"""

_EXTRAS = ("output", "parameters", "rng")


def default_name(policy: object) -> str:
    """Its `name` if it has one, or else the name of the function or the class."""
    if isinstance(policy, functools.partial):
        return default_name(policy.func)
    names = (getattr(policy, "name", None), getattr(policy, "__name__", None))
    return next((name for name in names if isinstance(name, str)), type(policy).__name__)


def add(
    experiment: JavaObject, name: str, policy: object, problem: Problem, supervisor: Supervisor
) -> "Adapter":
    """Makes a Python policy known to an experiment."""
    adapter = Adapter(name, policy, problem, supervisor)
    proxy = jpype.JProxy("org.dualhedge.api.Policy", inst=adapter)
    try:
        with _jvm.library():
            experiment.addSequential(name, proxy)
    except ValueError:
        raise ValueError(
            f"policy: the name {name!r} is empty, has a colon or belongs to another policy; "
            "give yours a new name, as in {'mine': policy}"
        ) from None
    return adapter


def _extras(name: str, policy: object) -> list[str]:
    """The further arguments that the policy asks for."""
    is_class = isinstance(policy, type)
    if not callable(policy) or (is_class and "__call__" not in dir(policy)):
        raise ValueError(
            "policy: expected a name, or something to call as policy(t, state, belief), "
            f"found {name if is_class else type(policy).__name__}"
        )
    try:
        signature = inspect.signature(
            functools.partial(policy.__call__, None) if is_class else policy
        )
    except ValueError:  # A compiled function need not have one.
        return []
    further = list(signature.parameters.values())[3:]
    wanted = [p.name for p in further if p.name in _EXTRAS and p.default is p.empty]
    try:
        signature.bind(0, None, None, **dict.fromkeys(wanted))
    except TypeError:
        raise ValueError(
            f"policy {name}: expected the arguments (t, state, belief), found {signature}"
        ) from None
    return wanted


def _supervised(callback: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(callback)
    def guarded(adapter: "Adapter", *arguments: Any) -> Any:
        adapter.supervisor.require_no_error()
        try:
            return callback(adapter, *arguments)
        except BaseException as error:
            adapter.supervisor.error = error
            raise

    return guarded


class Adapter:
    """Java's `Policy`, and also its `Controller`, since only one episode runs at a time."""

    def __init__(self, name: str, policy: Any, problem: Problem, supervisor: Supervisor) -> None:
        self.supervisor = supervisor
        self._extras = _extras(name, policy)
        self._name = name
        self._policy = policy
        self._current = policy
        self._state_size = problem.state_size
        self._control_size = problem.control_size
        self._output: Array | None = None
        self._rng: np.random.Generator | None = None

    @property
    def episode(self) -> tuple[Any, np.random.Generator | None]:
        """All that an episode has changed: the object that is called, and its generator."""
        return self._current, self._rng

    @episode.setter
    def episode(self, saved: tuple[Any, np.random.Generator | None]) -> None:
        self._current, self._rng = saved

    @_supervised
    def newController(self, random: JavaObject) -> JavaObject:
        if not self.supervisor.mid_episode:
            self._current = self._policy() if isinstance(self._policy, type) else self._policy
            if "rng" in self._extras:
                self._rng = np.random.default_rng(int(random.nextLong()) % 2**64)
            if hasattr(self._current, "reset"):
                self._current.reset()
        return jpype.JProxy("org.dualhedge.api.Controller", inst=self)

    @_supervised
    def measured(self, t: int, output: JavaObject) -> None:
        self._output = array(output)

    @_supervised
    def decide(self, t: int, known: JavaObject, control: JavaObject) -> None:
        state = array(known.estimate())[: self._state_size]
        belief = array(known.belief().probabilities())
        extras: dict[str, object] = {}
        if "output" in self._extras:
            extras["output"] = state.copy() if self._output is None else self._output
        if "parameters" in self._extras:
            extras["parameters"] = parameter_law(known.parameters())
        if "rng" in self._extras:
            extras["rng"] = self._rng
        chosen = self._current(int(t), state, belief, **extras)
        control[:] = vector(f"the control of {self._name} at t = {t}", chosen, self._control_size)

    @_supervised
    def applied(self, t: int, control: JavaObject) -> None:
        if callable(getattr(self._current, "applied", None)):
            self._current.applied(int(t), array(control))
