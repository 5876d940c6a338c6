"""A small seeded sample of the sweep. `fix_sweep.py` runs the whole of it."""

import pytest

from fix_sweep import sweep
from fix_sweep_marks import needing
from fix_sweep_rough import ROUGHINGS
from fix_sweep_tools import TOOLS
from preset_case import runnable_cases


@pytest.mark.parametrize("tool", [needing(tool.name, tool) for tool in TOOLS])
def test_fixes_are_the_tools_own(tool):
    result = sweep(tool, count=len(ROUGHINGS), in_editor=2, seed=1)
    assert result.faults + result.editor_faults == []
    assert len(result.left_whole) < result.fixed / 2, result.left_whole


def test_every_preset_with_a_fixer_is_swept():
    fixers = {"fix-command", "fix-reports"}
    fixing = [case.name for case in runnable_cases() if fixers & case.preset.keys()]
    assert sorted(tool.name for tool in TOOLS) == fixing, "give its case a [fix] table"
