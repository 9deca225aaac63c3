"""Runs Java work that calls back into Python, with progress, Ctrl-C and the user's own errors."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from types import FrameType
from typing import Any

import jpype
from tqdm import tqdm

from dualhedge import _jvm
from dualhedge._arrays import whole
from dualhedge._jvm import JavaObject
from dualhedge._problem import Problem, unwrap

# Work that takes less time than this shows no progress.
_QUIET_SECONDS = 2


class Supervisor:
    """Keeps the first exception of any callback, and stops the work at the next one.

    Java takes a policy's exception for a failed episode and goes on, so the exception is held
    here. It is raised again, with its own traceback, once Java has returned.

    Attributes:
        mid_episode: Whether a live episode is under way. Java then asks for a new controller only
            after a step that was given up, and a Python policy must keep its memory.
    """

    def __init__(self) -> None:
        self.error: BaseException | None = None
        self.mid_episode = False
        self._bar: tqdm[Any] | None = None

    def experiment(
        self, problem: Problem, belief: str, solver: str | None, threads: int | None
    ) -> JavaObject:
        """An `org.dualhedge.Experiment` that reports to this object."""
        with _jvm.library() as library:
            experiment = library.experiment(unwrap("problem", problem))
            experiment.belief(name("belief", belief))
            if solver is not None:
                experiment.solver(name("solver", solver))
            if threads is not None:
                experiment.threads(whole("threads", threads, 32))
            listener = jpype.JProxy("java.util.function.DoubleConsumer", {"accept": self._advance})
            return experiment.progress(listener)

    def run(self, work: Callable[[], JavaObject], title: str | None = None) -> JavaObject:
        """Does work that may take long or reach a Python policy. A title shows its progress."""
        try:
            with _jvm.library(), self._noting_interrupts(), _progress_bar(title) as self._bar:
                result = work()
        except BaseException:
            if self.error is None:
                raise
        # Java holds this object, so an error left here would keep its frames alive for good.
        error, self.error = self.error, None
        if error is not None:
            raise error
        return result

    def require_no_error(self) -> None:
        """Refuses a callback that comes after a failed one."""
        if self.error is not None:
            raise _jvm.java("java.util.concurrent.CancellationException")("stopped from Python")

    def _advance(self, share: float) -> None:
        self.require_no_error()
        if self._bar is not None:
            self._bar.update(float(share) - self._bar.n)

    @contextmanager
    def _noting_interrupts(self) -> Iterator[None]:
        """Ctrl-C can strike anywhere in a callback, even before its `try`."""
        previous = signal.getsignal(signal.SIGINT)
        if not callable(previous) or threading.current_thread() is not threading.main_thread():
            yield
            return

        def note(number: int, frame: FrameType | None) -> None:
            try:
                previous(number, frame)
            except BaseException as error:
                self.error = error
                raise

        signal.signal(signal.SIGINT, note)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, previous)


def _progress_bar(title: str | None) -> AbstractContextManager["tqdm[Any] | None"]:
    if title is None or sys.stderr is None:
        return nullcontext()
    return tqdm(
        desc=title,
        total=1,
        delay=_QUIET_SECONDS,
        leave=False,
        mininterval=0.2 if sys.stderr.isatty() else _QUIET_SECONDS,
        miniters=0,
        smoothing=0,
        bar_format="{l_bar}{bar}| {elapsed}, {remaining} left",
    )


def name(key: str, value: object) -> str:
    """An argument that must be `NAME` or `NAME:key=value,...`."""
    if not isinstance(value, str):
        raise ValueError(f"{key}: expected a name, found {type(value).__name__}")
    return value
