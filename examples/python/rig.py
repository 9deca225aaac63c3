#!/usr/bin/env python3
"""Drives `dualhedge control` through a pipe, with the standard library alone.

The plant is a simulated worn motor, and then a new one.

Usage: python3 examples/python/rig.py [LAUNCHER]
"""

import json
import os
import random
import subprocess
import sys
from pathlib import Path
from typing import Any

EXAMPLES = Path(__file__).resolve().parent.parent


class Controller:
    """A running `dualhedge control`. Use it in a `with` statement."""

    def __init__(self, launcher: str | Path, problem: str | Path, *options: str) -> None:
        command = [str(launcher), "control", str(problem), *options]
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
        )

    def step(self, state: object = None, **more: object) -> dict[str, Any]:
        """Sends a request, such as `step(x, reset=True)` or `step(output=y)`, and gives the answer.

        A value may be a number, a list or a NumPy array.
        """
        assert self.process.stdin and self.process.stdout
        request = json.dumps({"state": state, **more}, default=lambda a: a.squeeze().tolist())
        print(request, file=self.process.stdin, flush=True)
        line = self.process.stdout.readline()
        if not line:
            raise RuntimeError(f"dualhedge ended with status {self.process.wait()}")
        answer: dict[str, Any] = json.loads(line)
        if "error" in answer:
            raise ValueError(answer["error"])
        return answer

    def __enter__(self) -> "Controller":
        return self

    def __exit__(self, *exception: object) -> None:
        self.process.communicate()


def default_launcher() -> Path:
    """The launcher of the checkout or the unpacked archive that this file is in."""
    installed = EXAMPLES.parent / "bin" / ("dualhedge.cmd" if os.name == "nt" else "dualhedge")
    return installed if installed.exists() else EXAMPLES.parent / "dualhedge"


def main() -> None:
    launcher = sys.argv[1] if len(sys.argv) > 1 else default_launcher()
    problem = EXAMPLES / "problems" / "weak-motor.yaml"
    noise = random.Random(1)
    with Controller(launcher, problem, "--receding") as controller:
        for gain in (1, 2):
            x, applied = 8.0, None
            for t in range(10):
                answer = controller.step(x, applied=applied, reset=t == 0)
                u = max(-2.0, min(2.0, answer["control"][0]))  # the amplifier saturates
                print(f"B={gain}  t={t}  x={x:6.2f}  u={u:6.2f}  P(worn)={answer['belief'][0]:.3f}")
                x, applied = x + gain * u + noise.gauss(0, 1), u


if __name__ == "__main__":
    main()
