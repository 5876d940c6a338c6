"""The ways in which a file is roughed up."""

import random
import re
from collections.abc import Callable

LEGACY = "code-page"
"""lintmux gets this kind in Windows-1252, and the bare tool the same text in UTF-8."""


def _mixed(text: str, chance: random.Random) -> str:
    return re.sub("\n", lambda _: chance.choice(["\n", "\r\n"]), text)


def _lone_cr(text: str, chance: random.Random) -> str:
    """Before a blank line if there is one, where it is least likely to break the code."""
    ends = list(re.finditer("\n(?=\n)", text)) or list(re.finditer("\n", text))
    if not ends:
        return f"{text}\r"
    at = chance.choice(ends[: len(ends) // 2 + 1]).start()
    return f"{text[:at]}\r {text[at + 1 :]}"


def _with_words(text: str, words: str) -> str:
    """Puts words at the start of strings and comments, and after "the" in prose."""
    places = r"""[=(,] ?["'](?=[A-Za-z]{2})|(?:\w.* #|//|/\*|--|!) (?=[A-Za-z])|\bthe """
    return re.sub(places, lambda match: f"{match[0]}{words} ", text)


def _legacy(text: str, _: random.Random) -> str:
    return _with_words(text, "café").encode("cp1252", "ignore").decode("cp1252")


def _tabs(text: str, _: random.Random) -> str:
    return re.sub(r"(?m)^(?:  )+", lambda match: "\t" * (len(match[0]) // 2), text)


ROUGHINGS: dict[str, Callable[[str, random.Random], str]] = {
    "crlf": lambda text, _: text.replace("\n", "\r\n"),
    "mixed": _mixed,
    "lone-cr": _lone_cr,
    "no-end": lambda text, _: text.rstrip("\n"),
    "bom": lambda text, _: f"\ufeff{text}",
    LEGACY: _legacy,
    "tabs": _tabs,
    "wide": lambda text, _: _with_words(text, "日本😀é"),
    "cut-short": lambda text, _: text[: len(text) * 2 // 3],
}
