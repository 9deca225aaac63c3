import pickle
from fractions import Fraction
from pathlib import Path
from typing import Any

import control
import numpy as np
import pandas
import pytest
from conftest import MOTOR, PROBLEMS

import dualhedge

A = np.array([[0.9, 0.2], [0.0, 0.8]])
B = np.array([[0.0], [1.0]])
COSTS: dict[str, Any] = {"horizon": 4, "Q": 1, "R": 1, "noise": 0.1, "x0": [1, 0]}


def cost(**keys: object) -> float | None:
    return dualhedge.solve(dualhedge.problem(**{**COSTS, **keys})).expected_cost


@pytest.mark.parametrize(
    "spelt",
    [
        A,
        np.asfortranarray(A),
        np.kron(A, np.ones((2, 2)))[::2, ::2],
        pandas.DataFrame(A),
        list(A),
        np.ma.masked_equal(A, -999),
        [[Fraction(9, 10), "20%"], (0, np.float64(0.8))],
        "[0.9 0.2; 0 0.8]",
        {"steps": np.stack([A, A])},
    ],
)
def test_a_matrix_means_the_same_in_every_form(spelt: object) -> None:
    assert cost(A=spelt, B=B) == cost(A=A.tolist(), B=[0, 1])


def test_a_matrix_file_is_found_in_the_working_directory(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    expected = cost(A=A, B=B)
    monkeypatch.chdir(tmp_path)
    np.save("A.npy", A)
    assert cost(A={"file": "A.npy"}, B=B) == expected


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"horizon": 2.5}, "problem: horizon"),
        ({"horizn": 3}, "did you mean 'horizon'"),
        ({"Q": -1}, "problem: Q"),
        ({"q": 1}, "duplicate key"),
        ({"A": np.nan}, "problem: A"),
        ({"A": np.eye(2)}, "problem: A"),
        ({"A": np.array([[1j]])}, r"A\[1\]\[1\].*complex"),
        ({"A": np.ma.masked_equal([[1, -999]], -999)}, r"A\[1\]\[2\].*masked"),
        ({"x0": [np.ma.masked]}, r"x0\[1\].*masked"),
        ({"controlMax": {"steps": np.ma.masked_equal([1, 9], 9)}}, r"steps\[2\].*masked"),
        ({"x0": {1, 2}}, "x0.*set"),
        ({"scenarios": [{"B": 1}, {"B": object()}]}, r"scenarios\[2\].B"),
        ({"controlMin": 2, "controlMax": 1}, "controlMin"),
    ],
)
def test_bad_keys_are_named(change: dict[str, Any], cause: str) -> None:
    with pytest.raises(ValueError, match=cause) as refusal:
        dualhedge.problem(**{**MOTOR, **change})
    assert "line" not in str(refusal.value)


def test_a_missing_file_is_named() -> None:
    with pytest.raises(ValueError, match="nowhere.yaml"):
        dualhedge.read("nowhere.yaml")


def test_warnings_reach_python() -> None:
    scenarios = [{"B": 1, "prior": 0.33}, {"B": 2, "prior": 0.66}]
    with pytest.warns(dualhedge.DualhedgeWarning, match="prior") as caught:
        problem = dualhedge.problem(**{**MOTOR, "scenarios": scenarios})
    assert caught[0].filename == __file__
    assert problem.priors == pytest.approx([1 / 3, 2 / 3])


def test_a_problem_can_be_pickled(motor: dualhedge.Problem) -> None:
    for problem in (motor, dualhedge.read(PROBLEMS / "oven.yaml")):
        copy = pickle.loads(pickle.dumps(problem))
        assert np.array_equal(dualhedge.solve(copy).gains, dualhedge.solve(problem).gains)


def test_models_stand_for_their_matrices() -> None:
    models = [control.ss(A, k * B, np.eye(2), 0, dt=0.1) for k in (1, 2)]
    assert cost(scenarios=models) == cost(A=A, scenarios=[{"B": B}, {"B": 2 * B}])
    weighed = [{"model": models[0], "prior": 1}, {"model": models[1], "prior": 0}]
    assert cost(scenarios=weighed) == pytest.approx(cost(A=A, B=B))


def test_periods_may_differ_by_round_off() -> None:
    models = [
        control.ss(A, B, np.eye(2), 0, dt=dt) for dt in (0.3, 3 * 0.1, float(np.float32(0.3)))
    ]
    assert cost(scenarios=models) == pytest.approx(cost(A=A, B=B))


def test_a_continuous_model_is_sampled_as_python_control_does() -> None:
    model = control.ss(A, B, np.eye(2), 0, name="cart")
    problem = dualhedge.problem(**COSTS, scenarios=[model], sample_time=0.1)
    assert problem.scenarios == ("cart",)
    assert dualhedge.solve(problem).expected_cost == pytest.approx(
        cost(scenarios=[model.sample(0.1)])
    )


def test_a_models_output_counts_where_there_is_sensor_noise() -> None:
    model = control.ss(A, B, [[1, 0]], 0, dt=True)
    assert dualhedge.problem(**COSTS, scenarios=[model], sensorNoise=0.1).output_size == 1
    with pytest.warns(dualhedge.DualhedgeWarning, match="C is left out"):
        assert dualhedge.problem(**COSTS, scenarios=[model]).output_size is None


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"scenarios": [control.ss(1, 1, 1, 0)]}, "give sampleTime"),
        ({"scenarios": [control.ss(1, 1, 1, 0, dt=1)], "sampleTime": 1}, "discrete time"),
        ({"scenarios": [control.ss(1, 1, 1, 0, dt=dt) for dt in (1e-9, 1.001e-9)]}, "one dt"),
        ({"scenarios": [control.tf(1, [1, 1])]}, "control.ss"),
        ({"scenarios": [control.ss(1, 1, 1, 1, dt=1)], "sensorNoise": 1}, "D = 0"),
    ],
)
def test_models_that_do_not_fit_are_refused(keys: dict[str, Any], cause: str) -> None:
    with pytest.raises(ValueError, match=cause):
        dualhedge.problem(**{**MOTOR, **keys})
