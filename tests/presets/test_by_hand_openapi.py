"""A description that is split over several files is not clean when one of its parts has a fault."""

from contextlib import closing

import pytest

from preset_case import Case
from preset_project import Project

WHOLE = 'openapi: 3.0.3\ninfo: {title: a, version: "1"}\npaths:\n  /a: {$ref: part.yaml}\n'
PART = 'get:\n  operationId: "a b"\n  responses: {"200": {description: a}}\n'


@pytest.mark.all
@pytest.mark.parametrize("name", ["redocly", "spectral"])
def test_a_fault_in_a_part_is_shown_in_the_whole(name, tmp_path):
    with closing(Project(Case.load(name), tmp_path)) as project:
        project.write("openapi.yaml", WHOLE)
        project.write("part.yaml", PART)
        [finding] = project.check("openapi.yaml").findings
    assert (finding["file"], finding["line"]) == ("openapi.yaml", 1)
    assert finding["message"].startswith("part.yaml:2: ")
