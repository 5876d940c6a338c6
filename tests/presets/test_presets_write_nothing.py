"""A tool's own config cannot make a plain run write, nor keep its findings from being shown.

`Project.check` fails if anything in the project changes.
"""

import json
from dataclasses import dataclass, field

import pytest

from preset_case import CASES, Case, most_used
from preset_project import Project, describe

OWN = "<own>"


@dataclass
class Setting:
    """In `files`, OWN is the text of the case's own file, None removes it, and ~ is the home."""

    preset: str
    name: str
    files: dict[str, str | None]
    outputs: list[str] = field(default_factory=list)
    """What an earlier run by hand has left."""


MYPY_PLUGIN = "from mypy.plugin import Plugin\ndef plugin(version): return Plugin\n"
FLAKE8_PLUGIN = "def check(physical_line): return None\n"
FLAKE8_LOCAL = "[flake8:local-plugins]\nextension = X1 = own:check\npaths = .\n"
PYLINT_PLUGIN = "[MAIN]\ninit-hook=import sys; sys.path.append('.')\nload-plugins=own\n"
DJLINT_RULE = """\
- rule: {name: X001, message: Own, python_module: own}
"""
CHECKSTYLE = """\
<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
  "https://checkstyle.org/dtds/configuration_1_3.dtd">
<module name="Checker">
  <property name="cacheFile"
            value="target/checked"/>
  <module name="FileTabCharacter"/>
  <module name="TreeWalker"><module name="MemberName"/><module name="UpperEll"/></module>
</module>
"""
PDEPEND = """\
<symfony:container xmlns:symfony="http://symfony.com/schema/dic/services"
    xmlns="http://pdepend.org/schema/dic/pdepend">
  <config><cache><driver>file</driver><location>build/pdepend</location></cache></config>
</symfony:container>
"""
MENDED = {
    **{"path": "sample.py", "name": "bad-return", "description": "", "concise_description": ""},
    **{"line": 1, "column": 70, "stop_line": 1, "stop_column": 71, "code": -2, "severity": "error"},
}
TSCONFIG = {"strict": True, "lib": ["es5"], "types": []}


def tsconfig(**options):
    return {"tsconfig.json": json.dumps({"compilerOptions": TSCONFIG | options})}


SETTINGS = [
    Setting("bandit", "output", {".bandit": "[bandit]\noutput = out.txt\n"}, ["out.txt"]),
    Setting("cfn-lint", "output_file", {"~/.cfnlintrc": "output_file: out.txt\n"}, ["out.txt"]),
    Setting("cfn-lint", "own rules", {"~/.cfnlintrc": "append_rules: [rules]\n", "rules/a.py": ""}),
    Setting("checkstyle", "cacheFile", {"checkstyle.xml": CHECKSTYLE}, ["target/checked"]),
    Setting("chktex", "-o", {".chktexrc": "CmdLine { -o out.txt }\n"}, ["out.txt"]),
    Setting(
        "commitlint",
        "TypeScript config",
        {
            ".commitlintrc.json": None,
            "commitlint.config.ts": "export default require('./rules.json') as object;\n",
            "rules.json": (CASES / "commitlint/.commitlintrc.json").read_text(),
            "node_modules/.keep": "",
        },
    ),
    Setting(
        "djlint",
        "own rules",
        {".djlint_rules.yaml": DJLINT_RULE, "own.py": "def run(*args, **keys): return []\n"},
    ),
    Setting("flake8", "output-file", {".flake8": "[flake8]\noutput-file = out\n"}, ["out"]),
    Setting("flake8", "plugin", {".flake8": FLAKE8_LOCAL, "own.py": FLAKE8_PLUGIN}),
    Setting(
        "gitlint", "own rules", {".gitlint": "[general]\nextra-path=rules\n", "rules/a.py": ""}
    ),
    Setting("luacheck", "cache", {".luacheckrc": "cache = 'out'\n"}),
    Setting("mypy", "junit_xml", {"mypy.ini": "[mypy]\njunit_xml = out.xml\n"}, ["out.xml"]),
    Setting("mypy", "cache_dir", {"mypy.ini": "[mypy]\ncache_dir = out\n"}),
    Setting(
        "mypy",
        "reports",
        {"mypy.ini": "[mypy]\nlinecount_report = out\nany_exprs_report = out\n"},
        ["out/linecount.txt"],
    ),
    Setting("mypy", "plugin", {"mypy.ini": "[mypy]\nplugins = own.py\n", "own.py": MYPY_PLUGIN}),
    Setting("phpmd", "cache", {"pdepend.xml": PDEPEND}, ["build/other"]),
    Setting(
        "pylint",
        "output-format",
        {".pylintrc": "[REPORTS]\noutput-format = json:out.json,colorized\n"},
        ["out.json"],
    ),
    Setting(
        "pylint",
        "output-format in TOML",
        {"pyproject.toml": '[tool.pylint.reports]\noutput-format = "json:out.json"\n'},
        ["out.json"],
    ),
    Setting("pylint", "plugin", {".pylintrc": PYLINT_PLUGIN, "own.py": "def register(_): ...\n"}),
    Setting(
        "pyrefly",
        "baseline",
        {
            "pyrefly.toml": f'{OWN}baseline = "known.json"\nbaseline-auto-update = true\n',
            "known.json": json.dumps({"errors": [MENDED]}),
        },
    ),
    Setting("tidy", "error-file", {"~/.tidyrc": "error-file: out.txt\n"}, ["out.txt"]),
    Setting("tidy", "write-back", {"~/.tidyrc": "write-back: yes\noutput-file: out.html\n"}),
    Setting("tsc", "generateTrace", tsconfig(generateTrace="out")),
    Setting(
        "tsc", "emit", tsconfig(composite=True, outDir="out", tsBuildInfoFile="info"), ["info"]
    ),
]


def marked(setting):
    marks = [] if setting.preset in most_used() else pytest.mark.all
    return pytest.param(setting, id=f"{setting.preset} {setting.name}", marks=marks)


def prepare(setting, scratch):
    project = Project(Case.load(setting.preset), scratch, "my café")
    project.env.pop("PYTHONDONTWRITEBYTECODE", None)
    for name, text in setting.files.items():
        path = project.root / name
        if name.startswith("~/"):
            project.env["HOME"] = str(scratch)
            (scratch / name.removeprefix("~/")).write_text(text)
        elif text is None:
            path.unlink()
        else:
            project.write(name, text.replace(OWN, path.read_text() if path.exists() else ""))
    return project


def assert_finds_the_expected(case, outcome):
    assert outcome.code == 1, outcome.stderr
    own = [finding for finding in outcome.findings if finding["file"] == case.file]
    assert describe(own, case.sample) == case.expected


@pytest.mark.parametrize("setting", [marked(setting) for setting in SETTINGS])
def test_a_setting_that_writes_is_overruled(setting, tmp_path):
    project = prepare(setting, tmp_path)
    case = project.case
    assert_finds_the_expected(case, project.check(case.file))
    # A temp mirror would link to these, and let the tool write through.
    for output in setting.outputs:
        project.write(output, "earlier\n")
    if "lint-batch-command" in case.preset:
        project.write(case.second, case.sample)
        assert_finds_the_expected(case, project.check("--jobs", "1", case.file, case.second))
    if case.reads_unsaved_text:
        project.write(case.file, case.settings["clean"])
        unsaved = project.check("--stdin-filename", case.file, stdin=case.sample)
        assert_finds_the_expected(case, unsaved)


def test_pylint_draws_no_import_graph(tmp_path):
    files = {
        ".pylintrc": "[REPORTS]\nreports = y\nimport-graph = a.gv\n",
        "a.py": "import sample\n",
    }
    assert prepare(Setting("pylint", "graph", files), tmp_path).check("a.py").findings
