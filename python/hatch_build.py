"""Builds the jars that the package carries. A source distribution has them already."""

import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarsHook(BuildHookInterface):  # type: ignore[type-arg]
    """Fills `src/dualhedge/jars` from the checkout around this folder."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).resolve().parent
        jars = Path(self.root, "src", "dualhedge", "jars")
        if (checkout / "evaluation" / "pom.xml").is_file():
            build_jars(checkout, jars)
        if not any(jars.glob(f"dualhedge-evaluation-{self.metadata.version}.jar")):
            raise RuntimeError(
                f"there are no jars of dualhedge {self.metadata.version}; "
                "build this folder inside a checkout of that version"
            )


def build_jars(checkout: Path, jars: Path) -> None:
    """Takes the jars and their licences from the archive.

    Maven works on a copy, so that no earlier build leaks in and no present one is disturbed.
    """
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError(
            "building dualhedge needs Maven 3.8 or later and a JDK 17 or later, and mvn is not on "
            "the path; install them, or install a wheel, which needs only Java"
        )
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        for name in ("pom.xml", "LICENSE"):
            shutil.copy(checkout / name, copy)
        for source in [checkout / ".mvn", *(pom.parent for pom in checkout.glob("*/pom.xml"))]:
            shutil.copytree(source, copy / source.name, ignore=shutil.ignore_patterns("target"))
        subprocess.run(
            [
                maven,
                "-B",
                "-q",
                "-Dquick",
                "-Dmaven.test.skip",
                "-pl",
                "distribution",
                "-am",
                "package",
            ],
            cwd=copy,
            stdin=subprocess.DEVNULL,
            check=True,
        )
        (archive,) = copy.glob("distribution/target/dualhedge-*.zip")
        shutil.unpack_archive(archive, copy)
        built = copy / archive.stem
        shutil.rmtree(jars, ignore_errors=True)
        shutil.copytree(built / "lib", jars, ignore=shutil.ignore_patterns("*.sh"))
        shutil.copytree(built / "licenses", jars / "licenses")
        shutil.copy(built / "LICENSE", jars)
