"""A preset and its case, as they are kept on disk. docs/presets.md describes case.toml."""

import json
import os
import re
import subprocess
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml

REPOSITORY = Path(__file__).resolve().parents[2]
PRESETS = REPOSITORY / "crates" / "config" / "presets"
CASES = Path(__file__).resolve().parent / "cases"
TOOLS = Path(os.environ.get("LINTMUX_TOOLS") or REPOSITORY / "tests" / ".tools").resolve()
CASE_KEYS = {
    "file",
    "clean",
    "second",
    "syntax-error",
    "broken-config",
    "plain",
    "not-run",
    "version",
    "teardown",
    "env",
    "install",
    "finding",
    "fix",
    "format",
    "suppress",
    "awkward",
}

Table = dict[str, Any]


@dataclass(frozen=True)
class Case:
    """`preset` is the YAML file, and `settings` is case.toml, empty if there is none."""

    name: str
    preset: Table
    settings: Table

    @staticmethod
    def load(name: str) -> "Case":
        preset = yaml.load((PRESETS / f"{name}.yaml").read_bytes(), yaml.CSafeLoader)
        path = CASES / name / "case.toml"
        settings = tomllib.loads(path.read_text(encoding="utf-8")) if path.exists() else {}
        return Case(name, preset, settings)

    @property
    def folder(self) -> Path:
        return CASES / self.name

    @property
    def file(self) -> str:
        return str(self.settings["file"])

    @property
    def sample(self) -> str:
        return (self.folder / self.file).read_bytes().decode()

    @property
    def other_files(self) -> dict[str, str]:
        """What lies beside the sample, such as the tool's config."""
        paths = {path.relative_to(self.folder).as_posix(): path for path in self.folder.rglob("*")}
        return {
            name: path.read_bytes().decode()
            for name, path in paths.items()
            if path.is_file() and name not in (self.file, "case.toml", "recorded.json")
        }

    @property
    def env(self) -> dict[str, str]:
        variables = self.settings.get("env", {})
        return {name: value.replace("${TOOLS}", str(TOOLS)) for name, value in variables.items()}

    @property
    def is_runnable(self) -> bool:
        return "not-run" not in self.settings

    @property
    def second(self) -> str:
        """Where the batch test puts its copy of the sample."""
        file = Path(self.file)
        copy = file.with_stem(f"{file.stem}2") if file.suffix else file.parent / "more" / file.name
        return str(self.settings.get("second", copy))

    @property
    def expected(self) -> list[Table]:
        return list(self.settings.get("finding", []))

    @property
    def awkward(self) -> Table:
        return dict(self.settings.get("awkward", {}))

    @property
    def recording(self) -> Table | None:
        path = self.folder / "recorded.json"
        return json.loads(path.read_text(encoding="utf-8")) if path.exists() else None

    @property
    def reads_unsaved_text(self) -> bool:
        if self.preset.get("lint-stdin"):
            return True
        return self.preset.get("lint-tempfile", True) and not self.preset.get("lint-workspace")

    @property
    def is_from_npm(self) -> bool:
        return "npm" in self.settings.get("install", {})

    @property
    def pinned_version(self) -> str | None:
        """The tool's version, if the case chooses or states it. Its package is the first."""
        install = self.settings.get("install", {})
        pins = [pin for kind in ("conda", "pip", "npm", "cargo") for pin in install.get(kind, [])]
        return re.split("[=@]", pins[0])[-1] if pins else self.settings.get("version")

    def listed(self, key: str) -> list[str]:
        """A key of the preset, where one value stands for a list of one."""
        value = self.preset.get(key) or []
        return [str(item) for item in (value if isinstance(value, list) else [value])]

    def tear_down(self, root: Path, env: dict[str, str]) -> None:
        """Stops what the tool leaves running."""
        if command := self.settings.get("teardown"):
            subprocess.run(command, cwd=root, env=env, capture_output=True, check=False)

    def fields(self, table: str) -> Table:
        """A table of case.toml, with its keys spelt as Python names."""
        return {key.replace("-", "_"): value for key, value in self.settings.get(table, {}).items()}


@cache
def all_cases() -> list[Case]:
    return [Case.load(name) for name in sorted(path.stem for path in PRESETS.glob("*.yaml"))]


def lint_cases() -> list[Case]:
    """The presets that run a linter: neither built-in checks nor formatters."""
    return [case for case in all_cases() if "lint-command" in case.preset]


def runnable_cases() -> list[Case]:
    """The linters that can be installed."""
    return [case for case in lint_cases() if case.is_runnable]


def format_cases() -> list[Case]:
    """The formatters that can be installed."""
    return [case for case in all_cases() if "format-command" in case.preset and case.is_runnable]


@cache
def most_used() -> list[str]:
    path = REPOSITORY / "tests" / "needs" / "presets.toml"
    return list(tomllib.loads(path.read_text(encoding="utf-8"))["cases"])
