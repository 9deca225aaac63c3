import copy
import json
import pickle
import signal
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from conftest import KINDS, MOTOR, PROBLEMS, SCALAR, every_kind

import dualhedge


@every_kind
def test_answers_equal_the_command_lines(keys: dict[str, Any], command: Callable[..., str]) -> None:
    problem = dualhedge.problem(**keys)
    key = "output" if problem.output_size else "state"
    seen = [[x] * (problem.output_size or 1) for x in (1.0, 0.3, -0.8)]
    requests = "".join(json.dumps({key: measured}) + "\n" for measured in seen)
    lines = command("control", keys, "--policy", "thompson", requests=requests).splitlines()
    controller = dualhedge.Controller(problem, "thompson")
    for _episode in range(2):
        for measured, answer in zip(seen, map(json.loads, lines), strict=True):
            assert controller.t == answer["t"]
            assert controller.step(np.array(measured)).tolist() == answer["control"]
            assert controller.belief.tolist() == answer["belief"]
            assert controller.estimate.tolist() == answer.get("estimate", measured)
            law = controller.parameters
            shown = law and {"mean": law.mean.tolist(), "covariance": law.covariance.tolist()}
            assert shown == answer.get("parameters")
        controller.reset()


def test_a_refused_step_changes_nothing() -> None:
    controller = dualhedge.Controller(dualhedge.read(PROBLEMS / "weak-motor.yaml"), "dul")
    controller.step(1)
    for state in ([1, 2], np.inf, "1", 1j):
        with pytest.raises(ValueError, match="state"):
            controller.step(state)
    assert controller.step([[0.2]], applied=-0.5) == pytest.approx([-0.09617980895102105])


HIDDEN = np.ma.masked_equal([0.5, -999], -999)


@pytest.mark.parametrize("reading", [HIDDEN, list(HIDDEN), [HIDDEN], HIDDEN.reshape(2, 1)])
def test_a_masked_reading_is_missing(reading: Any) -> None:
    masked, plain = (
        dualhedge.Controller(dualhedge.problem(**KINDS["outputs"]), "dul") for _ in "ab"
    )
    assert masked.step(reading) == plain.step([0.5, np.nan])
    assert masked.step(HIDDEN[[1, 1]]) == plain.step(None)


@pytest.mark.parametrize("state", [HIDDEN, [0.5, None]])
def test_a_masked_state_is_skipped_as_nan_is(state: Any) -> None:
    problem = dualhedge.problem(
        **{**SCALAR, "x0": [1, 1]}, scenarios=[{"B": [[1], [1]]}, {"B": [[2], [2]]}]
    )
    masked, plain = (dualhedge.Controller(problem, "dul") for _ in "ab")
    for _ in range(3):
        assert masked.step(state) == plain.step([0.5, np.nan])
        assert masked.belief.tolist() == plain.belief.tolist()
        assert masked.estimate.tolist() == plain.estimate.tolist()
        assert masked.estimate[0] == 0.5
        assert abs(masked.estimate[1]) <= 1
        assert masked.warning is None
    assert masked.step(None) == plain.step([np.nan, np.nan])


def test_a_warning_lasts_for_its_step(motor: dualhedge.Problem) -> None:
    controller = dualhedge.Controller(motor, "dul")
    seen = [controller.warning]
    for state, applied in [(1, None), (50, 0), (50, 0)]:
        controller.step(state, applied)
        seen.append(controller.warning)
    assert seen == [None, None, seen[2], None]
    assert str(seen[2]).startswith("the model all but rules out this state")


@pytest.mark.parametrize("key", ["applied", "target"])
def test_only_a_reading_may_be_masked(motor: dualhedge.Problem, key: str) -> None:
    with pytest.raises(ValueError, match=f"{key}.*masked"):
        dualhedge.Controller(motor, "dul").step(1, **{key: HIDDEN[1:]})


def test_threads_that_share_a_controller_take_turns() -> None:
    problem = dualhedge.problem(**KINDS["switching"])
    shared, alone = (dualhedge.Controller(problem, "thompson", receding=True) for _ in "ab")
    with ThreadPoolExecutor(2) as pool:
        controls = list(pool.map(lambda _: shared.step(1, target=0)[0], range(3000)))
    assert shared.t == 3000
    assert sorted(controls) == sorted(alone.step(1, target=0)[0] for _ in range(3000))


@every_kind
@pytest.mark.usefixtures("interruptible")
def test_ctrl_c_takes_the_step_back(keys: dict[str, Any], monkeypatch: pytest.MonkeyPatch) -> None:
    problem = dualhedge.problem(**keys)
    stopped, unbroken = (dualhedge.Controller(problem, "thompson", receding=True) for _ in "ab")
    ones = np.ones(problem.output_size or 1)
    for t in range(3):
        # Python handles a signal only once Java has returned its control.
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            module = sys.modules["dualhedge._controller"]
            patch.setattr(module, "array", lambda _: signal.raise_signal(signal.SIGINT))
            stopped.step(-9 * ones, target=5)
        assert stopped.t == t
        assert stopped.belief.tolist() == unbroken.belief.tolist()
        assert stopped.step(t * ones) == unbroken.step(t * ones)


def test_a_python_policy_keeps_its_memory_after_an_error(motor: dualhedge.Problem) -> None:
    class Summing:
        total = 0.0

        def __call__(self, t: int, state: Any, belief: Any) -> float:
            self.total += 1 / float(state[0])
            return self.total

    controller = dualhedge.Controller(motor, Summing)
    controller.step(1)
    with pytest.raises(ZeroDivisionError):
        controller.step(0)
    assert controller.step(1) == [2]
    controller.reset()
    assert controller.step(1) == [1]


def test_only_a_receding_controller_passes_the_horizon(motor: dualhedge.Problem) -> None:
    ending, receding = (dualhedge.Controller(motor, "dul", receding=r) for r in (False, True))
    for _ in range(5):
        ending.step(1)
        receding.step(1)
    assert receding.step(1, target=9)[0] > 0
    with pytest.raises(ValueError, match="horizon"):
        ending.step(1)


def test_a_new_seed_gives_new_draws(motor: dualhedge.Problem) -> None:
    controller = dualhedge.Controller(motor, "thompson")
    first = set()
    for seed in range(20):
        controller.reset(seed)
        first.add(controller.step(1)[0])
    assert len(first) == 2


def test_a_python_policy_gets_the_readings_and_raises_its_own_errors() -> None:
    problem = dualhedge.problem(**KINDS["outputs"])
    controller = dualhedge.Controller(problem, lambda t, x, p, output: 1 / float(output[1]))
    with pytest.raises(ZeroDivisionError):
        controller.step([1, 0])
    assert controller.step([np.nan, 4]) == [0.25]
    assert controller.t == 1


def test_a_portfolio_learns_from_its_returns() -> None:
    problem = dualhedge.read(PROBLEMS / "portfolio.yaml")
    controller = dualhedge.Controller(problem, "cautious")
    controller.step(problem.x0)
    controller.step(problem.x0, observed=np.full(problem.control_size, 0.05))
    assert controller.belief != pytest.approx(problem.priors)


def test_the_default_policy_controls_a_nonlinear_plant_and_dp_is_refused() -> None:
    pendulum = dualhedge.read(PROBLEMS / "pendulum.yaml")
    expected = dualhedge.Controller(pendulum, "tl-multi").step(pendulum.x0)
    assert dualhedge.Controller(pendulum).step(pendulum.x0) == expected
    with pytest.raises(ValueError, match="dp cannot control"):
        dualhedge.Controller(pendulum, "dp")


COPIERS: list[Callable[[Any], Any]] = [
    copy.copy,
    copy.deepcopy,
    lambda controller: pickle.loads(pickle.dumps(controller)),
]


class Restless:
    """A policy with a memory and random draws."""

    def reset(self) -> None:
        self.total = 0.0

    def __call__(self, t: int, state: Any, belief: Any, rng: np.random.Generator) -> Any:
        self.total += state.item()
        return rng.normal() - 0.1 * self.total


@pytest.mark.parametrize(
    ("kind", "policy"),
    [
        *((kind, policy) for kind in KINDS for policy in ("tl-rolling", "thompson")),
        *(("plain", policy) for policy in (None, Restless, Restless())),
    ],
)
def test_a_copy_goes_on_exactly_and_by_itself(kind: str, policy: Any) -> None:
    problem = dualhedge.problem(**KINDS[kind])
    original = dualhedge.Controller(problem, policy, receding=True)
    original.reset(seed=7)
    readings = [[x] * (problem.output_size or 1) for x in (1.0, np.nan, 0.3, -0.8)]
    copies: list[dualhedge.Controller] = []
    for t, reading in enumerate(readings):
        copies += [COPIERS[t % 3](original)] if t != 1 else []
        target = [2] if t == 1 else None
        control = original.step(reading, target=target)
        for other in copies:
            assert other.step(reading, target=target).tolist() == control.tolist()
            assert other.estimate.tolist() == original.estimate.tolist()


def test_a_pickle_refuses_a_problem_file_that_has_changed(tmp_path: Path) -> None:
    file = tmp_path / "motor.json"
    file.write_text(json.dumps(MOTOR))
    saved = pickle.dumps(dualhedge.Controller(dualhedge.read(file), "ce"))
    file.write_text(json.dumps({**MOTOR, "A": 2}))
    with pytest.raises(ValueError, match="saved for another problem"):
        pickle.loads(saved)


def test_past_controls_show_only_in_the_gains() -> None:
    problem = dualhedge.problem(**KINDS["delay"], states=["speed"], controls=["volts"])
    assert (problem.states, problem.controls, problem.outputs) == (("speed",), ("volts",), ())
    assert (problem.state_size, problem.delays, problem.x0.tolist()) == (1, (2,), [1])
    assert dualhedge.solve(problem).gains.shape == (5, 1, 3)
    controller = dualhedge.Controller(problem, lambda t, state, belief: -state)
    assert controller.step([3]).tolist() == [-3]
    # Only u0 has acted, and 4 is what B = 2 predicts, against 3.5.
    controller.step([4], target=[1])
    assert controller.belief[1] == pytest.approx(1 / (1 + np.exp(-0.125)))
    env = dualhedge.Env(problem)
    observation, info = env.reset(seed=1)
    assert observation.shape == info["true_state"].shape == env.observation_space.shape == (1,)
