"""Measures dualhedge beside its peers, and prints the tables of docs/performance.md as Markdown."""

import argparse
import math
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import hedging
import mpc
import numpy as np
import problems
from commands import ROOT, dualhedge, in_process, rolling_in_c

# A table yields its heading row first.
Table = Iterator[Sequence[object]]
SIZE = "States × inputs × scenarios × steps"
PENALTY = 5


def require(agrees: object, what: str) -> None:
    """A time counts only for the same answer."""
    if not agrees:
        raise SystemExit(f"dualhedge and its peer disagree on {what}")


def beside(ours: float, theirs: float) -> str:
    return f"{ours:.1f} s ({ours / theirs:.2f})"


def against_c(folder: Path) -> Table:
    yield SIZE, "Episodes", "C", "`tl-rolling`", "With `tail=iterate`", "With `method=direct`"
    for problem, episodes in [
        (problems.paper(), 300_000),
        (problems.seeded(3, 3, 4, 20), 2_000),
        (problems.seeded(9, 3, 3, 20), 500),
    ]:
        theirs = rolling_in_c(problem, episodes, folder)
        mean, error = map(float, theirs.output.split())
        file = problem.write(folder / "rolling.json")
        cells = [problem.size, f"{episodes:,}", f"{theirs.seconds:.1f} s"]
        for policy in "tl-rolling", "tl-rolling:tail=iterate", "tl-rolling:method=direct":
            ours = dualhedge("evaluate", file, "--policy", policy, "--episodes", episodes)
            score = ours.json()["results"][0]["policies"][0]
            noise = math.hypot(error, score["standardError"])
            require(abs(score["expectedCost"] - mean) < 4 * noise, f"the cost of {problem.size}")
            cells.append(beside(ours.seconds, theirs.seconds))
        yield cells


def against_numpy(folder: Path) -> Table:
    yield SIZE, "NumPy", "`tl`", "With `tail=iterate`", "Iterations, in that order"
    for size in (24, 6, 150, 60), (50, 10, 40, 50), (150, 20, 6, 30):
        problem = problems.seeded(*size)
        start = time.perf_counter()
        gains, iterations = hedging.plan(problem, PENALTY)
        theirs = time.perf_counter() - start
        file = problem.write(folder / "large.json")
        cells, counts = [problem.size, f"{theirs:.1f} s"], [iterations]
        for tail in "extrapolate", "iterate":
            ours = dualhedge("solve", file, "--policy", f"tl:penalty={PENALTY},tail={tail}")
            plan = ours.json()["results"][0]
            require(np.abs(plan["gains"] - gains).max() < 1e-4, f"the gains of {problem.size}")
            cells.append(beside(ours.seconds, theirs))
            counts.append(plan["iterations"])
        yield *cells, ", ".join(map(str, counts))


def against_osqp(folder: Path) -> Table:
    yield "Steps", "OSQP's tolerance", "Its largest error", "OSQP", "`mpc`", "Ratio"
    limits = problems.Bounds(force=0.5)
    for horizon in 10, 30:
        problem = problems.masses(horizon)
        file = problem.write(folder / "masses.json", **limits.file_keys())
        ours = in_process("DecisionTimes", "mpc", file)
        episodes = np.reshape(ours["states"], (-1, horizon, len(problem.x0)))
        for tolerance in 1e-3, 1e-6:
            controls, seconds = mpc.replay(problem, limits, episodes, tolerance, condensed=True)
            error = np.abs(controls.reshape(-1, len(problem.r)) - ours["controls"]).max()
            require(error < 1000 * tolerance, f"the controls over {horizon} steps")
            times = f"{1e6 * seconds:.0f} µs", f"{1e6 * ours['mean']:.0f} µs"
            yield (
                horizon,
                f"{tolerance:.0e}",
                f"{error:.0e}",
                *times,
                f"{ours['mean'] / seconds:.2f}",
            )


def bounded_against_osqp(folder: Path) -> Table:
    """OSQP gets the quicker of its two forms. An episode's plans shrink from its steps to one."""
    yield (
        "Steps",
        "`changeMax`",
        "Steps at a bound",
        "OSQP's form",
        "Its largest error",
        "OSQP",
        "`mpc`",
        "Ratio",
    )
    tolerance = 1e-6
    for horizon, change in (10, math.inf), (30, math.inf), (100, math.inf), (30, 0.25):
        problem, bounds = problems.masses_at_stops(horizon, change)
        file = problem.write(folder / "stops.json", **bounds.file_keys())
        ours = in_process("DecisionTimes", "mpc", file)
        states, played = (
            np.reshape(ours[key], (-1, horizon, len(ours[key][0])))[: 1 + 300 // horizon]
            for key in ("states", "controls")
        )
        form, seconds, error = "", math.inf, math.inf
        for name in "sparse", "condensed":
            controls, spent = mpc.replay(
                problem,
                bounds,
                states,
                tolerance,
                condensed=name == "condensed",
                patience=1.5 * horizon * seconds,
            )
            if spent < seconds:
                form, seconds, error = name, spent, np.abs(controls - played).max()
        require(error < 1000 * tolerance, f"the bounded controls over {horizon} steps")
        planned = states[..., : len(problem.x0)] @ problem.a.T + played @ problem.b[0].T
        room = np.minimum(planned - bounds.state_min, bounds.state_max - planned).min(axis=-1)
        yield (
            horizon,
            change if math.isfinite(change) else "none",
            f"{np.mean(room < 10 * tolerance):.0%}",
            form,
            f"{error:.0e}",
            f"{1e6 * seconds:.0f} µs",
            f"{1e6 * ours['mean']:.0f} µs",
            f"{ours['mean'] / seconds:.2f}",
        )


def decisions(files: Sequence[Path]) -> Table:
    yield "Problem", "Decisions", "Mean", "99th percentile"
    for file in files:
        times = in_process("DecisionTimes", "tl-multi", file)
        spans = [f"{1e3 * times[figure]:.2f} ms" for figure in ("mean", "percentile99")]
        yield f"`{file.stem}`", f"{times['count']:,}", *spans


def threads(folder: Path) -> Table:
    """Two runs at once show how much a second core can give on this machine."""
    yield SIZE, "One thread", "Two threads", "Speed-up", "That of two separate runs at once"
    problem = problems.seeded(100, 10, 100, 90)
    command = "solve", problem.write(folder / "long.json"), "--policy", f"tl:penalty={PENALTY}"
    one, two = (dualhedge(*command, threads=n) for n in (1, 2))
    if one.json()["results"] != two.json()["results"]:
        raise SystemExit("the number of threads changed the plan")
    with ThreadPoolExecutor(2) as pool:
        both = max(pool.map(lambda _: dualhedge(*command).seconds, range(2)))
    times = f"{one.seconds:.1f} s", f"{two.seconds:.1f} s"
    yield problem.size, *times, f"{one.seconds / two.seconds:.2f}", f"{2 * one.seconds / both:.2f}"


def scaling(folder: Path) -> Table:
    yield "Key", "A step", "Ten times the steps", "Ten times the episodes", "Heap, before and after"
    longer = problems.with_each_key(200, folder)
    for key, file in problems.with_each_key(20, folder).items():
        found = in_process("Scaling", "tl:method=direct", file, longer[key])
        factors = [f"× {found[factor]:.1f}" for factor in ("longer", "more")]
        heaps = f"{found['heap'] / 1e6:.0f} MB, {found['heapWithMore'] / 1e6:.0f} MB"
        yield key, f"{1e6 * found['step']:.2f} µs", *factors, heaps


def show(title: str, table: Table) -> None:
    heading = next(table)
    print(f"## {title}\n\n| {' | '.join(map(str, heading))} |\n{'|---' * len(heading)}|")
    for row in table:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()


def main() -> None:
    tables: dict[str, tuple[str, Callable[[Path], Table]]] = {
        "c": ("Against C", against_c),
        "numpy": ("Against NumPy", against_numpy),
        "osqp": ("Against OSQP", against_osqp),
        "bounds": ("With bounds, against OSQP", bounded_against_osqp),
        "decisions": ("Decisions of `tl-multi`", lambda _: decisions(arguments.problems)),
        "threads": ("Two threads", threads),
        "scaling": ("Longer and larger runs", scaling),
    }
    examples = ROOT / "examples/problems"
    parser = argparse.ArgumentParser(prog="benchmarks/race", description=__doc__)
    parser.add_argument(
        "--only", nargs="+", choices=tables, default=tables, help="the tables to make"
    )
    parser.add_argument(
        "--problems",
        nargs="+",
        type=Path,
        metavar="FILE",
        default=[
            file
            for folder in ("limits", "faults", "continuous")
            for file in sorted(examples.glob(f"{folder}/*.yaml"))
        ],
        help="the problems on which decisions are timed",
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.only:
            title, table = tables[name]
            show(title, table(Path(folder)))


if __name__ == "__main__":
    main()
