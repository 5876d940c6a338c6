"""A small seeded sample of the sweep. `fix_sweep.py` runs the whole of it."""

import pytest
import yaml

from fix_sweep import sweep
from fix_sweep_marks import needing
from fix_sweep_rough import ROUGHINGS
from fix_sweep_tools import TOOLS
from harness import REPOSITORY


@pytest.mark.parametrize("tool", [needing(tool.name, tool) for tool in TOOLS])
def test_fixes_are_the_tools_own(tool):
    result = sweep(tool, count=len(ROUGHINGS), in_editor=2, seed=1)
    assert result.faults + result.editor_faults == []
    assert len(result.left_whole) < result.fixed / 2, result.left_whole


def test_every_preset_with_a_fixer_is_swept():
    presets = (REPOSITORY / "crates/config/presets").glob("*.yaml")
    fixing = {
        path.stem
        for path in presets
        if yaml.safe_load(path.read_bytes()).keys() & {"fix-command", "fix-reports"}
    }
    assert fixing == {tool.name for tool in TOOLS}
