#!/usr/bin/env python3
"""Holds this checkout to what earlier releases promised: guard.py COMMIT...

Each commit is built from the git history. Its public Java API must still be there, a plugin
compiled against it must load, and a result folder and a checkpoint that it writes must resume
with the figures that it would have given.
"""

import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).resolve().parents[2]
BUILDS = CHECKOUT / "target" / "releases"
MAVEN = ["mvn", "-B", "-q"]

# The relative agreement that a policy's figures owe. An iterative solve is only as exact as its
# tolerance, which is 1e-5.
EXACT, ITERATIVE = 1e-9, 1e-4
POLICIES = {
    "dul": EXACT,
    "thompson": EXACT,
    "cautious": EXACT,
    "fixed-gain": EXACT,
    "tl": ITERATIVE,
    "tl-rolling": ITERATIVE,
}
FIGURES = ["expectedCost", "standardError", "sampleMean", "sampleStandardError", "episodes"]
PROBLEMS = ["weak-motor", "three-tanks", "portfolio"]
RARE_FAULT = """{horizon: 4, A: 1, Q: 1, R: 1, noise: 1, x0: 1,
  scenarios: [{prior: 0.998, B: 1}, {prior: 0.002, B: -1}]}"""
REQUESTS = [
    '{"state": [1]}\n',
    '{"state": [0.4], "applied": [-0.3]}\n',
    '{"state": [-1.2]}\n',
    '{"state": [0.7]}\n',
]


def run(*command: str | Path, folder: Path = CHECKOUT, text: str = "") -> str:
    """Returns a command's standard output, and exits with all its output if it fails."""
    done = subprocess.run(command, cwd=folder, input=text, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))}\n{done.stdout}{done.stderr}")
    return done.stdout


def path_list(jars: list[Path], separator: str = os.pathsep) -> str:
    return separator.join(map(str, jars))


@dataclass(frozen=True)
class Tree:
    """A source tree, released or current."""

    root: Path

    def dualhedge(self, *arguments: str | Path, text: str = "") -> str:
        return run(self.root / "dualhedge", *arguments, text=text)

    def package(self) -> None:
        modules = ["-pl", "evaluation,testkit", "-am"]
        run(*MAVEN, "package", "-Dquick", "-DskipTests", *modules, folder=self.root)

    def jars(self) -> list[Path]:
        """The modules that are promised, as `package` leaves them."""
        return [
            jar
            for jar in sorted(self.root.glob("*/target/dualhedge-*.jar"))
            if not any(word in jar.name for word in ("sources", "javadoc", "tests", "spark"))
            and jar.parts[-3] not in ("benchmarks", "examples")
        ]

    def libraries(self) -> list[Path]:
        self.dualhedge("--version")
        return sorted(self.root.glob("target/run/evaluation-[0-9]*/jars/*.jar"))


def build_release(commit: str) -> Tree:
    """The release's tree under target/, where later runs find it built."""
    release = Tree(BUILDS / commit)
    if not (release.root / "built").exists():
        shutil.rmtree(release.root, ignore_errors=True)
        release.root.mkdir(parents=True)
        run("git", "archive", "--output", release.root / "sources.tar", commit)
        run("tar", "xf", "sources.tar", folder=release.root)
        release.package()
        (release.root / "built").touch()
    return release


def compare_api(release: Tree, current: Tree) -> None:
    tool = BUILDS / "japicmp"
    fetch = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies"
    run(*MAVEN, "-f", Path(__file__).with_name("pom.xml"), fetch, f"-DoutputDirectory={tool}")
    junit = [*tool.glob("junit-*.jar"), *tool.glob("opentest4j-*.jar")]
    run(
        *("java", "-cp", tool / "*", "japicmp.JApiCmp", "-a", "protected"),
        *("--old", path_list(release.jars(), ";"), "--new", path_list(current.jars(), ";")),
        *("--old-classpath", path_list(release.libraries() + junit)),
        *("--new-classpath", path_list(current.libraries() + junit)),
        *("--exclude", "*.internal;*.internal.*"),
        *("--only-incompatible", "--error-on-binary-incompatibility"),
        "--error-on-source-incompatibility",
    )


def compile_plugin(release: Tree, work: Path) -> Path:
    """The release's own example plugin, compiled against the release."""
    sources = release.root / "examples" / "plugin" / "src" / "main"
    classes = shutil.copytree(sources / "resources", work / "classes")
    run("javac", "-cp", path_list(release.libraries()), "-d", classes, *sources.rglob("*.java"))
    run("jar", "cf", work / "plugin.jar", "-C", classes, ".")
    return work / "plugin.jar"


def require_close(what: str, found: list[float], wanted: list[float], tolerance: float) -> None:
    pairs = zip(found, wanted, strict=True)
    if not all(math.isclose(a, b, rel_tol=tolerance, abs_tol=1e-12) for a, b in pairs):
        sys.exit(f"{what}: found {found}, where the release gives {wanted}")


def rows(output: str) -> Iterator[tuple[str, dict[str, Any]]]:
    for result in json.loads(output)["results"]:
        for row in result["policies"]:
            yield f"{row['policy']} with {row['belief']} on {result['problem']}", row


def resume_folder(release: Tree, current: Tree, plugin: Path, work: Path) -> None:
    """The release begins a study, and this checkout finishes it."""
    problems = [release.root / "examples" / "problems" / f"{name}.yaml" for name in PROBLEMS]
    (work / "rare-fault.yaml").write_text(RARE_FAULT)
    study: list[str | Path] = ["evaluate", *problems, work / "rare-fault.yaml"]
    study += [f"--policy={policy}" for policy in POLICIES]
    study += ["--belief=bayes", "--belief=tempered", "--plugins", plugin, "--format=json"]
    wanted = dict(rows(release.dualhedge(*study, "--episodes=300")))
    release.dualhedge(*study, "--episodes=100", "--out", work / "results")
    found = dict(rows(current.dualhedge(*study, "--episodes=300", "--out", work / "results")))
    for name, row in wanted.items():
        figures = [[result[key] for key in FIGURES] for result in (found[name], row)]
        require_close(name, figures[0], figures[1], POLICIES[row["policy"]])
        if lost := row.keys() - found[name].keys():
            sys.exit(f"{name}: the JSON has lost {lost}")


def resume_checkpoints(release: Tree, current: Tree, plugin: Path, work: Path) -> None:
    """The release answers the first two requests, and this checkout the rest."""
    problem = release.root / "examples" / "problems" / "weak-motor.yaml"
    for policy, tolerance in POLICIES.items():
        belief = "tempered" if policy == "cautious" else "bayes"
        control = ["control", str(problem), f"--policy={policy}", f"--belief={belief}"]
        control += [f"--plugins={plugin}"]
        saved = [*control, f"--checkpoint={work / policy}.json"]
        unbroken = release.dualhedge(*control, text="".join(REQUESTS))
        resumed = release.dualhedge(*saved, text="".join(REQUESTS[:2]))
        resumed += current.dualhedge(*saved, text="".join(REQUESTS[2:]))
        found, wanted = (
            [
                number
                for answer in map(json.loads, output.splitlines())
                for number in (answer["t"], *answer["control"], *answer["belief"])
            ]
            for output in (resumed, unbroken)
        )
        require_close(f"{policy} from a checkpoint", found, wanted, tolerance)


def main(commits: list[str]) -> None:
    current = Tree(CHECKOUT)
    current.package()
    for commit in commits:
        release = build_release(commit)
        compare_api(release, current)
        with tempfile.TemporaryDirectory() as folder:
            work = Path(folder)
            plugin = compile_plugin(release, work)
            resume_folder(release, current, plugin, work)
            resume_checkpoints(release, current, plugin, work)
        print(f"{commit}: its API, plugin, result folder and checkpoints hold")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(sys.argv[1:])
