"""What a release begins, and this checkout must finish with the same figures."""

import json
from dataclasses import dataclass
from pathlib import Path

FIRST, SECOND = "e9bedc8", "a6078bf"

# The relative agreement that a policy's figures owe. An iterative solve is only as exact as its
# tolerance, which is 1e-5.
EXACT = 1e-9
ITERATIVE = {"tl": 1e-4, "tl-rolling": 1e-4}

# A search may come to find better controls, so it owes only what it learns from given ones.
SEARCHING = "tl-multi"


@dataclass(frozen=True)
class Study:
    """A result folder of the release `since` and of every later one."""

    since: str
    problems: list[Path]
    policies: list[str]
    beliefs: list[str]


@dataclass(frozen=True)
class Run:
    """A checkpoint of the release `since` and of every later one."""

    since: str
    problem: Path
    policy: str
    belief: str = "bayes"

    def requests(self) -> list[str]:
        """Four lines. Where `applied` is left out, the saved control must stand in."""
        name = self.problem.stem
        readings: list[list[float | None]] = [[1, -0.5], [0.4, 0.3], [-1.2, 0.6], [0.7, -0.2]]
        if "sensors" in name:
            readings[1][0] = readings[3][1] = None
        lines = []
        for t, reading in enumerate(readings):
            measured = reading if self.problem in PLANTS else reading[:1]
            request: dict[str, object] = {"output" if "sensors" in name else "state": measured}
            if t == 1 or (t > 1 and self.policy == SEARCHING):
                request["applied"] = [-0.3 / t]
            lines.append(json.dumps(request))
        return lines


OWN = Path(__file__).resolve().with_name("problems")
PLANTS = [
    OWN / f"{name}.yaml"
    for name in ["sensors", "transitions", "sensors-transitions", "normal", "uniform"]
]

# These are relative to the release's own tree.
MOTOR, TANKS, PORTFOLIO, HEATER = (
    Path(f"examples/problems/{name}.yaml")
    for name in ["weak-motor", "three-tanks", "portfolio", "continuous/heater"]
)
POND = Path("examples/plugin/pond.yaml")

FIRST_POLICIES = ["dul", "thompson", "cautious", "fixed-gain", *ITERATIVE]
BASELINES = ["dul", "cautious", "ce", "mpc"]

STUDIES = [
    Study(
        FIRST,
        [MOTOR, TANKS, PORTFOLIO, OWN / "rare-fault.yaml"],
        FIRST_POLICIES,
        ["bayes", "tempered"],
    ),
    Study(SECOND, PLANTS, BASELINES, ["bayes"]),
    Study(SECOND, [MOTOR, POND], ["pi", "rate-limit:policy=dul"], ["windowed"]),
]

RUNS = [
    *(Run(FIRST, MOTOR, p, "tempered" if p == "cautious" else "bayes") for p in FIRST_POLICIES),
    *(Run(SECOND, plant, policy) for plant in PLANTS for policy in [*BASELINES, SEARCHING]),
    Run(SECOND, POND, "pi", "windowed"),
    Run(SECOND, HEATER, "self-tuning"),
]
