"""Problems, from keys or from files."""

import numbers
import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, Self

import jpype
import numpy as np

from dualhedge import _jvm
from dualhedge._arrays import Array, array
from dualhedge._jvm import JavaObject, StrPath
from dualhedge._statespace import expand_models

_Origin = Path | dict[str, Any]


class Problem:
    """A control problem with uncertain dynamics. Make one with `problem` or `read`.

    It never changes. It can be pickled, and one that was read from a file is then read again.

    Attributes:
        name: The label in results.
        horizon: The number of decisions.
        state_size: The length of the plant's own state, without any past controls.
        control_size: The length of the control.
        output_size: The number of sensors, or None if the state is measured exactly.
        scenarios: The scenarios' names, in the order of every belief.
        parameters: The names of the continuous unknowns.
        states: The names of the states, as a log's columns have them.
        controls: Those of the controls.
        outputs: Those of the sensors' readings, if there are any.
        delays: The steps before each control acts.
    """

    def __init__(self, origin: _Origin) -> None:
        self._origin = origin
        with _jvm.library() as library:
            if isinstance(origin, Path):
                self._java = library.read(_jvm.path(origin))
            else:
                self._java = library.problem(_to_java(origin))
        sensors, unknowns = self._java.sensors(), self._java.parameters()
        self.name = str(self._java.name())
        self.horizon = int(self._java.horizon())
        self.state_size = int(self._java.plantStateSize())
        self.control_size = int(self._java.controlSize())
        self.output_size = int(sensors.get().outputSize()) if sensors.isPresent() else None
        self.scenarios = tuple(str(scenario.name()) for scenario in self._java.scenarios())
        self.parameters = tuple(map(str, unknowns.get().names())) if unknowns.isPresent() else ()
        names, past = self._java.names(), self._java.pastControls()
        self.states = tuple(map(str, names.states()))
        self.controls = tuple(map(str, names.controls()))
        self.outputs = tuple(map(str, names.outputs()))
        self.delays = tuple(int(past.delay(i)) for i in range(self.control_size))

    @property
    def priors(self) -> Array:
        """Each scenario's probability at the start."""
        with _jvm.library():
            return np.array([float(scenario.prior()) for scenario in self._java.scenarios()])

    @property
    def x0(self) -> Array:
        """The initial state, or its mean."""
        with _jvm.library():
            return array(self._java.initialState())[: self.state_size]

    def control_limits(self, t: int = 0) -> tuple[Array, Array]:
        """The least and the greatest control at a time. They are infinite where there is none."""
        if not 0 <= t < self.horizon:
            raise ValueError(f"t: expected a time from 0 to {self.horizon - 1}, found {t}")
        with _jvm.library():
            limits, inputs = self._java.controlLimits(t), range(self.control_size)
            return array([limits.min(i) for i in inputs]), array([limits.max(i) for i in inputs])

    def __repr__(self) -> str:
        return (
            f"<Problem {self.name!r}: horizon {self.horizon}, states {self.state_size}, "
            f"inputs {self.control_size}, scenarios {len(self.scenarios)}>"
        )

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> tuple[Callable[..., "Problem"], tuple[object, ...]]:
        return _rebuild, (self._origin, _jvm.loaded_plugins(), type(self), *self._more())

    def _more(self) -> tuple[object, ...]:
        """The further arguments of a subclass."""
        return ()


def _rebuild(
    origin: _Origin, plugins: Sequence[Path], kind: type[Problem] = Problem, *more: object
) -> Problem:
    _jvm.load_plugins(*plugins)
    return kind(origin, *more)


def problem(**keys: object) -> Problem:
    """Builds a problem from the keys of a problem file.

    A matrix may also be a NumPy array, and a scenario a python-control state-space model.

    Raises:
        ValueError: naming the key and what was expected.
    """
    return Problem(_plain("", expand_models(keys)))


def read(path: StrPath) -> Problem:
    """Reads a YAML or JSON problem file.

    Raises:
        ValueError: naming the file, the line, the key and what was expected.
    """
    with _jvm.library():
        return Problem(Path(str(_jvm.path(path))))


def unwrap(key: str, value: object) -> JavaObject:
    """The Java object behind an argument that must be a `Problem`."""
    if not isinstance(value, Problem):
        raise ValueError(
            f"{key}: expected the result of dualhedge.problem or dualhedge.read, "
            f"found {type(value).__name__}"
        )
    return value._java


def _plain(key: str, value: Any) -> Any:
    """A copy made of dicts, lists, texts, None and arrays of doubles."""
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, numbers.Real):
        return str(value) if isinstance(value, numbers.Integral) else repr(float(value))
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        entries = {str(k): _plain(f"{key}.{k}".lstrip("."), entry) for k, entry in value.items()}
        if isinstance(entries.get("file"), str):  # Java does not follow os.chdir.
            entries["file"] = str(Path(entries["file"]).expanduser().absolute())
        return entries
    if isinstance(value, list | tuple | range):
        return [_plain(f"{key}[{i}]", item) for i, item in enumerate(value, 1)]
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        place = "".join(f"[{i + 1}]" for i in np.argwhere(np.ma.getmaskarray(value))[0])
        raise ValueError(f"problem: {key}{place}: expected a number, found a masked entry")
    if hasattr(value, "toarray"):  # A SciPy sparse matrix.
        value = value.toarray()
    if hasattr(value, "__array__") and not isinstance(value, np.generic):
        values = np.asarray(value)
        if values.dtype.kind in "biuf" and values.ndim and values.size:
            return np.array(values, dtype=np.float64, order="C")
        return _plain(key, values.tolist())
    raise ValueError(
        f"problem: {key}: expected a real number, an array, a list, a dict or a text, "
        f"found {type(value).__name__}"
    )


def _to_java(value: Any) -> JavaObject:
    if isinstance(value, dict):
        entries = _jvm.java("java.util.LinkedHashMap")()
        for key, entry in value.items():
            entries.put(key, _to_java(entry))
        return entries
    if isinstance(value, list):
        return jpype.JArray(jpype.JObject)([_to_java(item) for item in value])
    return jpype.JArray.of(value) if isinstance(value, np.ndarray) else value
