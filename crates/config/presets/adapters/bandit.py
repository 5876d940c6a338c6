"""Lets bandit run in any folder."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lintmux_tool import Tool


def prepare(tool: Tool) -> None:
    # rich keeps the folder for its tracebacks, and bandit uses only its progress bar.
    tool.watch.folder_users.discard("rich")
