"""The `dualhedge` command."""

import os
import subprocess
import sys

from dualhedge import _runtime


def main() -> None:
    """Hands this process over to the Java command line."""
    try:
        java = _runtime.find_java()
        jars = os.pathsep.join(_runtime.jars())
    except RuntimeError as error:
        sys.exit(f"dualhedge: {error}")
    command = [str(java.executable), *_runtime.options(), "-cp", jars, _runtime.MAIN_CLASS]
    command += sys.argv[1:]
    os.environ.update(java.variables)
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(java.executable, command)


if __name__ == "__main__":
    main()
