"""Runs the commands and snippets that the manual shows: python .ci/manual.py [--update] [PAGE...]

Run it with a Python that has the dualhedge package. It works in a copy of the checkout.

    sh       runs in Bash, and must succeed.
    console  runs each command after "$ ", which must print the lines that follow it. A line "..."
             stands for any further lines. --update rewrites those lines in the page.
    yaml     is saved if its first line is "# NAME.yaml", and must pass `check` if it has a horizon.
    python   runs after the page's earlier Python blocks.

A comment on the line before a block changes that. <!-- ci: --episodes 20 --> shortens a slow
comparison, whose output is then not compared, and <!-- ci: skip, REASON --> leaves the block out.
Java snippets are tested by DocumentedSnippetsTest.
"""

import argparse
import math
import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(
    r"(?:<!-- ci: (?P<note>[^\n]*) -->\n)? *```(?P<language>\w+)\n(?P<text>.*?)^ *```", re.M | re.S
)
COMMAND = re.compile(r"^\$ (?P<command>(?:.*[\\|]\n)*.*\n)(?P<output>(?:(?!\$ ).*\n)*)", re.M)
NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?")

# Another processor may round differently, which a simulation of a search can magnify.
RELATIVE_TOLERANCE = 0.02
ABSOLUTE_TOLERANCE = 1e-9


class Mismatch(Exception):
    """A block does not do what the page says."""


@dataclass(frozen=True)
class Block:
    line: int
    language: str
    note: str
    text: str


def blocks(page: str) -> Iterator[Block]:
    for found in BLOCK.finditer(page):
        line = page.count("\n", 0, found.start("text"))
        yield Block(line, found["language"], found["note"] or "", textwrap.dedent(found["text"]))


def run(command: list[str], folder: Path) -> str:
    done = subprocess.run(command, cwd=folder, input="", capture_output=True, encoding="utf-8")
    if done.returncode:
        raise Mismatch(f"exit status {done.returncode}\n{done.stdout}{done.stderr}")
    return done.stdout


def shell(script: str, note: str, folder: Path) -> str:
    if note:
        script = re.sub(r" --episodes \S+", "", script)
        script = re.sub(r"dualhedge (evaluate|paper)\b", rf"\g<0> {note}", script)
    return run(["bash", "-euo", "pipefail", "-c", script], folder)


def same_line(shown: str, printed: str) -> bool:
    return NUMBER.sub("#", shown).split() == NUMBER.sub("#", printed).split() and all(
        math.isclose(float(a), float(b), rel_tol=RELATIVE_TOLERANCE, abs_tol=ABSOLUTE_TOLERANCE)
        for a, b in zip(NUMBER.findall(shown), NUMBER.findall(printed), strict=True)
    )


def as_shown(printed: str, shown: str) -> list[str]:
    """What a command printed, cut where the page cuts it."""
    lines, kept = printed.splitlines(), shown.splitlines()
    return [*lines[: len(kept) - 1], "..."] if kept[-1:] == ["..."] else lines


def console(block: Block, folder: Path) -> Iterator[tuple[str, str]]:
    """Each command whose output differs, as the page has it and as it should be."""
    for found in COMMAND.finditer(block.text):
        printed = as_shown(shell(found["command"], block.note, folder), found["output"])
        shown = found["output"].splitlines()
        if not block.note and not (
            len(shown) == len(printed) and all(map(same_line, shown, printed))
        ):
            yield found[0], "$ " + found["command"] + "".join(line + "\n" for line in printed)


def problem(block: Block, folder: Path) -> None:
    named = re.match(r"# (\S+\.yaml)\b", block.text)
    file = folder / (named[1] if named else "snippet.yaml")
    file.write_text(block.text, encoding="utf-8")
    if re.search(r"^horizon:", block.text, re.M):
        run(["./dualhedge", "check", file.name], folder)


def faults(page: Path, folder: Path, update: bool) -> Iterator[str]:
    text = page.read_text(encoding="utf-8")
    python = ""
    for block in blocks(text):
        try:
            if block.note.startswith("skip"):
                continue
            if block.language == "sh":
                shell(block.text, block.note, folder)
            elif block.language == "yaml":
                problem(block, folder)
            elif block.language == "python":
                python += block.text
            elif block.language == "console":
                for shown, printed in console(block, folder):
                    if not update:
                        raise Mismatch(f"the page shows\n{shown}but it gives\n{printed}")
                    text = text.replace(shown, printed)
                    page.write_text(text, encoding="utf-8")
        except Mismatch as mismatch:
            yield f"{page.name}, line {block.line}: {mismatch}"
    try:
        run([sys.executable, "-c", python], folder)
    except Mismatch as mismatch:
        yield f"{page.name}, Python: {mismatch}"


def main() -> int:
    parser = argparse.ArgumentParser(description="Runs what the manual shows.")
    parser.add_argument("--update", action="store_true", help="rewrite the outputs in the pages")
    parser.add_argument("pages", nargs="*", type=Path)
    options = parser.parse_args()
    pages = options.pages or [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    failed = False
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "checkout"
        shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns("target", ".git"))
        for page in pages:
            print(page.name, flush=True)
            for fault in faults(page, folder, options.update):
                print(fault, flush=True)
                failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
