"""Which tests need `tests/install --all`."""

import tomllib

import pytest

from harness import REPOSITORY

INSTALLED = tomllib.loads((REPOSITORY / "tests/needs/presets.toml").read_text())["cases"]


def needing(preset, *values, id=None):
    """A test's parameters, for a test that runs the preset's real tool."""
    marks = [] if preset in INSTALLED else pytest.mark.all
    return pytest.param(*values, id=id or preset, marks=marks)
