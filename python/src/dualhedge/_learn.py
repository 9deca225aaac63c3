"""Priors from recorded runs."""

import json
import os
import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from dualhedge import _jvm
from dualhedge._arrays import Array, ParameterLaw, array
from dualhedge._jvm import StrPath
from dualhedge._problem import Problem
from dualhedge._supervisor import Supervisor

if TYPE_CHECKING:
    import pandas

Log: TypeAlias = "pandas.DataFrame | StrPath"


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """The posterior, and how well the model explains the logs. It prints as the command's table.

    Attributes:
        belief: Each scenario's probability at the last row.
        parameters: The posterior of the continuous parameters there, if there are any.
        noise_factors: With `fit_noise`, what `noise` and `sensorNoise` were multiplied by.
        explained: The verdict, or None if there was nothing to judge by.
        mean_squared_innovation: Of the standardised prediction errors; ideally 1.
        autocorrelation: Of each reading's errors, one step apart; ideally 0.
        log_likelihood: Of the readings, by which models of the same log can be compared.
    """

    belief: Array
    parameters: ParameterLaw | None
    noise_factors: dict[str, float]
    explained: bool | None
    mean_squared_innovation: float | None
    autocorrelation: dict[str, float]
    log_likelihood: float | None
    _table: str

    def __repr__(self) -> str:
        return self._table


class LearntProblem(Problem):
    """A problem whose prior comes from `learn`.

    Attributes:
        fit: What the logs showed.
    """

    def __init__(self, origin: dict[str, Any], fit: Fit) -> None:
        super().__init__(origin)
        self.fit = fit

    def _more(self) -> tuple[object, ...]:
        return (self.fit,)


def learn(
    problem: Problem,
    logs: "Log | Sequence[Log]",
    *,
    fit_noise: bool = False,
    belief: str = "bayes",
    out: StrPath | None = None,
) -> LearntProblem:
    """Runs the problem's filter over recorded runs, and returns it with the posterior as its prior.

    It warns if the model does not explain them, or if the new prior is only an approximation.

    Args:
        problem: The model of the plant.
        logs: A DataFrame or a CSV file, or a list of them. A row holds what was measured and the
            control that was then applied, in columns named after `problem.states` (or `outputs`)
            and `problem.controls`. NaN is a missing reading. A column or an index named `t` counts
            the steps.
        fit_noise: Whether to estimate the sizes of `noise` and `sensorNoise` too.
        belief: The belief model.
        out: A YAML or JSON file to write the new problem to.

    Raises:
        ValueError: for bad input, naming the row.
    """
    supervisor = Supervisor()
    experiment = supervisor.experiment(problem, belief, None, None)
    with tempfile.TemporaryDirectory() as folder:
        listed = logs if isinstance(logs, list | tuple) else [logs]
        files = [_file(log, Path(folder, f"log {i}")) for i, log in enumerate(listed, 1)]
        try:
            paths = _jvm.java("java.util.ArrayList")([_jvm.path(file) for file in files])
            learnt = supervisor.run(lambda: experiment.learn(paths, bool(fit_noise)))
        except ValueError as refusal:
            raise ValueError(_in_frames(str(refusal), folder)) from None
    with _jvm.library():
        if out is not None:
            learnt.write(_jvm.path(out))
        for warning in learnt.warnings():
            _jvm.warn(_in_frames(str(warning), folder))
        (figures,) = json.loads(str(learnt.figures()))["results"]
        law = figures.get("parameters")
        fit = Fit(
            array(figures["belief"]),
            law and ParameterLaw(array(law["mean"]), array(law["covariance"])),
            {noise["key"]: noise["factor"] for noise in figures["fittedNoise"]},
            figures.get("explained"),
            figures.get("meanSquaredInnovation"),
            figures["autocorrelation"],
            figures.get("logLikelihood"),
            _in_frames(str(learnt), folder).rstrip(),
        )
        return LearntProblem(json.loads(str(learnt.keys()), parse_int=str, parse_float=str), fit)


def _file(log: Any, spare: Path) -> StrPath:
    """The log's own file, or the spare one with a line for each row of a DataFrame."""
    if isinstance(log, str | os.PathLike):
        return log
    if not hasattr(log, "columns") or not hasattr(log, "to_csv"):
        raise ValueError(f"logs: expected a DataFrame or a file's name, found {type(log).__name__}")
    if "t" not in log.columns and "t" in log.index.names:
        log = log.reset_index("t")
    elif "t" not in log.columns and log.index.dtype.kind in "iufmM":
        steps = np.diff(log.index.values).astype(np.float64)
        if not np.allclose(steps, np.abs(steps[:1]), rtol=0.25, atol=0):
            _jvm.warn(
                f"{spare.name}: its index does not rise evenly, but each row is taken to follow "
                "the last; count the steps in a column t"
            )
    log = log.rename(columns=lambda name: " ".join(str(name).split()))
    log.apply(_harmless).to_csv(spare, index=False)
    return spare


def _harmless(column: Any) -> Any:
    """Text must neither add a line nor pass for a comment."""
    if column.dtype.kind in "biufmM":
        return column
    return column.astype("string").replace(r"[\x00-\x1f]|^\s*(?=[#%](?!N/A))", "_", regex=True)


def _in_frames(message: str, folder: str) -> str:
    """Names a DataFrame's rows by their positions, from zero, in place of its file's lines."""
    return re.sub(
        re.escape(folder) + r".(log \d+)(?:, line (\d+))?",
        lambda at: at[1] + (f", row {int(at[2]) - 2}" if int(at[2] or 0) > 1 else ""),
        message,
    )
