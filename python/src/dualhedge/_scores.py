"""The results of a comparison."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from dualhedge import _jvm
from dualhedge._arrays import number
from dualhedge._jvm import JavaObject
from dualhedge._result import Result

if TYPE_CHECKING:
    import pandas


class Estimate(NamedTuple):
    """A mean over episodes. It has no standard error if a time limit left only one."""

    mean: float
    standard_error: float | None


class Rate(NamedTuple):
    """How often something happens, from 0 to 1, and the limits of its 95% interval."""

    mean: float
    low: float
    high: float


@dataclass(frozen=True)
class BoundScore:
    """How often and how far a policy broke one bound on the state.

    Attributes:
        rate: The share of steps at which it was broken.
        worst_step: The time at which it was broken most often, if it ever was.
        worst_step_rate: The largest chance of breaking it at one time.
        worst_violation: The largest excess, in the bound's own unit; 0 if it was never broken.
        mean_violation: The mean excess when it was broken, if it ever was.
        above_risk: Whether either rate is significantly above the problem's `risk`.
    """

    rate: Rate
    worst_step: int | None
    worst_step_rate: Rate
    worst_violation: float
    mean_violation: float | None
    above_risk: bool


@dataclass(frozen=True)
class Score:
    """How one policy did.

    Attributes:
        policy: Its name.
        expected_cost: The best unbiased estimate, which uses the regret where there is one.
        standard_error: That of `expected_cost`.
        regret: The expected cost less the cost with the scenario known, where that is exact.
        sample_mean: The mean of the realised costs.
        sample_standard_error: That of `sample_mean`.
        outcome: The mean of the problem's own outcome, such as final wealth, if it has one.
        episodes: The number behind these figures.
        saturation: The share of steps with an input at a limit, if the problem has limits.
        clipped_controls: How many controls lay outside the limits.
        safeguarded_solves: How many solves the safeguard had to finish.
        unsettled_solves: How many solves did not meet their tolerance.
        time_limited: Whether the time limit left the policy fewer episodes.
        tail_warning: Why the standard errors cannot be trusted, if there is a sign of that.
        violation_rate: The share of steps at which any bound on the state was broken, if the
            problem has such bounds.
        violation_interval: The limits of that rate's 95% interval.
        worst_violation: The largest excess over any bound, in that bound's own unit.
        above_risk: Whether it broke some bound significantly more often than the risk allows.
        bounds: The figures of each bound, by name.
    """

    policy: str
    expected_cost: float
    standard_error: float | None
    regret: float | None
    sample_mean: float
    sample_standard_error: float | None
    outcome: float | None
    episodes: int
    saturation: float | None
    clipped_controls: int
    safeguarded_solves: int
    unsettled_solves: int
    time_limited: bool
    tail_warning: str | None
    violation_rate: float | None = None
    violation_interval: tuple[float, float] | None = None
    worst_violation: float | None = None
    above_risk: bool = False
    bounds: Mapping[str, BoundScore] = field(default_factory=dict, hash=False)


class Scores(Result, Mapping[str, Score]):
    """Each policy's `Score` by name, the cheapest first. It prints as the command line's table.

    Policies that are `above_risk` follow all others.

    Attributes:
        best: The name of the first policy; None if every one is above the risk.
        known_scenario_cost: The cost with the scenario known, a lower bound for every policy.
        optimum: The Bayes-optimal cost, if `dp` ran.
        skipped: The policies that cannot handle the problem, each with its reason.
        failures: Those that failed or diverged, each with its reason.
    """

    def __init__(self, comparison: JavaObject) -> None:
        super().__init__(comparison)
        self._scores = {str(score.policy()): _score(score) for score in comparison.ranking()}
        optimum, best = comparison.optimum(), comparison.best()
        self.best = str(best.get().policy()) if best.isPresent() else None
        self.known_scenario_cost = number(comparison.knownScenarioCost())
        self.optimum = float(optimum.get().cost()) if optimum.isPresent() else None
        self.skipped = _reasons(comparison.skipped())
        self.failures = _reasons(comparison.failures())

    def __getitem__(self, policy: str) -> Score:
        if policy in self.failures:
            raise KeyError(f"{policy} failed: {self.failures[policy]}")
        if policy in self.skipped:
            raise KeyError(f"{policy} was skipped: {self.skipped[policy]}")
        if policy not in self._scores:
            raise KeyError(f"{policy!r} was not run; there are {', '.join(self._scores)}")
        return self._scores[policy]

    def __iter__(self) -> Iterator[str]:
        return iter(self._scores)

    def __len__(self) -> int:
        return len(self._scores)

    def difference(self, first: str, second: str) -> Estimate:
        """The first policy's expected cost less the second's, paired on the same episodes."""
        if self[first] is self[second]:
            raise ValueError(f"expected two different policies, found {first} twice")
        with _jvm.library():
            return _estimate(self._java().difference(first, second))

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each policy, and a column for each attribute of `Score`. It needs pandas."""
        import pandas

        rows = [asdict(score) for score in self.values()]
        return pandas.DataFrame(rows, columns=[*Score.__dataclass_fields__]).set_index("policy")


def _score(score: JavaObject) -> Score:
    cost, sample = _estimate(score.expectedCost()), _estimate(score.sampleMean())
    regret, outcome, warning = score.regret(), score.outcome(), score.tailWarning()
    broken = _rate(score.violationRate().get()) if score.violationRate().isPresent() else None
    return Score(
        policy=str(score.policy()),
        expected_cost=cost.mean,
        standard_error=cost.standard_error,
        regret=float(regret.get().mean()) if regret.isPresent() else None,
        sample_mean=sample.mean,
        sample_standard_error=sample.standard_error,
        outcome=float(outcome.get().mean()) if outcome.isPresent() else None,
        episodes=int(score.episodes()),
        saturation=number(score.saturation()),
        clipped_controls=int(score.clippedControls()),
        safeguarded_solves=int(score.safeguardedSolves()),
        unsettled_solves=int(score.unsettledSolves()),
        time_limited=bool(score.timeLimited()),
        tail_warning=str(warning.get()) if warning.isPresent() else None,
        violation_rate=broken.mean if broken else None,
        violation_interval=(broken.low, broken.high) if broken else None,
        worst_violation=number(score.worstViolation()),
        above_risk=bool(score.aboveRisk()),
        bounds={str(bound.name()): _bound_score(bound) for bound in score.bounds()},
    )


def _bound_score(bound: JavaObject) -> BoundScore:
    step = bound.worstStep()
    return BoundScore(
        rate=_rate(bound.rate()),
        worst_step=int(step.getAsInt()) if step.isPresent() else None,
        worst_step_rate=_rate(bound.worstStepRate()),
        worst_violation=float(bound.worstViolation()),
        mean_violation=number(bound.meanViolation()),
        above_risk=bool(bound.aboveRisk()),
    )


def _rate(rate: JavaObject) -> Rate:
    return Rate(float(rate.mean()), float(rate.low()), float(rate.high()))


def _estimate(estimate: JavaObject) -> Estimate:
    try:
        return Estimate(float(estimate.mean()), float(estimate.standardError()))
    except _jvm.java("java.util.NoSuchElementException"):
        return Estimate(float(estimate.mean()), None)


def _reasons(reasons: JavaObject) -> dict[str, str]:
    return {str(policy): str(reason) for policy, reason in reasons.items()}
