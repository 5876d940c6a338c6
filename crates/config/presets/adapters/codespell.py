"""Keeps the two dictionaries that codespell uses by default."""

from __future__ import annotations

import importlib
import os
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lintmux_tool import Tool


def prepare(tool: Tool) -> None:
    tool.require(importlib.import_module("codespell_lib").__version__, 2, 2)
    codespell: Any = importlib.import_module("codespell_lib._codespell")
    build = codespell.build_dict
    names = ("dictionary.txt", "dictionary_rare.txt")
    kept: dict[str, Any] = {os.path.join(codespell._data_root, name): {} for name in names}
    for path, words in kept.items():
        build(path, words, set())

    def build_dict(path: str, misspellings: dict[str, Any], ignored: set[str]) -> None:
        if path not in kept:
            build(path, misspellings, ignored)
            return
        words = kept.pop(path)
        for word in ignored:
            words.pop(word, None)
        misspellings.update(words)

    codespell.build_dict = build_dict
