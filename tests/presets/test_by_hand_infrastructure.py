"""Linters of infrastructure code show what they show by hand."""

import subprocess

import pytest

from preset_case import Case
from preset_project import LINTMUX, Project

pytestmark = pytest.mark.all

OPEN_PORT = """resource "aws_security_group_rule" "ssh" {
  description = "SSH"
  type        = "ingress"
  protocol    = "tcp"
  from_port   = 22
  to_port     = 22
  cidr_blocks = ["0.0.0.0/0"]
}
"""


@pytest.fixture
def make(tmp_path):
    def make(name, files):
        project = Project(Case.load(name), tmp_path, "my café")
        for file, text in files.items():
            project.write(file, text)
        return project

    return make


def places(outcome):
    assert outcome.code == 1, outcome.stderr
    return {(finding["file"], finding["line"]) for finding in outcome.findings}


def test_tflint_fixes_only_the_file_that_it_is_given(make):
    other = 'output "other" {\n  value = "${var.name}"\n}\n'
    project = make("tflint", {"other.tf": other})
    command = [LINTMUX, "check", "--trust", "--no-cache", "--fix", "--tool", "tflint", "main.tf"]
    subprocess.run(command, cwd=project.root, env=project.env, input=b"", check=False)
    assert "${" not in (project.root / "main.tf").read_text(encoding="utf-8")
    assert (project.root / "other.tf").read_text() == other


def test_tflint_sees_the_rest_of_the_module_beside_unsaved_text(make):
    project = make("tflint", {"variables.tf": ""})
    text = 'variable "used" {\n  type = string\n}\nvariable "unused" {\n  type = string\n}\n'
    project.write("outputs.tf", 'output "used" {\n  value = var.used\n}\n')
    outcome = project.check("--stdin-filename", "variables.tf", stdin=text)
    assert places(outcome) == {("variables.tf", 4)}


def test_opa_checks_only_the_folder_that_the_project_names(make):
    files = {
        "Makefile": "lint:\n\topa check --strict policy\n",
        "policy/a.rego": "package a\n\nimport data.unused\n",
        "fixtures/broken.rego": "package\n",
    }
    assert places(make("opa", files).check()) == {("policy/a.rego", 3)}


def test_cue_gives_one_finding_for_a_conflict_between_files(make):
    files = {"sample.cue": "package sample\n\na: 1\n", "other.cue": "package sample\n\na: 2\n"}
    [finding] = make("cue", files).check().findings
    assert "conflicting values" in finding["message"]


def test_trivy_names_a_file_that_it_cannot_parse(make):
    clean = Case.load("trivy").settings["clean"]
    files = {"Dockerfile": clean, "good/main.tf": OPEN_PORT, "bad/main.tf": '\nresource "a" {\n'}
    assert places(make("trivy", files).check()) == {("good/main.tf", 7), ("bad/main.tf", 2)}


def test_checkov_names_a_file_that_it_cannot_parse(make):
    files = {
        ".checkov.yaml": "framework: [terraform]\ncheck: [CKV_AWS_24]\n",
        "good/main.tf": OPEN_PORT,
        "bad/main.tf": 'resource "a" {\n',
    }
    assert places(make("checkov", files).check()) == {("good/main.tf", 1), ("bad/main.tf", 1)}
