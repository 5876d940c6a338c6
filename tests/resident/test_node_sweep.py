"""Every answer of the Node host equals a cold run's. LINTMUX_SEED chooses other sequences."""

import pytest

from node_subjects import SUBJECTS
from resident_sweep import soak, sweep

SAMPLE = {"eslint": 8, "prettier": 5}
SOAKED = ["eslint", "typed-project", "typed-service", "stylelint", "markdownlint", "prettier"]


@pytest.mark.parametrize("name", SAMPLE)
def test_a_sample(box, name):
    sweep(box, SUBJECTS[name], SAMPLE[name])


@pytest.mark.all
@pytest.mark.parametrize("name", SUBJECTS)
def test_every_change_comes_up(box, name):
    subject = SUBJECTS[name]
    sweep(box, subject, 4 * len(subject.changes) + 4)


@pytest.mark.all
@pytest.mark.parametrize("name", [*SOAKED, "cspell"])
def test_memory_is_flat(box, name):
    soak(box, SUBJECTS[name], 5000)
