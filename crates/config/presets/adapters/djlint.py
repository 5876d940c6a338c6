"""Keeps the modules that djLint imports only once it has read its arguments."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lintmux_tool import Tool


def prepare(tool: Tool) -> None:
    tool.require(importlib.import_module("importlib.metadata").version("djlint"), 1, 1)
    for name in "settings", "src", "lint", "output":
        importlib.import_module(f"djlint.{name}")
