import json
import os
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import pytest

import dualhedge

CHECKOUT = Path(__file__).resolve().parents[2]
PROBLEMS = CHECKOUT / "examples" / "problems"
SCALAR: dict[str, Any] = {"horizon": 5, "A": 1, "Q": 1, "R": 1, "noise": 1, "x0": 1}
MOTOR: dict[str, Any] = {**SCALAR, "scenarios": [{"B": 1}, {"B": 2}]}

# A problem for each group of keys.
KINDS: dict[str, dict[str, Any]] = {
    "plain": MOTOR,
    "limits": {**MOTOR, "controlMin": -0.3, "controlMax": {"from": {0: 0.1, 2: 0.5}}},
    "schedules": {**MOTOR, "target": {"steps": [0, 1, 2]}, "discount": 0.9},
    "switching": {**MOTOR, "transitions": [[0.8, 0.2], [0.3, 0.7]]},
    "outputs": {**MOTOR, "C": [[1], [2]], "sensorNoise": 0.5, "x0Covariance": 1},
    "switching outputs": {**MOTOR, "C": 1, "sensorNoise": 1, "transitions": [[0.5, 0.5], [0, 1]]},
    "parameters": {
        **SCALAR,
        "B": 1,
        "parameters": [
            {"name": "gain", "normal": {"mean": 0, "sd": 0.3}, "B": 1},
            {"name": "load", "uniform": {"min": -1, "max": 1}, "offset": 1},
        ],
    },
    "delay": {**MOTOR, "delay": 2, "u0": 0.5, "changeCost": 1},
    "whole plant": {
        **SCALAR,
        "B": 0,
        "C": 1,
        "sensorNoise": 0.5,
        "delay": 1,
        "parameters": [
            {"name": "gain", "lognormal": {"median": 1, "sigma": 0.1}, "B": 1},
            {"name": "load", "normal": {"mean": 0, "sd": 0.1}, "drift": 0.02, "offset": 1},
        ],
        "parameterCorrelation": [[1, 0.5], [0.5, 1]],
    },
}

every_kind = pytest.mark.parametrize("keys", KINDS.values(), ids=list(KINDS))


def python(code: str, **variables: str) -> subprocess.CompletedProcess[str]:
    """Runs code in a new process. The time limit only ends one that hangs."""
    environment = {k: v for k, v in os.environ.items() if k != "JAVA_HOME"} | variables
    return subprocess.run(
        [sys.executable, "-c", code], env=environment, capture_output=True, text=True, timeout=300
    )


@pytest.fixture
def interruptible() -> Iterator[None]:
    """A process that a script starts in the background would ignore Ctrl-C."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.fixture
def motor() -> dualhedge.Problem:
    return dualhedge.problem(**MOTOR)


@pytest.fixture
def command(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Callable[..., str]:
    """Runs the installed command on a problem's keys."""
    monkeypatch.setenv("JAVA_OPTS", "-XX:TieredStopAtLevel=1")  # Short runs start sooner.

    def run(name: str, keys: dict[str, Any], *options: str, requests: str = "") -> str:
        file = tmp_path / "problem.json"
        file.write_text(json.dumps(keys))
        launcher = Path(sys.executable).with_name("dualhedge")
        words = [str(launcher), name, str(file), *options]
        return subprocess.run(
            words, input=requests, text=True, check=True, stdout=subprocess.PIPE
        ).stdout

    return run
