"""Every preset that has a suppression, and how to try it: from `places/*.toml`, or its case."""

import importlib
import sys
import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from sweep_tools import HERE

sys.path.append(str(HERE.parent / "presets"))
preset_case: Any = importlib.import_module("preset_case")


@dataclass(frozen=True)
class Linter:
    """The fields after `case` are the keys of its table, which `like` may take from another.

    `@N` stands for a number that differs each time, and `@TOOLS` for the folder of the tools.
    """

    name: str
    case: Any
    language: str
    path: str
    """Where a copy of a file goes."""
    config: dict[str, str] = field(default_factory=dict)
    """Files to add to those of the preset's case."""
    own_config: bool = False
    """Each copy is a project of its own, because they would clash."""
    corpus: str = ""
    texts: list[str] = field(default_factory=list)
    """Files full of awkward places."""
    fault: str = ""
    """Code with findings on its first line, to be put under each spelling of a directive."""
    head: str = ""
    foot: str = ""
    other: str = ""
    """The rule that those directives name."""
    comment: str = "@"
    """What makes a comment of a template that has no marker."""
    focus: list[str] = field(default_factory=lambda: ["*"])
    """The rules that the awkward places are made for."""
    broken: list[str] = field(default_factory=list)
    """Rules which show that a file of the corpus is not a whole program."""
    disturbed: list[str] = field(default_factory=list)
    """Rules that judge the new comment itself, or whether another is beside it."""

    def has(self, *forms: str) -> bool:
        return any(form in self.templates for form in forms)

    @property
    def templates(self) -> dict[str, Any]:
        return dict(self.case.preset["suppress"])

    def copy_path(self, number: int) -> Path:
        return Path(self.path.replace("@N", str(number)))


def load() -> list[Linter]:
    tables: dict[str, dict[str, Any]] = {}
    for path in sorted((HERE / "places").glob("*.toml")):
        for name, table in tomllib.loads(path.read_text(encoding="utf-8")).items():
            like = tables[table.pop("like")] if "like" in table else {}
            tables[name] = like | {key.replace("-", "_"): value for key, value in table.items()}
    return [
        Linter(case.name, case, **(defaults(case) | (tables.get(case.name) or own(case, tables))))
        for case in preset_case.runnable_cases()
        if "suppress" in case.preset
    ]


def own(case: Any, tables: dict[str, dict[str, Any]]) -> dict[str, Any]:
    """The case's `[suppress]` table. Unless it gives other texts, the sample is one."""
    table = case.fields("suppress")
    like = tables[table.pop("like")] if "like" in table else {}
    return {"texts": [case.sample], **like, **table}


def defaults(case: Any) -> dict[str, Any]:
    language = "cpp" if case.file.endswith(".cc") else case.listed("languages")[0]
    return {"language": language, "path": f"copy@N/{case.file}"}


LINTERS = load()
MOST_USED: list[str] = preset_case.most_used()
