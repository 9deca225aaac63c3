"""The `dualhedge` command."""

import os
import subprocess
import sys

from dualhedge import _runtime


def main() -> None:
    """Hands this process over to the Java command line."""
    try:
        java = _runtime.find_java().executable
        jars = os.pathsep.join(_runtime.jars())
    except RuntimeError as error:
        sys.exit(f"dualhedge: {error}")
    command = [str(java), *_runtime.options(), "-cp", jars, _runtime.MAIN_CLASS, *sys.argv[1:]]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    if os.environ.get("LC_ALL") in ("C", "POSIX"):
        os.environ["LC_ALL"] = "C.UTF-8"  # Otherwise Java cannot open names that are not ASCII.
    os.execv(java, command)


if __name__ == "__main__":
    main()
