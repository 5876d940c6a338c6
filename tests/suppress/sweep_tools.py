"""The installed linters, and readers of some of their reports that owe nothing to a preset."""

import json
import os
import subprocess
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent
TOOLS = Path(os.environ.get("LINTMUX_TOOLS") or HERE.parent / ".tools").resolve()
NODE_MODULES = TOOLS / "npm" / "shared" / "node_modules"


def run(root: Path, program: str, *arguments: str | Path) -> str:
    """Exit code 1 means findings. Anything above is a failure."""
    command = [TOOLS / "bin" / program, *arguments]
    done = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8", check=False)
    if done.returncode not in (0, 1):
        raise RuntimeError(f"{program} failed: {done.stderr}")
    return done.stdout


def ruff(root: Path, files: list[Path]) -> Iterator[tuple[str, int, int, str]]:
    for found in json.loads(
        run(root, "ruff", "check", "--no-cache", "--output-format=json", *files)
    ):
        yield (
            found["filename"],
            found["location"]["row"],
            found["location"]["column"],
            found["code"],
        )


def flake8(root: Path, files: list[Path]) -> Iterator[tuple[str, int, int, str]]:
    output = run(root, "flake8", "--jobs=1", "--format=%(row)d %(col)d %(code)s %(path)s", *files)
    for row in output.splitlines():
        line, column, rule, file = row.split(" ", 3)
        yield file, int(line), int(column), rule


def shellcheck(root: Path, files: list[Path]) -> Iterator[tuple[str, int, int, str]]:
    # As the preset does, it follows the files that a script sources.
    for found in json.loads(run(root, "shellcheck", "-x", "--format=json1", *files))["comments"]:
        yield found["file"], found["line"], found["column"], f"SC{found['code']}"


def eslint(root: Path, files: list[Path]) -> Iterator[tuple[str, int, int, str]]:
    for result in json.loads(run(root, "eslint", "--format=json", *files)):
        for found in result["messages"]:
            yield result["filePath"], found["line"], found["column"], found["ruleId"] or ""


READERS = {"eslint": eslint, "flake8": flake8, "ruff": ruff, "shellcheck": shellcheck}
