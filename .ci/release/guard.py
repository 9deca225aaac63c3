#!/usr/bin/env python3
"""Holds this checkout to what earlier releases promised: guard.py COMMIT...

Each commit is built from the git history. Its public Java API and its Python package's names must
still be there, a plugin compiled against it must load, and the result folders and checkpoints that
it writes must resume with the figures that it would have given.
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
from subprocess import PIPE
from typing import Any

import cases
import griffe

CHECKOUT = Path(__file__).resolve().parents[2]
BUILDS = CHECKOUT / "target" / "releases"
MAVEN = ["mvn", "-B", "-q"]
FIGURES = ["expectedCost", "standardError", "sampleMean", "sampleStandardError", "episodes"]
LEARNT = ["t", "belief", "estimate", "parameters"]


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


def compare_python(release: Tree, current: Tree) -> None:
    """Names, their kinds and their arguments. How an attribute is computed may change."""
    if not (release.root / "python").exists():
        return
    old, new = (
        griffe.load(
            "dualhedge", search_paths=[tree.root / "python" / "src"], try_relative_path=False
        )
        for tree in (release, current)
    )
    breaks = [
        change.explain()
        for change in griffe.find_breaking_changes(old, new)
        if change.kind is not griffe.BreakageKind.ATTRIBUTE_CHANGED_VALUE
    ]
    if breaks:
        sys.exit("\n".join(breaks))


def compile_plugin(release: Tree, work: Path) -> Path:
    """The release's own example plugin, compiled against the release."""
    sources = release.root / "examples" / "plugin" / "src" / "main"
    classes = shutil.copytree(sources / "resources", work / "classes")
    compiler = ["javac", "-encoding", "UTF-8", "-cp", path_list(release.libraries())]
    run(*compiler, "-d", classes, *sources.rglob("*.java"))
    run("jar", "cf", work / "plugin.jar", "-C", classes, ".")
    return work / "plugin.jar"


def agrees(found: Any, wanted: Any, tolerance: float) -> bool:
    """Whether a JSON value has the release's numbers. It may have gained keys."""
    if isinstance(wanted, dict):
        return all(key in found and agrees(found[key], wanted[key], tolerance) for key in wanted)
    if isinstance(wanted, list):
        pairs = zip(found, wanted, strict=False)
        return len(found) == len(wanted) and all(agrees(a, b, tolerance) for a, b in pairs)
    return math.isclose(found, wanted, rel_tol=tolerance, abs_tol=1e-12)


def require_same(
    what: str, found: dict[str, Any], wanted: dict[str, Any], keys: list[str], policy: str
) -> None:
    if lost := wanted.keys() - found.keys():
        sys.exit(f"{what}: the JSON has lost {lost}")
    for key in filter(wanted.__contains__, keys):
        if not agrees(found[key], wanted[key], cases.ITERATIVE.get(policy, cases.EXACT)):
            sys.exit(f"{what}: {key} is {found[key]}, where the release gives {wanted[key]}")


def rows(output: str) -> Iterator[tuple[str, dict[str, Any]]]:
    for result in json.loads(output)["results"]:
        for row in result["policies"]:
            yield f"{row['policy']} with {row.get('belief')} on {result['problem']}", row


def resume_folder(
    release: Tree, current: Tree, study: cases.Study, plugin: Path, folder: Path
) -> None:
    """The release begins a study, and this checkout finishes it."""
    words: list[str | Path] = ["evaluate", *(release.root / file for file in study.problems)]
    words += [f"--policy={policy}" for policy in study.policies]
    words += [f"--belief={belief}" for belief in study.beliefs]
    words += ["--plugins", plugin, "--format=json"]
    wanted = dict(rows(release.dualhedge(*words, "--episodes=300")))
    release.dualhedge(*words, "--episodes=100", "--out", folder)
    found = dict(rows(current.dualhedge(*words, "--episodes=300", "--out", folder)))
    for name, row in wanted.items():
        require_same(name, found[name], row, FIGURES, row["policy"])


def resume_checkpoint(
    release: Tree, current: Tree, case: cases.Run, plugin: Path, file: Path
) -> None:
    """The release answers four requests, and this checkout the last two from its checkpoint."""
    words = ["control", str(release.root / case.problem), f"--plugins={plugin}"]
    words += [f"--policy={case.policy}", f"--belief={case.belief}"]
    requests, wanted = case.requests(), []
    command = [str(release.root / "dualhedge"), *words, f"--checkpoint={file}.unbroken"]
    with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, text=True) as unbroken:
        assert unbroken.stdin and unbroken.stdout
        for t, request in enumerate(requests):
            if t == 2:
                shutil.copy(f"{file}.unbroken", file)
            print(request, file=unbroken.stdin, flush=True)
            wanted.append(json.loads(unbroken.stdout.readline()))
            if "error" in wanted[t]:
                sys.exit(f"{case}: the release answers {wanted[t]}")
    found = current.dualhedge(*words, f"--checkpoint={file}", text="\n".join(requests[2:]) + "\n")
    keys = LEARNT if case.policy == cases.SEARCHING else [*LEARNT, "control"]
    for line, answer in zip(found.splitlines(), wanted[2:], strict=True):
        require_same(f"{case} answers {line}", json.loads(line), answer, keys, case.policy)


def main(commits: list[str]) -> None:
    os.environ["JAVA_OPTS"] = "-XX:TieredStopAtLevel=1"  # Short runs start sooner.
    current = Tree(CHECKOUT)
    current.package()
    for commit in commits:
        release = build_release(commit)
        compare_api(release, current)
        compare_python(release, current)
        reached = {earlier[:7] for earlier in run("git", "rev-list", commit).split()}
        studies = [study for study in cases.STUDIES if study.since in reached]
        runs = [case for case in cases.RUNS if case.since in reached]
        with tempfile.TemporaryDirectory() as folder:
            work = Path(folder)
            plugin = compile_plugin(release, work)
            for number, study in enumerate(studies):
                resume_folder(release, current, study, plugin, work / f"results-{number}")
            for number, case in enumerate(runs):
                resume_checkpoint(release, current, case, plugin, work / f"checkpoint-{number}")
        print(f"{commit}: its API, plugin, result folders and {len(runs)} checkpoints hold")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(sys.argv[1:])
