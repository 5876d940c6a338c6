"""A small seeded sample of the sweep. `sweep.py` runs the whole of it."""

import pytest

from sweep import sweep
from sweep_linters import LINTERS


@pytest.mark.parametrize("linter", LINTERS, ids=[linter.name for linter in LINTERS])
def test_no_suppression_is_wrong(linter):
    trials = sweep(linter, count=20, seed=1)
    assert [trial.describe() for trial in trials if trial.faults] == []
    # The corpus differs between machines, and a script's first command has no comment of its own.
    assert sum(trial.native for trial in trials) >= 12
