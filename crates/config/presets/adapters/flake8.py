"""Keeps flake8's installed plugins. The project's local ones are loaded by each run."""

from __future__ import annotations

import importlib
import importlib.util
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lintmux_tool import Tool


def prepare(tool: Tool) -> None:
    tool.require(importlib.import_module("flake8").__version__, 6, 7)
    finder: Any = importlib.import_module("flake8.plugins.finder")
    plugins = list(finder._find_importlib_plugins())
    finder._find_importlib_plugins = lambda: iter(plugins)
    # In the order of a cold run, up to the first that is being worked on.
    for plugin in sorted(plugins):
        package = importlib.util.find_spec(plugin.entry_point.module.partition(".")[0])
        if not (package and package.origin and tool.watch.is_library(package.origin)):
            break
        plugin.entry_point.load()
