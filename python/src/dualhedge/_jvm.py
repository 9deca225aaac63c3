"""The JVM in this process: its start, its errors and its warnings."""

import faulthandler
import functools
import gc
import os
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jpype
import jpype.config

from dualhedge import _runtime

JavaObject = Any
StrPath = str | os.PathLike[str]

# Python's exception for each of Java's. The first that fits is raised.
_ERRORS: tuple[tuple[str, type[Exception]], ...] = (
    ("org.dualhedge.api.InvalidInputException", ValueError),
    ("org.dualhedge.api.UnsupportedProblemException", ValueError),
    ("java.nio.file.InvalidPathException", ValueError),
    ("java.lang.ArithmeticException", ArithmeticError),
    ("java.io.IOException", OSError),
    ("java.lang.OutOfMemoryError", MemoryError),
)


class DualhedgeWarning(UserWarning):
    """Something that the command line would warn of, such as priors that were rescaled."""


def _start() -> None:
    runtime = _runtime.find_java()
    # The JVM lives on segmentation faults that it handles itself. If faulthandler were
    # switched off later, as pytest does at its end, it would take that handler away.
    faulthandler.disable()
    with _environment(runtime.variables):
        # -Xrs leaves Ctrl-C and the other signals to Python.
        jpype.startJVM(
            *["-Xrs", "--enable-native-access=ALL-UNNAMED", *_runtime.options()],
            jvmpath=str(runtime.library),
            classpath=[*_runtime.jars(), *jpype.getClassPath().split(os.pathsep)],
            interrupt=True,
        )
    if threading.current_thread() is not threading.main_thread():
        # Python's exit would wait for this thread for ever. Its next call attaches it as a daemon.
        jpype.JClass("java.lang.Thread").detach()


@contextmanager
def _environment(variables: dict[str, str]) -> Iterator[None]:
    earlier = {name: os.environ[name] for name in variables if name in os.environ}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables:
            del os.environ[name]
        os.environ.update(earlier)


class _Session:
    """The loaded library, and the log that it writes to."""

    def __init__(self) -> None:
        if jpype.isJVMStarted():
            for jar in _runtime.jars():
                jpype.addClassPath(jar)
        else:
            _start()
        self.log = jpype.JClass("ch.qos.logback.core.read.ListAppender")()
        self.log.start()
        logger = jpype.JClass("org.slf4j.LoggerFactory").getLogger("org.dualhedge")
        if isinstance(logger, jpype.JClass("ch.qos.logback.classic.Logger")):
            logger.setLevel(jpype.JClass("ch.qos.logback.classic.Level").WARN)
            logger.setAdditive(False)
            logger.addAppender(self.log)
        self.events = self.log.list
        self.plugins: tuple[Path, ...] = ()
        self.library: JavaObject = jpype.JClass("org.dualhedge.Dualhedge").load()

    def take_warnings(self) -> list[str]:
        if self.events.isEmpty():
            return []
        with jpype.synchronized(self.log):
            messages = [str(event.getFormattedMessage()) for event in self.events]
            self.events.clear()
        return messages


_started: _Session | None = None
_starting = threading.Lock()
_lost_in_fork = False


def _after_fork() -> None:
    global _lost_in_fork
    _starting.release()
    if jpype.isJVMStarted():
        _lost_in_fork = True
        # JPype's hooks on exit and on garbage collection would wait for Java's threads, which a
        # fork does not copy.
        jpype.config.onexit = False
        gc.callbacks[:] = [c for c in gc.callbacks if getattr(c, "__module__", "") != "_jpype"]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_starting.acquire, after_in_parent=_starting.release, after_in_child=_after_fork
    )


def require_no_fork() -> None:
    """Refuses a process in which any call of Java might hang."""
    if _lost_in_fork:
        raise RuntimeError(
            "Java does not survive a fork; start processes with the 'spawn' method, as in "
            "multiprocessing.get_context('spawn') or AsyncVectorEnv(..., context='spawn')"
        )


def _session() -> _Session:
    global _started
    require_no_fork()
    if _started is None:
        with _starting:
            _started = _started or _Session()
    return _started


@functools.cache
def java(name: str) -> JavaObject:
    """The Java class of that name."""
    _session()
    return jpype.JClass(name)


@contextmanager
def library() -> Iterator[JavaObject]:
    """Gives `org.dualhedge.Dualhedge`. In the block, Java's errors and warnings are Python's."""
    session = _session()
    try:
        yield session.library
    except jpype.JException as thrown:
        message = str(thrown.getMessage() or thrown)
        for name, error in _ERRORS:
            if isinstance(thrown, java(name)):
                raise error(message) from None
        raise RuntimeError(message) from thrown
    finally:
        for message in session.take_warnings():
            warn(message)


def warn(message: str) -> None:
    """Warns, in the name of the line that called this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(
        ("dualhedge.", "contextlib")
    ):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, DualhedgeWarning, stacklevel=level)


def path(file: StrPath) -> JavaObject:
    """A Java path. It is absolute, since Java does not follow `os.chdir`."""
    if not isinstance(file, str | os.PathLike):
        raise ValueError(f"path: expected a file's name, found {type(file).__name__}")
    return java("java.io.File")(str(Path(file).expanduser().absolute())).toPath()


def load_plugins(*paths: StrPath) -> None:
    """Adds the policies, belief models, solvers and problem kinds in jars or folders of jars.

    Raises:
        ValueError: if a path does not exist.
    """
    session = _session()
    with library():
        plugins = tuple(dict.fromkeys([*session.plugins, *(Path(str(path(p))) for p in paths)]))
        if plugins != session.plugins:
            session.library = java("org.dualhedge.Dualhedge").load(*map(path, plugins))
            session.plugins = plugins


def loaded_plugins() -> tuple[Path, ...]:
    """All that `load_plugins` has been given."""
    return _session().plugins
