"""Which part of `tests/run --all --part N/M` has which tools and tests.

The tests that every case gets are dealt out, by preset, to the parts after the first. The first
has all other tests.
"""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

TESTS = Path(__file__).resolve().parent
PER_CASE = {
    "test_fix_sweep",
    "test_format_sweep",
    "test_formatter_presets",
    "test_presets_awkward",
    "test_presets_line_ends",
    "test_presets_real",
    "test_suppress_round_trip",
    "test_suppress_sweep",
}
"""A test in one of these that takes a preset as a parameter needs only that preset's case."""


@dataclass(frozen=True)
class Part:
    number: int
    count: int

    @staticmethod
    def parse(text: str) -> "Part":
        match = re.fullmatch(r"(\d+)/(\d+)", text)
        if not match or not 1 <= int(match[1]) <= int(match[2]) or int(match[2]) < 2:
            raise ValueError(f"{text} is no part, such as 2/8")
        return Part(int(match[1]), int(match[2]))

    @property
    def is_first(self) -> bool:
        return self.number == 1

    def cases(self) -> list[str]:
        """Those whose tools it needs."""
        if self.is_first:
            return named_in_tests()
        return case_names()[self.number - 2 :: self.count - 1]

    def holds(self, module: str, parameters: list[object]) -> bool:
        names = (getattr(value, "name", value) for value in parameters if module in PER_CASE)
        preset = next((name for name in names if name in case_names()), None)
        return self.is_first if preset is None else not self.is_first and preset in self.cases()


@cache
def case_names() -> list[str]:
    return sorted(path.parent.name for path in TESTS.glob("presets/cases/*/case.toml"))


def named_in_tests() -> list[str]:
    """The presets whose name is in a test's name, or begins one of its strings."""
    files = (path for path in TESTS.glob("[a-z]*/*.py") if "_sweep_" not in path.name)
    text = "".join(path.read_text(encoding="utf-8") for path in files).replace("_", "-")
    return [
        name
        for name in case_names()
        if re.search(rf"""(["'/]|test-){re.escape(name.replace("_", "-"))}\b""", text)
    ]
