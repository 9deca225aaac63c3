"""Dual control: steer a system whose dynamics are uncertain while learning them.

Make a problem with `problem` or `read`, and `learn` its prior from recorded runs. Then `solve` it
for gains, `evaluate` policies on it, run a `Controller` against a real plant, or train an agent on
its `Env`.
"""

from importlib.metadata import version

from dualhedge._arrays import ParameterLaw
from dualhedge._controller import Controller
from dualhedge._env import Env
from dualhedge._evaluate import evaluate
from dualhedge._jvm import DualhedgeWarning, load_plugins
from dualhedge._learn import Fit, LearntProblem, learn
from dualhedge._policy import Policy
from dualhedge._problem import Problem, problem, read
from dualhedge._runtime import JavaNotFoundError
from dualhedge._scores import BoundScore, Estimate, Rate, Score, Scores
from dualhedge._solve import Solution, solve

__version__ = version("dualhedge")

__all__ = [
    "BoundScore",
    "Controller",
    "DualhedgeWarning",
    "Env",
    "Estimate",
    "Fit",
    "JavaNotFoundError",
    "LearntProblem",
    "ParameterLaw",
    "Policy",
    "Problem",
    "Rate",
    "Score",
    "Scores",
    "Solution",
    "evaluate",
    "learn",
    "load_plugins",
    "problem",
    "read",
    "solve",
]
