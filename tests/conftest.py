import os
import shutil
import tempfile
from pathlib import Path

import pytest

from harness import Gate, Sandbox
from parts import PER_CASE, Part


def pytest_ignore_collect(collection_path):
    """A later part lacks the packages that other files import."""
    part = os.environ.get("LINTMUX_TEST_PART")
    if part and not Part.parse(part).is_first and collection_path.match("test_*.py"):
        return collection_path.stem not in PER_CASE or None
    return None


def pytest_collection_modifyitems(config, items):
    if part := os.environ.get("LINTMUX_TEST_PART"):
        held = {item: Part.parse(part).holds(item.path.stem, values(item)) for item in items}
        config.hook.pytest_deselected(items=[item for item in items if not held[item]])
        items[:] = [item for item in items if held[item]]
    if os.environ.get("LINTMUX_TEST_ALL") != "1":
        for item in items:
            if item.get_closest_marker("all"):
                item.add_marker(pytest.mark.skip(reason="only `tests/run --all` runs this"))


def values(item):
    return list(item.callspec.params.values()) if hasattr(item, "callspec") else []


@pytest.fixture
def box():
    """A project, with a home and a temp folder of its own."""
    # Not pytest's tmp_path: a socket's path must be short.
    top = Path(tempfile.mkdtemp(prefix="lm")).resolve()
    sandbox = Sandbox(top)
    try:
        yield sandbox
        sandbox.finish()
    finally:
        sandbox.kill()
        shutil.rmtree(top, ignore_errors=True)


@pytest.fixture
def gate(box):
    """Holds each run of a fake linter until the test lets it go."""
    with Gate(box.top / "gate") as gate:
        yield gate
        # A run that is still on its way would fail at a closed gate, and the server would say so.
        box.finish()
