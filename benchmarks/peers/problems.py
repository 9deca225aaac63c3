"""The problems that are raced. All are seeded, so every run meets the same ones."""

import json
import math
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Regulator:
    """A problem whose scenarios differ only in B."""

    horizon: int
    a: Array
    b: Array  # scenarios x states x inputs
    priors: Array
    q: Array
    r: Array
    noise: Array
    x0: Array

    @property
    def size(self) -> str:
        scenarios, states, inputs = self.b.shape
        return f"{states} × {inputs} × {scenarios} × {self.horizon}"

    def write(self, path: Path, **more: object) -> Path:
        """Writes it as a problem file, with any further keys."""
        scenarios = [{"prior": p, "B": b} for p, b in zip(self.priors, self.b, strict=True)]
        keys = {"A": self.a, "Q": self.q, "R": self.r, "noise": self.noise, "x0": self.x0}
        file = {"horizon": self.horizon, "scenarios": scenarios} | keys | more
        path.write_text(json.dumps(file, default=np.ndarray.tolist))
        return path


@dataclass(frozen=True)
class Bounds:
    """Limits on the size of each control and of its change, a target, and bounds on the state."""

    force: float
    change: float = math.inf
    target: Array | float = 0
    state_min: Array | float = -math.inf
    state_max: Array | float = math.inf

    def file_keys(self) -> dict[str, object]:
        bounds = {"changeMax": self.change, "stateMin": self.state_min, "stateMax": self.state_max}
        finite = {
            key: np.where(np.isfinite(bound), bound, np.array(None))
            for key, bound in bounds.items()
            if np.isfinite(bound).any()
        }
        return {
            "controlMin": -self.force,
            "controlMax": self.force,
            "target": self.target,
            **finite,
        }


def paper() -> Regulator:
    """Experiment xi of the paper."""
    one = np.eye(1)
    return Regulator(5, one, np.array([one, 2 * one]), np.full(2, 0.5), one, one, one, np.ones(1))


def seeded(states: int, inputs: int, scenarios: int, horizon: int) -> Regulator:
    """A dense plant that is barely stable, and whose inputs are uncertain by a quarter."""
    random = np.random.default_rng([states, inputs])

    def definite(order: int) -> Array:
        root = random.normal(size=(order, 2 * order))
        return np.asarray(root @ root.T / (2 * order) + np.eye(order) / 4)

    a = random.normal(size=(states, states))
    a *= 0.9 / np.abs(np.linalg.eigvals(a)).max()
    b = random.normal(size=(states, inputs)) + random.normal(0, 0.25, (scenarios, states, inputs))
    weights = random.uniform(1, 3, scenarios)
    costs_and_noise = definite(states), definite(inputs), definite(states)
    x0 = random.normal(0, 1.5, states)
    return Regulator(horizon, a, b / states**0.5, weights / weights.sum(), *costs_and_noise, x0)


def masses(horizon: int) -> Regulator:
    """Six masses on a chain of springs, of which four are pushed; 12 states and one scenario."""
    step, unit = 0.25, np.eye(6)
    springs = np.eye(6, k=1) + np.eye(6, k=-1) - 2 * unit
    a = np.block([[unit + step**2 * springs, step * unit], [step * springs, unit]])
    pushed = unit[:, [0, 2, 3, 5]]
    b = np.vstack([step**2 * pushed, step * pushed])
    x0 = np.concatenate([[1, -0.5, 0.5, 0, -1, 0.5], np.zeros(6)])
    weights = np.eye(12), 0.1 * np.eye(4)
    return Regulator(horizon, a, b[None], np.ones(1), *weights, 1e-4 * np.eye(12), x0)


def masses_at_stops(horizon: int, change: float) -> tuple[Regulator, Bounds]:
    """The chain aims beyond the stops of the pushed masses, whose speeds are bounded too.

    The noise is small enough that a plan can always keep the bounds.
    """
    chain = replace(masses(horizon), x0=np.zeros(12), noise=1e-6 * np.eye(12))
    scale = np.where(chain.b[0].any(axis=1), 1, math.inf)
    lower, upper = np.repeat([-math.inf, -0.25], 6), np.repeat([0.3, 0.25], 6)
    return chain, Bounds(1, change, np.repeat([1.0, 0], 6), scale * lower, scale * upper)


def with_each_key(horizon: int, folder: Path) -> dict[str, Path]:
    """One small plant as it is, and with each optional feature, as files by the feature's name."""
    plant = seeded(4, 2, 3, horizon)
    wave = [[np.sin(t / 5), 0, 0, 0] for t in range(horizon + 1)]
    gain = {"name": "gain", "normal": {"mean": 0, "sd": 0.25}, "B": plant.b[0]}
    single = replace(plant, b=plant.b[:1], priors=np.ones(1))
    variants: dict[str, tuple[Regulator, dict[str, object]]] = {
        "None": (plant, {}),
        "Limits": (plant, {"controlMin": -0.5, "controlMax": 0.5}),
        "A schedule": (plant, {"target": {"steps": wave}, "discount": 0.999}),
        "Transitions": (plant, {"transitions": 0.94 * np.eye(3) + 0.02}),
        "Outputs": (plant, {"C": np.eye(2, 4), "sensorNoise": 0.1}),
        "Parameters": (single, {"parameters": [gain]}),
    }
    return {
        name: base.write(folder / f"{name} {horizon}.json", **keys)
        for name, (base, keys) in variants.items()
    }
