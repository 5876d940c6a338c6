"""Python's real tools in the real server. LINTMUX_SEED tries other sequences."""

import pytest

from python_subjects import BY_NAME
from resident_sweep import SEED, soak, sweep


@pytest.mark.parametrize(("tool", "steps"), [("flake8", 6), ("pylint", 3)])
def test_a_sample(box, tool, steps):
    sweep(box, BY_NAME[tool], steps)


@pytest.mark.all
@pytest.mark.parametrize("seed", range(SEED, SEED + 2))
@pytest.mark.parametrize("tool", BY_NAME)
def test_every_answer_is_the_cold_one(box, tool, seed):
    sweep(box, BY_NAME[tool], 40, seed)


@pytest.mark.all
@pytest.mark.parametrize("tool", ["flake8", "pylint"])
def test_memory_is_flat(box, tool):
    soak(box, BY_NAME[tool], 5000)
