import pickle
from typing import Any

import numpy as np
import pytest

import dualhedge

pytestmark = pytest.mark.filterwarnings("ignore:.*ignores? the bounds on the state")

# Without noise, the state is the last control, twice over.
COPY: dict[str, Any] = {
    "horizon": 4,
    "A": np.zeros((2, 2)),
    "B": [[1], [1]],
    "Q": 1,
    "R": 1,
    "noise": 0,
    "x0": [0, 0],
    "target": [3, 3],
}


def hold(level: float) -> dualhedge.Policy:
    return lambda t, state, belief: level


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ({"stateMax": [None, 1]}, "x2 max"),
        ({"stateMax": [float("inf"), 1], "stateMin": -np.inf}, "x2 max"),
        ({"stateMax": np.array([np.inf, 1]), "stateMin": np.full(2, -np.inf)}, "x2 max"),
        ({"stateMax": np.array([None, 1]), "changeMax": np.array([np.inf])}, "x2 max"),
        ({"stateMax": {"from": {0: [None, np.float32(1)]}}, "stateMin": None}, "x2 max"),
        ({"constraints": [{"name": "top", "state": np.array([0, 1]), "max": 1}]}, "top max"),
        ({"constraints": [{"state": (-1, 0), "min": -1, "max": None}]}, "constraint 1 min"),
        ({"constraints": ({"state": [-1, 0], "min": -1, "max": np.inf},)}, "constraint 1 min"),
    ],
)
def test_a_bound_may_be_written_in_many_ways(keys: dict[str, Any], name: str) -> None:
    plant = dualhedge.problem(**COPY, **keys, violationCost=np.int64(1))
    score = dualhedge.evaluate(plant, {"high": hold(1.5)}, episodes=2)["high"]
    assert list(score.bounds) == [name]
    assert (score.violation_rate, score.worst_violation, score.above_risk) == (1, 0.5, False)


def test_a_bound_that_is_no_number_is_refused() -> None:
    with pytest.raises(ValueError, match="stateMax"):
        dualhedge.problem(**COPY, stateMax=np.array([np.nan, 1]))


def test_a_policy_cannot_win_by_breaking_a_bound() -> None:
    plant = dualhedge.problem(**COPY, stateMax=[1, None], risk=0.05)
    scores = dualhedge.evaluate(plant, {"high": hold(2), "low": hold(1)}, episodes=20)
    high, low = scores["high"], scores["low"]
    assert high.expected_cost < low.expected_cost
    assert (list(scores), scores.best) == (["low", "high"], "low")
    assert high.above_risk
    assert high.bounds["x1 max"].rate == pytest.approx((1, 0.025 ** (1 / 20), 1))
    assert high.bounds["x1 max"].mean_violation == 1
    assert low.violation_interval == pytest.approx((0, 1 - 0.025 ** (1 / 20)))
    assert low.bounds["x1 max"].worst_step is None
    assert list(scores.to_pandas()["violation_rate"]) == [0, 1]
    assert pickle.loads(pickle.dumps(scores))["high"] == high

    with pytest.warns(dualhedge.DualhedgeWarning, match="no policy is the best"):
        assert dualhedge.evaluate(plant, {"high": hold(2)}, episodes=20).best is None


def test_the_reward_includes_the_price() -> None:
    def rewards(**keys: object) -> list[float]:
        env = dualhedge.Env(dualhedge.problem(**COPY, **keys, discount=0.5))
        env.reset(seed=1)
        return [float(env.step(np.array([2.0]))[1]) for _ in range(4)]

    paid = np.subtract(rewards(), rewards(stateMax=[1, 1.5], violationCost=16))
    assert paid == pytest.approx([12, 6, 3, 1.5])
    assert rewards(stateMax=1) == rewards()
