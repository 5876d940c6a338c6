"""Keeps yamllint's own two configs, and has it scan a text once where it would do so twice."""

from __future__ import annotations

import importlib
import os
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lintmux_tool import Tool


class Replay:
    """Gives the tokens of an earlier scan, as PyYAML's scanner would."""

    def __init__(self, tokens: list[Any]) -> None:
        self.rest = tokens[::-1]

    def check_token(self) -> bool:
        return bool(self.rest)

    def peek_token(self) -> Any:
        return self.rest[-1] if self.rest else None

    def get_token(self) -> Any:
        return self.rest.pop() if self.rest else None


class Scans:
    """Stands for the module `yaml`, in the check of syntax and then in the check of style."""

    def __init__(self, yaml: Any) -> None:
        vars(self).update(vars(yaml), parse=self.record, BaseLoader=self.replay)
        self.loader = yaml.BaseLoader
        self.scanned: dict[str, list[Any]] = {}

    def record(self, text: str, Loader: object) -> list[Any]:
        loader, tokens, events = self.loader(text), [], []
        get_token = loader.get_token

        def keep_token() -> Any:
            token = get_token()
            tokens.append(token)
            return token

        loader.get_token = keep_token
        while loader.check_event():
            events.append(loader.get_event())
        self.scanned = {text: tokens}
        return events

    def replay(self, text: str) -> Any:
        return Replay(self.scanned.pop(text)) if text in self.scanned else self.loader(text)


def prepare(tool: Tool) -> None:
    yamllint: Any = importlib.import_module("yamllint")
    yaml: Any = importlib.import_module("yaml")
    tool.require(yamllint.__version__, 1, 1)
    tool.require(yaml.__version__, 5, 6)
    yamllint.linter.yaml = yamllint.parser.yaml = Scans(yaml)

    load, configs = yaml.safe_load, {}
    for name in "default.yaml", "relaxed.yaml":
        with open(os.path.join(yamllint.__path__[0], "conf", name), encoding="utf-8") as file:
            text = file.read()
        configs[text] = load(text)
    # Each is given out once, since yamllint changes what it gets.
    yaml.safe_load = lambda text: configs.pop(text) if text in configs else load(text)
