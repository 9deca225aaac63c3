"""Runs the programs that are measured."""

import json
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from problems import Regulator

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Run:
    """A whole process: its time on the clock, and what it printed."""

    seconds: float
    output: bytes

    def json(self) -> Any:
        return json.loads(self.output)


def run(*command: object, given: bytes = b"") -> Run:
    start = time.perf_counter()
    done = subprocess.run([str(word) for word in command], input=given, capture_output=True)
    if done.returncode:
        raise SystemExit(f"{' '.join(done.args)} failed:\n{done.stderr.decode()}")
    return Run(time.perf_counter() - start, done.stdout)


def dualhedge(*arguments: object, threads: int = 1) -> Run:
    return run(ROOT / "dualhedge", *arguments, "--threads", threads, "--format", "json")


def in_process(benchmark: str, *arguments: object) -> Any:
    """What one of this module's Java classes measures, with the launcher's options."""
    options = "-XX:+UseSerialGC", "-XX:InlineSmallCode=10000"
    jar = ROOT / "benchmarks/target/benchmarks.jar"
    main = f"org.dualhedge.benchmarks.{benchmark}"
    return run("java", *options, "-cp", jar, main, *arguments).json()


def rolling_in_c(problem: Regulator, episodes: int, folder: Path) -> Run:
    """Compiles the C peer for the problem's sizes, and then times it."""
    scenarios, states, inputs = problem.b.shape
    sizes = {"STATES": states, "INPUTS": inputs, "SCENARIOS": scenarios, "HORIZON": problem.horizon}
    source, program = Path(__file__).with_name("rolling.c"), folder / "rolling"
    defines = [f"-D{name}={size}" for name, size in sizes.items()]
    run("gcc", "-O3", "-march=native", *defines, source, "-lm", "-o", program)
    root = np.linalg.cholesky(problem.noise)
    squares = problem.a, problem.q, root, np.linalg.inv(root), problem.r
    fields = np.array([episodes], float), *squares, problem.x0, problem.priors, problem.b.mT
    return run(program, given=b"".join(field.tobytes() for field in fields))
