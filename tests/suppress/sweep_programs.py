"""A digest of each file's program without its comments, or None if it does not parse."""

import ast
import hashlib
import json
import re
import subprocess
import warnings
from collections.abc import Callable
from pathlib import Path

import yaml

from sweep_tools import HERE, NODE_MODULES


def digest(program: str | bytes) -> str:
    return hashlib.sha256(program.encode() if isinstance(program, str) else program).hexdigest()


def python_programs(files: list[Path]) -> list[str | None]:
    def tree(file: Path) -> str | None:
        try:
            with warnings.catch_warnings(action="ignore"):
                return digest(ast.dump(ast.parse(file.read_bytes())))
        except (SyntaxError, ValueError):
            return None

    return [tree(file) for file in files]


def shell_programs(files: list[Path]) -> list[str | None]:
    def printed(file: Path) -> str | None:
        command: list[str | Path] = ["bash", "--pretty-print", "-O", "extglob", file]
        done = subprocess.run(command, capture_output=True, check=False)
        # bash prints an empty line in place of each comment between top-level commands.
        return None if done.returncode else digest(re.sub(rb"\n+", b"\n", b"\n" + done.stdout))

    return [printed(file) for file in files]


def javascript_programs(files: list[Path]) -> list[str | None]:
    command: list[str | Path] = ["node", HERE / "syntax_trees.cjs", NODE_MODULES / "eslint", *files]
    return list(json.loads(subprocess.run(command, capture_output=True, check=True).stdout))


def yaml_programs(files: list[Path]) -> list[str | None]:
    def events(file: Path) -> str | None:
        try:
            return digest(repr(list(yaml.parse(file.read_bytes()))))
        except yaml.YAMLError:
            return None

    return [events(file) for file in files]


PARSERS: dict[str, Callable[[list[Path]], list[str | None]]] = {
    "javascript": javascript_programs,
    "python": python_programs,
    "sh": shell_programs,
    "yaml": yaml_programs,
}


def programs(language: str, files: list[Path]) -> list[str | None]:
    """In a language with no parser here, only the linter can tell that a program changed."""
    return PARSERS[language](files) if language in PARSERS else ["unknown" for _ in files]
