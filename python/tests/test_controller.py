import json
from collections.abc import Callable
from typing import Any

import numpy as np
import pytest
from conftest import KINDS, PROBLEMS, every_kind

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
    for state in ([1, 2], np.nan, None, "1", 1j):
        with pytest.raises(ValueError, match="state"):
            controller.step(state)
    assert controller.step([[0.2]], applied=-0.5) == pytest.approx([-0.09617980895102105])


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


def test_only_the_default_policy_gives_way_to_another() -> None:
    pendulum = dualhedge.read(PROBLEMS / "pendulum.yaml")
    expected = dualhedge.Controller(pendulum, "tl-rolling").step(pendulum.x0)
    assert dualhedge.Controller(pendulum).step(pendulum.x0) == expected
    with pytest.raises(ValueError, match="dp cannot control"):
        dualhedge.Controller(pendulum, "dp")
