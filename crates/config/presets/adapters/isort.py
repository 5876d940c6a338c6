"""Lets isort run in any folder."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lintmux_tool import Tool


def prepare(tool: Tool) -> None:
    tool.require(importlib.import_module("isort").__version__, 5, 9)
    # Its default settings keep the folder, but the command makes its own. A compiled module has no
    # frame, so what it does counts as the importer's.
    tool.watch.folder_users -= {"isort.settings", "importlib._bootstrap"}
