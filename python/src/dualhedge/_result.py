"""What the results of `solve` and `evaluate` have in common."""

from dualhedge import _jvm
from dualhedge._jvm import JavaObject, StrPath


class Result:
    """Prints as the command line's table. A pickle or a copy keeps the table and the figures."""

    def __init__(self, result: JavaObject) -> None:
        self._original = result
        self._table = str(result.toString()).rstrip()

    def write_report(self, path: StrPath) -> None:
        """Writes the HTML report, a single page that needs no network."""
        with _jvm.library():
            self._java().writeReport(_jvm.path(path))

    def _java(self) -> JavaObject:
        if self._original is None:
            raise RuntimeError("a copy of a result has only its figures; ask the original for this")
        return self._original

    def __repr__(self) -> str:
        return self._table

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "_original": None}
