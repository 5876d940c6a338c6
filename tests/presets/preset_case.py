"""A preset and its case, as they are kept on disk. docs/presets.md describes case.toml."""

import json
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

REPOSITORY = Path(__file__).resolve().parents[2]
PRESETS = REPOSITORY / "crates" / "config" / "presets"
CASES = Path(__file__).resolve().parent / "cases"
CASE_KEYS = {
    "file",
    "clean",
    "second",
    "syntax-error",
    "broken-config",
    "plain",
    "not-run",
    "teardown",
    "env",
    "install",
    "finding",
    "format",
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
        preset = yaml.safe_load((PRESETS / f"{name}.yaml").read_text(encoding="utf-8"))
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
    def pinned_version(self) -> str | None:
        """The tool's version, if the case chooses it. Its package is the first."""
        install = self.settings.get("install", {})
        pins = [pin for kind in ("conda", "pip", "npm") for pin in install.get(kind, [])]
        return re.split("[=@]", pins[0])[-1] if pins else None

    def listed(self, key: str) -> list[str]:
        """A key of the preset, where one value stands for a list of one."""
        value = self.preset.get(key) or []
        return [str(item) for item in (value if isinstance(value, list) else [value])]


def all_cases() -> list[Case]:
    return [Case.load(name) for name in sorted(path.stem for path in PRESETS.glob("*.yaml"))]


def lint_cases() -> list[Case]:
    """The presets that run a linter: neither built-in checks nor formatters."""
    return [case for case in all_cases() if "lint-command" in case.preset]


def runnable_cases() -> list[Case]:
    """The linters that can be installed."""
    return [case for case in lint_cases() if "not-run" not in case.settings]


def most_used() -> list[str]:
    path = REPOSITORY / "tests" / "needs" / "presets.toml"
    return list(tomllib.loads(path.read_text(encoding="utf-8"))["cases"])
