"""A small seeded sample of the sweep. `sweep.py` runs the whole of it."""

import pytest

from sweep import sweep
from sweep_linters import LINTERS, MOST_USED
from sweep_tools import READERS

# These two are by far the slowest.
ALWAYS = set(MOST_USED) - {"pylint", "pyright"}


@pytest.mark.parametrize(
    "linter",
    [
        pytest.param(linter, id=linter.name, marks=() if linter.name in ALWAYS else pytest.mark.all)
        for linter in LINTERS
    ],
)
def test_no_suppression_is_wrong(linter):
    trials = sweep(linter, real=10 if linter.name in READERS else 0, awkward=6, seed=1)
    assert [trial.describe() for trial in trials if trial.faults] == []
    # The corpus differs between machines, and some places have no room for the linter's comment.
    assert sum(trial.native for trial in trials) > len(trials) / 2
