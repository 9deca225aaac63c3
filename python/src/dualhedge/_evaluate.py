"""Compares policies on the same episodes."""

import itertools
import numbers
from collections.abc import Iterable, Mapping

from dualhedge import _jvm, _policy
from dualhedge._arrays import whole
from dualhedge._policy import Policy
from dualhedge._problem import Problem, unwrap
from dualhedge._scores import Scores
from dualhedge._supervisor import Supervisor, name

_Entry = str | Policy | Mapping[str, Policy]


def evaluate(
    problem: Problem,
    policies: _Entry | Iterable[_Entry] | None = None,
    *,
    episodes: int = 10_000,
    seed: int = 1,
    belief: str = "bayes",
    solver: str | None = None,
    truth: Problem | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: bool = True,
) -> Scores:
    """Runs policies on the same episodes. The figures equal the command line's for the same seed.

    Args:
        problem: What the policies believe in.
        policies: Names such as "tl:penalty=2", your own policies, and dicts that give your own
            policies names. By default, every installed policy that supports the problem.
        episodes: How many each policy runs.
        seed: Fixes the episodes.
        belief: The belief model.
        solver: A plugin's scenario solver, in place of the problem's own.
        truth: The problem that is simulated, if it is another.
        threads: For the installed policies; all cores by default. Yours run on this thread.
        time_limit: The most seconds that each policy gets.
        progress: Whether a run of more than two seconds shows a bar on standard error.

    Raises:
        ValueError: for bad input. Whatever a policy of yours raises comes through as it is.
    """
    supervisor = Supervisor()
    experiment = supervisor.experiment(problem, belief, solver, threads)
    chosen = {} if policies is None else _by_name(policies)
    for label, policy in chosen.items():
        if not isinstance(policy, str):
            _policy.add(experiment, label, policy, problem, supervisor)
    with _jvm.library():
        experiment.episodes(whole("episodes", episodes)).seed(whole("seed", seed))
        if truth is not None:
            experiment.truth(unwrap("truth", truth))
        if time_limit is not None:
            experiment.timeLimit(_jvm.java("java.time.Duration").ofNanos(_nanoseconds(time_limit)))
    title = problem.name if progress else None
    scores = Scores(supervisor.run(lambda: experiment.compare(*chosen), title))
    _warn_of_trouble(scores, named=policies is not None)
    return scores


def _by_name(policies: object) -> dict[str, object]:
    is_list = isinstance(policies, Iterable) and not isinstance(policies, str | Mapping)
    entries = [*policies] if is_list and not callable(policies) else [policies]  # type: ignore[misc]
    chosen: dict[str, object] = {}
    for entry in entries:
        if isinstance(entry, Mapping):
            pairs = [(name("policies", label), policy) for label, policy in entry.items()]
        else:
            pairs = [(entry if isinstance(entry, str) else _free_name(entry, chosen), entry)]
        for label, policy in pairs:
            if isinstance(policy, str) and policy != label:
                raise ValueError(f"policies: {policy} is installed, so it cannot be named {label}")
            if chosen.setdefault(label, policy) != policy:
                raise ValueError(
                    f"policies: two are named {label}; name yours, as in {{'mine': policy}}"
                )
    if not chosen:
        raise ValueError("policies: expected at least one, or None for all that are installed")
    return chosen


def _free_name(policy: object, taken: Mapping[str, object]) -> str:
    """Two lambdas, or two objects of one class, are told apart by a number."""
    first = _policy.default_name(policy)
    names = itertools.chain([first], (f"{first} {k}" for k in itertools.count(2)))
    return next(label for label in names if label not in taken)


def _nanoseconds(seconds: object) -> int:
    if not isinstance(seconds, numbers.Real) or not float(seconds) > 0:
        raise ValueError(f"time_limit: expected a number of seconds above 0, found {seconds!r}")
    return max(1, int(min(float(seconds) * 1e9, 2.0**62)))


def _warn_of_trouble(scores: Scores, named: bool) -> None:
    for policy, reason in scores.failures.items():
        _jvm.warn(f"{policy} failed: {reason}")
    for policy, reason in scores.skipped.items() if named else ():
        _jvm.warn(f"{policy} was skipped: {reason}")
    if scores and scores.best is None:
        _jvm.warn("no policy is the best, since each is above the risk of breaking a bound")
    for policy, score in scores.items():
        if score.tail_warning:
            _jvm.warn(f"{policy}: {score.tail_warning}")
        if score.time_limited:
            _jvm.warn(f"{policy} reached the time limit after {score.episodes} episodes")
        if score.unsettled_solves:
            _jvm.warn(f"{policy}: {score.unsettled_solves} of its solves did not settle")
