"""A small seeded sample of the sweep. `format_sweep.py` runs the whole of it."""

import tomllib

import pytest

from format_sweep import ROUGHINGS, sweep
from format_sweep_tools import FORMATTERS
from harness import REPOSITORY
from preset_case import format_cases

INSTALLED = tomllib.loads((REPOSITORY / "tests/needs/features.toml").read_text())["cases"]


def test_every_formatter_preset_is_swept():
    names = [case.name for case in format_cases()]
    assert sorted(tool.name for tool in FORMATTERS) == names, "add `by-hand` to its case's [format]"


@pytest.mark.parametrize(
    "tool",
    [
        pytest.param(tool, id=tool.name, marks=[] if tool.name in INSTALLED else pytest.mark.all)
        for tool in FORMATTERS
    ],
)
def test_it_formats_as_the_bare_tool_does(tool):
    trials = sweep(tool, count=len(ROUGHINGS), seed=1)
    assert [trial.describe() for trial in trials if trial.is_wrong] == []
