"""Numbers on their way to Java and back."""

import numbers
import operator
import reprlib
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dualhedge._jvm import JavaObject

Array = NDArray[np.float64]


class ParameterLaw(NamedTuple):
    """What is known of a problem's continuous `parameters`, in their order."""

    mean: Array
    covariance: Array


def vector(key: str, value: object, size: int, *, missing: bool = False) -> Array:
    """A number, a list, a row or a column as a flat array.

    With `missing`, an entry may be None, NaN or masked, and a lone None stands for all of them.
    """
    if missing and value is None:
        return np.full(size, np.nan)
    shown = _unmasked(value)
    if shown is not value and not missing:
        raise ValueError(f"{key}: expected a number in every entry, found a masked one")
    try:
        given = np.asarray(shown)
        if value is None or given.dtype.kind not in "iufO":
            raise TypeError
        flat = given.astype(np.float64).ravel()
    except (TypeError, ValueError):
        raise ValueError(f"{key}: expected real numbers, found {reprlib.repr(value)}") from None
    if flat.size != size or max(given.shape, default=1) != size:
        raise ValueError(f"{key}: expected a vector of length {size}, found shape {given.shape}")
    if not (~np.isinf(flat) if missing else np.isfinite(flat)).all():
        raise ValueError(f"{key}: expected finite numbers, found {reprlib.repr(value)}")
    return flat


def _unmasked(value: object) -> object:
    """With None for each masked entry, whose hidden value NumPy would use; else the same object."""
    if isinstance(value, np.ma.MaskedArray):
        return value.tolist() if np.ma.is_masked(value) else value
    if isinstance(value, list | tuple):
        items = [_unmasked(item) for item in value]
        return value if all(map(operator.is_, items, value)) else items
    return value


def whole(key: str, value: object, bits: int = 64) -> int:
    """A whole number that fits a Java integer of that width."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise ValueError(f"{key}: expected a whole number, found {value!r}")
    if not -(2 ** (bits - 1)) <= int(value) < 2 ** (bits - 1):
        raise ValueError(f"{key}: expected a whole number below 2**{bits - 1}, found {value}")
    return int(value)


def array(values: JavaObject) -> Array:
    """A copy of a Java array."""
    return np.array(values, dtype=np.float64)


def matrix(values: JavaObject) -> Array:
    """A copy of an EJML matrix."""
    return array(values.get2DData())


def number(optional: JavaObject) -> float | None:
    """The content of an `OptionalDouble`."""
    return float(optional.getAsDouble()) if optional.isPresent() else None


def parameter_law(optional: JavaObject) -> ParameterLaw | None:
    """The content of an `Optional<ParameterLaw>`."""
    if optional.isEmpty():
        return None
    return ParameterLaw(array(optional.get().mean()), matrix(optional.get().covariance()))
