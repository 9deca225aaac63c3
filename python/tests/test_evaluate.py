import json
import pickle
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from conftest import KINDS, MOTOR, PROBLEMS, every_kind
from numpy.typing import NDArray

import dualhedge

Array = NDArray[np.float64]


def mine(t: int, state: Array, belief: Array) -> Array:
    return -0.5 * state


class Integrator:
    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.total = 0.0
        self.acted: list[float] = []

    def __call__(self, t: int, state: Array, belief: Array) -> Array:
        assert len(self.acted) == t
        self.total += state[0]
        return -0.4 * state - 0.05 * self.total

    def applied(self, t: int, control: Array) -> None:
        self.acted.append(control[0])


@every_kind
def test_figures_equal_the_command_lines(keys: dict[str, Any], command: Callable[..., str]) -> None:
    options = "--policy dul --policy thompson --episodes 500 --seed 7 --format json"
    (printed,) = json.loads(command("evaluate", keys, *options.split()))["results"]
    scores = dualhedge.evaluate(
        dualhedge.problem(**keys), ["dul", "thompson"], episodes=500, seed=7
    )
    assert scores.known_scenario_cost == printed.get("knownScenarioCost")
    assert len(printed["policies"]) == 2
    for row in printed["policies"]:
        score = scores[row["policy"]]
        assert score.expected_cost == row["expectedCost"]
        assert score.standard_error == row["standardError"]
        assert score.sample_mean == row["sampleMean"]


def test_gains_equal_the_command_lines(command: Callable[..., str]) -> None:
    keys = {**MOTOR, "x0": [1, 2, 3], "target": [1, 0, 0], "scenarios": None, "B": [[1, 0]] * 3}
    (printed,) = json.loads(command("solve", keys, "--format", "json"))["results"]
    solution = dualhedge.solve(dualhedge.problem(**keys))
    assert solution.gains.shape == (5, 2, 3)
    assert solution.gains.tolist() == printed["gains"]
    assert solution.offsets.tolist() == printed["offsets"]
    assert solution.expected_cost == printed["expectedCost"]
    assert solution.to_pandas().loc[(3, 0), "gain_2"] == solution.gains[3, 0, 2]


def test_a_function_meets_the_same_episodes(motor: dualhedge.Problem) -> None:
    gains = dualhedge.solve(motor, "tl").gains
    scores = dualhedge.evaluate(
        motor, ["tl", {"copy": lambda t, x, p: -gains[t] @ x}], episodes=300
    )
    assert replace(scores["copy"], policy="tl") == scores["tl"]
    assert scores.difference("copy", "tl") == (0, 0)


def test_memory_starts_afresh_in_each_episode(motor: dualhedge.Problem) -> None:
    scores = dualhedge.evaluate(motor, [Integrator(), Integrator, mine], episodes=300, threads=4)
    assert set(scores) == {"Integrator", "Integrator 2", "mine"}
    assert scores.difference("Integrator", "Integrator 2") == (0, 0)
    assert scores.difference("Integrator", "mine").mean != 0


def test_a_policy_runs_in_order_on_the_calling_thread(motor: dualhedge.Problem) -> None:
    calls = []

    def record(t: int, state: Array, belief: Array) -> float:
        calls.append((t, threading.current_thread()))
        return 0

    dualhedge.evaluate(motor, [record, "dul"], episodes=200, threads=4)
    assert calls == [(t, threading.current_thread()) for t in range(5)] * 200


def test_a_random_policy_repeats_with_the_seed(motor: dualhedge.Problem) -> None:
    draws = []

    def dither(t: int, state: Array, belief: Array, rng: np.random.Generator) -> Array:
        draws.append(rng.normal())
        return -0.5 * state

    for seed in (1, 1, 2):
        dualhedge.evaluate(motor, dither, episodes=200, seed=seed)
    assert draws[:1000] == draws[1000:2000]
    assert len(set(draws)) == 2000


def test_a_policy_is_told_of_the_clipped_control() -> None:
    policy = Integrator()
    scores = dualhedge.evaluate(dualhedge.problem(**KINDS["limits"]), policy, episodes=200)
    assert policy.acted[0] == -0.3
    assert scores["Integrator"].clipped_controls >= 200


@pytest.mark.parametrize("error", [ZeroDivisionError("mine"), SystemExit(3)])
def test_the_user_sees_their_own_traceback(motor: dualhedge.Problem, error: BaseException) -> None:
    calls = []

    def broken(t: int, state: Array, belief: Array) -> Array:
        calls.append(t)
        raise error

    with pytest.raises(type(error)) as caught:
        dualhedge.evaluate(motor, ["dul", broken], episodes=10**9)
    assert caught.value is error and error.__context__ is None and error.__cause__ is None
    assert traceback.extract_tb(error.__traceback__)[-1].name == "broken"
    assert calls == [0]


def endless(t: int, state: Array, belief: Array) -> Array:
    while True:
        time.sleep(0.01)


@pytest.mark.usefixtures("interruptible")
@pytest.mark.parametrize(
    "work",
    [
        lambda problem: dualhedge.evaluate(problem, "tl-rolling", episodes=10**12),
        lambda problem: dualhedge.evaluate(problem, [mine, "dul"], episodes=10**12),
        lambda problem: dualhedge.evaluate(problem, endless),
        lambda _: dualhedge.Controller(
            dualhedge.problem(**{**KINDS["switching"], "horizon": 50}), "dp:effort=100", threads=2
        ),
    ],
)
def test_ctrl_c_stops_the_work(
    motor: dualhedge.Problem, work: Callable[[dualhedge.Problem], object]
) -> None:
    before = dualhedge.evaluate(motor, [mine, "dul"], episodes=200)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
        work(motor)
    assert dualhedge.evaluate(motor, [mine, "dul"], episodes=200) == before


@pytest.mark.parametrize("wanted", [True, False])
def test_progress_goes_to_standard_error(
    motor: dualhedge.Problem,
    wanted: bool,
    capsys: pytest.CaptureFixture[str],
    monkeypatch: pytest.MonkeyPatch,
) -> None:
    monkeypatch.setattr(sys.modules["dualhedge._supervisor"], "_QUIET_SECONDS", 0)
    dualhedge.evaluate(motor, mine, episodes=200, progress=wanted)
    out, err = capsys.readouterr()
    assert out == "" and ("100%" in err) == wanted


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"policies": ["tl-mutli"]}, "did you mean 'tl-multi'"),
        ({"policies": []}, "at least one"),
        ({"policies": [3]}, "found int"),
        ({"policies": lambda x: x}, r"\(t, state, belief\)"),
        ({"policies": lambda t, x, p: [1, 2]}, "t = 0: expected a vector of length 1"),
        ({"policies": lambda t, x, p: None}, "found None"),
        ({"policies": lambda t, x, p: np.nan}, "finite"),
        ({"policies": lambda t, x, p: np.ma.masked}, "masked"),
        ({"policies": {"dul": mine}}, "new name"),
        ({"policies": {"best": "dp"}}, "cannot be named"),
        ({"episodes": 1}, "episodes"),
        ({"episodes": "many"}, "episodes"),
        ({"seed": 2**70}, "seed"),
        ({"threads": 0}, "threads"),
        ({"belief": "bays"}, "bayes"),
        ({"time_limit": -1}, "time_limit"),
        ({"truth": "motor.yaml"}, "truth"),
        ({"problem": MOTOR}, "dualhedge.problem"),
    ],
)
def test_bad_arguments_are_named(
    motor: dualhedge.Problem, arguments: dict[str, Any], cause: str
) -> None:
    with pytest.raises(ValueError, match=cause):
        dualhedge.evaluate(**{"problem": motor, "policies": "dul", **arguments})


def test_a_policy_without_a_score_says_why() -> None:
    problem = dualhedge.read(PROBLEMS / "oven.yaml")
    with pytest.warns(dualhedge.DualhedgeWarning) as caught:
        scores = dualhedge.evaluate(
            problem, ["dp", {"wild": lambda t, x, p: 1e9 * x[0]}], episodes=9
        )
    assert len(caught) == 2 and not scores
    for policy, reason in [("dp", "skipped"), ("wild", "diverged"), ("tl", "not run")]:
        with pytest.raises(KeyError, match=reason):
            scores[policy]


def test_results_become_tables_and_reports(motor: dualhedge.Problem, tmp_path: Path) -> None:
    scores = dualhedge.evaluate(motor, ["dp", {"</script>": mine}], episodes=200)
    assert "gap" in str(scores) and "</script>" in str(scores)
    assert scores.to_pandas()["regret"].to_dict() == {name: s.regret for name, s in scores.items()}
    assert pickle.loads(pickle.dumps(scores)) == scores
    for result in (dualhedge.solve(motor), scores):
        assert str(pickle.loads(pickle.dumps(result))) == str(result)
        result.write_report(tmp_path / "report.html")
        assert "fingerprint" in (tmp_path / "report.html").read_text()
        with pytest.raises(OSError, match="cannot write"):
            result.write_report(tmp_path / "no folder" / "report.html")
    assert '"\\u003c/script>"' in (tmp_path / "report.html").read_text()
