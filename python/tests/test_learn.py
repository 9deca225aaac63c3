import pickle
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas
import pytest
from conftest import CHECKOUT, SCALAR

import dualhedge

GAIN = {"name": "gain", "normal": {"mean": 0, "sd": 1}, "B": 1}
KEYS: dict[str, Any] = {**SCALAR, "B": 0, "states": ["level"], "controls": ["flow"]}
LOG = pandas.DataFrame({"flow": [1, 2, None], "level": [5, 7, 10], "note": ["# a", "b\nc", None]})


@pytest.fixture
def tank() -> dualhedge.Problem:
    return dualhedge.problem(**KEYS, parameters=[GAIN])


def prior(problem: dualhedge.Problem) -> tuple[float, float]:
    law = dualhedge.Controller(problem, "ce").parameters
    assert law is not None
    return law.mean.item(), law.covariance.item()


def test_the_new_problem_has_the_posterior(tank: dualhedge.Problem, tmp_path: Path) -> None:
    learnt = dualhedge.learn(
        tank, LOG[["note", "level", "flow"]].astype({"note": "category"}), out=tmp_path / "new.yaml"
    )
    copy = pickle.loads(pickle.dumps(learnt))
    for problem in (learnt, copy, dualhedge.read(tmp_path / "new.yaml")):
        assert prior(problem) == pytest.approx((8 / 6, 1 / 6))
    assert copy.fit.explained
    assert copy.fit.mean_squared_innovation == pytest.approx(7 / 6)
    assert str(learnt.fit).startswith("log 1: ignored the column note")


def test_logs_may_come_together_or_in_turn(tank: dualhedge.Problem, tmp_path: Path) -> None:
    LOG.to_csv(tmp_path / "log.csv")
    together = dualhedge.learn(tank, [LOG, tmp_path / "log.csv"])
    in_turn = dualhedge.learn(dualhedge.learn(tank, LOG), str(tmp_path / "log.csv"))
    assert prior(together) == pytest.approx((16 / 11, 1 / 11))
    assert prior(in_turn) == pytest.approx(prior(together))


def test_an_index_counts_the_steps_only_if_it_is_named_t(tank: dualhedge.Problem) -> None:
    log = LOG.set_axis([0, 1, 5])
    assert prior(dualhedge.learn(tank, log.rename_axis("t"))) == pytest.approx((1, 1 / 2))
    with pytest.warns(dualhedge.DualhedgeWarning, match="log 1: its index does not rise evenly"):
        dualhedge.learn(tank, log)


def test_a_row_is_named_by_its_position(tank: dualhedge.Problem) -> None:
    with pytest.raises(ValueError, match="^log 2, row 2, column level: expected a finite number"):
        dualhedge.learn(tank, [LOG, LOG.assign(level=[5, 7, np.inf])])
    with pytest.raises(ValueError, match="^log 1: no column is named 'level'; did you mean 'levl'"):
        dualhedge.learn(tank, LOG.rename(columns={"level": "levl"}))
    with pytest.warns(dualhedge.DualhedgeWarning, match="does not explain.*log 1, row 2"):
        assert dualhedge.learn(tank, LOG.assign(level=[5, 7, 999])).fit.explained is False
    with pytest.raises(ValueError, match="logs: expected a DataFrame"):
        dualhedge.learn(tank, np.zeros((3, 2)))  # type: ignore[arg-type]


def test_the_thermostat_example_holds_its_room(tmp_path: Path) -> None:
    log = tmp_path / "log.csv"
    script = CHECKOUT / "examples" / "python" / "thermostat.py"
    printed = subprocess.check_output([sys.executable, script, log], text=True)
    assert log.read_text() == (CHECKOUT / "examples" / "logs" / "thermostat.csv").read_text()
    assert "The model explains the log." in printed
    ((gain, sd),) = re.findall(r"^gain +(\S+) +(\S+)", printed, re.M)
    assert float(gain) == pytest.approx(0.5, abs=3 * float(sd))
    assert float(printed.split()[-2]) < 0.25  # The thermometer alone errs by 0.16.
