"""Keeps sqlfluff's rules. Dialects share grammar and may change it, so each run loads its own."""

from __future__ import annotations

import importlib
import os
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lintmux_tool import Tool

DISCOVERY = "sqlfluff.core.linter.discovery"


def prepare(tool: Tool) -> None:
    tool.require(importlib.import_module("sqlfluff").__version__, 3, 4)
    importlib.import_module("sqlfluff.core.rules").get_ruleset()
    for name in "sqlfluff.core.linter.runner", "multiprocessing.synchronize", "encodings.ascii":
        importlib.import_module(name)
    if DISCOVERY in sys.modules and tool.watch.folder in defaults():
        tool.watch.folder_users.discard(DISCOVERY)


def begin(tool: Tool) -> None:
    """The search for ignore files starts, by default, where sqlfluff was imported."""
    if DISCOVERY in sys.modules:
        moved = [os.getcwd() if each == tool.watch.folder else each for each in defaults()]
        sys.modules[DISCOVERY].paths_from_path.__defaults__ = tuple(moved)


def defaults() -> tuple[object, ...]:
    return tuple(sys.modules[DISCOVERY].paths_from_path.__defaults__)
