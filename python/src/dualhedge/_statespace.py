"""Turns python-control's state-space models into the keys of scenarios."""

import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from dualhedge._jvm import warn

# Enough for a period that was stored in single precision.
_ROUND_OFF = 1e-6


def expand_models(keys: Mapping[str, Any]) -> dict[str, Any]:
    """Replaces each scenario that is a model, or has one under `model`, by the model's matrices."""
    expanded = dict(keys)
    for name, scenarios in keys.items():
        if _normal(name) == "scenarios" and isinstance(scenarios, list | tuple):
            periods: set[float] = set()
            expanded[name] = [
                _expand(f"problem: scenarios[{i}]", scenario, keys, periods)
                for i, scenario in enumerate(scenarios, 1)
            ]
            if periods and not math.isclose(min(periods), max(periods), rel_tol=_ROUND_OFF):
                raise ValueError(
                    f"problem: scenarios: expected models with one dt, found {sorted(periods)}"
                )
    return expanded


def _expand(place: str, scenario: Any, keys: Mapping[str, Any], periods: set[float]) -> Any:
    own = {"model": scenario} if hasattr(scenario, "dt") else scenario
    if not (isinstance(own, Mapping) and "model" in own):
        return scenario
    own = dict(own)
    model = own.pop("model")
    if not all(hasattr(model, name) for name in ("A", "B", "C", "D", "dt")):
        raise ValueError(
            f"{place}: expected a state-space model, found {type(model).__name__}; "
            "convert it with control.ss, so that every scenario's states mean the same"
        )
    if _has(own, "A") or _has(own, "B"):
        raise ValueError(f"{place}: expected A and B from the model, but found them beside it too")
    _check_time(place, model.dt, _has(keys, "sampleTime"))
    if model.dt and model.dt is not True:
        periods.add(float(model.dt))
    own.update(A=model.A, B=model.B)
    if not (_has(own, "C") or _has(keys, "C")):
        own.update(_sensors(place, model, _has(own, "sensorNoise") or _has(keys, "sensorNoise")))
    name = getattr(model, "name", "")
    if name and not _has(own, "name") and not re.match(r"sys\[\d+]", name):
        own["name"] = name
    return own


def _check_time(place: str, dt: object, has_sample_time: bool) -> None:
    if dt and has_sample_time:
        raise ValueError(
            f"{place}: the model is in discrete time, but sampleTime is for continuous-time models"
        )
    if not dt and not has_sample_time:
        raise ValueError(
            f"{place}: the model is in continuous time; give sampleTime, or sample the model first"
        )


def _sensors(place: str, model: Any, has_sensor_noise: bool) -> dict[str, Any]:
    if has_sensor_noise:
        if np.any(model.D):
            raise ValueError(f"{place}: expected a model with D = 0, since the output is C x")
        return {"C": model.C}
    if not np.array_equal(model.C, np.eye(len(model.A))):
        warn(
            f"{place}: the model's C is left out, and the whole state is taken to be measured; "
            "give sensorNoise, even 0, to see the state through C"
        )
    return {}


def _has(keys: Mapping[str, Any], name: str) -> bool:
    return any(_normal(key) == _normal(name) and keys[key] is not None for key in keys)


def _normal(key: object) -> str:
    """Keys ignore case, - and _."""
    return re.sub("[-_]", "", str(key)).lower()
