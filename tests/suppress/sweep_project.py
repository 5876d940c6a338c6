"""A scratch project that holds many copies of files, and its linter run on them."""

import importlib
import json
import shutil
import subprocess
from collections import defaultdict
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from suppress_editor import Editor, harness
from sweep_linters import Linter
from sweep_tools import READERS, TOOLS

preset_project: Any = importlib.import_module("preset_project")


@dataclass(frozen=True, order=True)
class Finding:
    """`line` and `column` count from 0."""

    line: int
    column: int
    rule: str


Findings = dict[Path, list[Finding]]
"""A file on which the linter failed has no entry."""

# mypy adds this note to an error on a line whose comment names other codes.
REMARK = 'not covered by "type: ignore'


class Copies:
    def __init__(self, linter: Linter, scratch: Path) -> None:
        self.linter = linter
        self._project = preset_project.Project(linter.case, scratch)
        self._root: Path = self._project.root
        self._numbers = count(1)
        self.failure = ""
        (self._root / linter.case.file).unlink()
        for name, text in linter.config.items():
            self._project.write(name, text.replace("@TOOLS", str(TOOLS)) + "\n")
        self._config_files = [path for path in self._root.iterdir() if path.is_file()]
        settings = {
            "languages": {linter.language: [linter.name]},
            "tools": {linter.name: {"lint-timeout": "10m"}},
            "trusted": [f"{self._root}/**"],
            "max-findings": 0,
            "lint-generated": True,
        }
        self._config = scratch / "config.yaml"
        self._config.write_text(json.dumps(settings), encoding="utf-8")

    def add(self, text: str) -> Path:
        path = self._root / self.linter.copy_path(next(self._numbers))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())
        for file in self._config_files if self.linter.own_config else []:
            shutil.copy(file, path.parent)
        return path

    def editor(self) -> Editor:
        return Editor(self._root, self._config, self._project.env)

    def lint(self, files: list[Path]) -> Findings:
        """What the linter says of these files on disk, whatever lintmux's directives say."""
        if not files or self.linter.name not in READERS:
            return self.check(files, "--show-suppressed")
        found = defaultdict(list)
        for file, line, column, rule in READERS[self.linter.name](self._root, files):
            found[self._root / file].append(Finding(max(line - 1, 0), max(column - 1, 0), rule))
        return {file: sorted(found[file]) for file in files}

    def check(self, files: list[Path], *flags: str) -> Findings:
        """What `lintmux check` says. After a failure, each half of the files is tried alone."""
        if not files:
            return {}
        command = [harness.BINARY, "-c", self._config, "check", "--no-cache", "--format", "json"]
        done = subprocess.run(
            [*command, "--tool", self.linter.name, *flags, *files],
            cwd=self._root,
            env=self._project.env,
            capture_output=True,
            check=False,
        )
        if done.returncode not in (0, 1):
            if len(files) == 1:
                self.failure = done.stderr.decode(errors="replace")
                return {}
            half = len(files) // 2
            return self.check(files[:half], *flags) | self.check(files[half:], *flags)
        found = defaultdict(list)
        for each in map(json.loads, done.stdout.splitlines()):
            if REMARK not in each["message"]:
                finding = Finding(each["line"] - 1, each["column"] - 1, each["rule"] or "")
                found[self._root / each["file"]].append(finding)
        return {file: sorted(found[file]) for file in files}

    def close(self) -> None:
        self._project.close()
