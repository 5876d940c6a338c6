"""Python's tools, each in a project with an environment of its own that the sweep may change."""

import functools
import shutil
import subprocess
from pathlib import Path

from harness import TOOLS
from resident_sweep import Subject, rotate

PACKAGES = ".venv/lib/site-packages"
PYTHON_LINES = [
    "import os\n",
    "import helper\n\nprint(helper.greet(1), helper.LIMIT.upper())\n",
    "import vendored\n\nprint(vendored.size(1, 2), vendored.NAME)\n",
    "import textwrap\n\nprint(textwrap.dedent('a'), textwrap.own)\n",
    "import json\n\nprint(json.dumps(1).decode(), json.patched)\n",
    "import subprocess\n\nsubprocess.call('ls ' + input(), shell=True)\n",
    "def twice(a,b=[]):\n    assert a == None\n    return eval(b)\n",
    "class Point:\n    def move(self, step):\n        return self.x+step\n",
    "WORD = 'grüße, 世界'  # and a comment that makes the line longer than some allow\n",
    "print(missing)\n",
]
PYTHON_FILES = {"first.py": '"""First."""\n', "second.py": '"""Second."""\n'}
FLAKE8_PLUGIN = """\
def check(physical_line):
    if physical_line.startswith('\"\"\"'):
        return 0, "{}"
"""
PYLINT_PLUGIN = """\
from pylint.checkers import BaseChecker

class Own(BaseChecker):
    name = "own"
    msgs = {{"W9901": ("{}", "own-rule", "")}}

    def visit_module(self, node):
        self.add_message("own-rule", node=node, line=1)

def register(linter):
    linter.register_checker(Own(linter))
"""
BANDIT_PLUGIN = """\
import bandit
from bandit.core import test_properties

@test_properties.checks("File")
@test_properties.test_id("B991")
def check(context):
    return bandit.Issue(bandit.LOW, confidence=bandit.HIGH, text="{}", lineno=1)
"""
SQLFLUFF_PLUGIN = """\
from sqlfluff.core.plugin import hookimpl

@hookimpl
def load_default_config():
    return {{"core": {{"exclude_rules": "{}"}}}}
"""


def environment(box, tool, programs=TOOLS / "bin"):
    """Makes `.venv`, with the tool's script, and with its packages on the search path."""
    script = (programs / tool).read_text()
    python = script.partition("\n")[0].removeprefix("#!")
    venv = box.root / ".venv"
    subprocess.run([python, "-m", "venv", "--without-pip", venv], check=True)
    (packages,) = venv.glob("lib/python*/site-packages")
    (box.root / PACKAGES).symlink_to(packages)
    # Through a link in the environment, where installed packages are.
    (shared,) = Path(python).parents[1].glob("lib/python*/site-packages")
    for entry in shared.iterdir():
        if entry.name != "__pycache__":
            (packages / entry.name).symlink_to(entry)
    program = box.write(venv / "bin" / tool, script.replace(python, str(venv / "bin/python"), 1))
    program.chmod(0o755)
    box.write(".gitignore", ".venv\n")
    box.env.pop("PYTHONDONTWRITEBYTECODE", None)
    box.env["PYTHONPYCACHEPREFIX"] = str(box.top / "bytecode")


def plugin(group, entry, template, *words):
    """A change that installs a plugin, rewrites it with each of `words`, and then removes it.

    They differ in length, since Python keeps the bytecode of a file of the same size and second.
    """
    module, metadata = f"{PACKAGES}/own_plugin.py", f"{PACKAGES}/own_plugin-1.0.dist-info"
    rewrite = rotate(module, *map(template.format, words), None)

    def change_plugin(box, random):
        folder, draft = box.root / metadata, box.top / "metadata"
        if not folder.exists():
            rewrite(box, random)
            box.write(draft / "METADATA", "Metadata-Version: 2.1\nName: own-plugin\nVersion: 1.0\n")
            box.write(draft / "entry_points.txt", f"[{group}]\n{entry}\n")
            draft.rename(folder)
            return
        if (box.root / module).read_text() == template.format(words[-1]):
            folder.rename(draft)
        rewrite(box, random)

    return change_plugin


def patch(package, file, old, new):
    """A change to one of the tool's own files, in place, as an upgrade or a debugger makes it."""

    def patch_tool(box, _):
        folder = box.root / PACKAGES / package
        if not (box.top / package).exists():
            # In one step, since the server may run the tool at any moment.
            (box.top / "link").symlink_to(shutil.copytree(folder, box.top / package))
            (box.top / "link").replace(folder)
        text = (folder / file).read_text()
        assert len(old) == len(new) and (old in text or new in text)
        with (folder / file).open("r+") as stream:
            stream.write(text.replace(*((new, old) if new in text else (old, new))))

    return patch_tool


IMPORTS = [
    rotate(
        "helper.py",
        "LIMIT = 1\n\n\ndef greet():\n    pass\n",
        "import json\n\njson.patched = LIMIT = 'a'\n\n\ndef greet(name):\n    return name\n",
        None,
    ),
    rotate(
        f"{PACKAGES}/vendored.py",
        "def size(a: int) -> int:\n    return a\n",
        "NAME = 1\n\n\ndef size(a: int, b: str) -> int:\n    return a\n",
        None,
    ),
    # It hides a module of the standard library that a host may have seen.
    rotate("textwrap.py", "own = 1\n", None),
]


def subject(tool, *changes, files=None, **fields):
    def set_up(box):
        environment(box, tool)
        for name, text in (files or {}).items():
            box.write(name, text)

    python = {"language": "python", "lines": PYTHON_LINES, "comment": "# {}\n"}
    fields = python | {"files": fields.pop("documents", PYTHON_FILES)} | fields
    return Subject(tool=tool, changes=changes, set_up=set_up, **fields)


pyproject = functools.partial(rotate, "pyproject.toml")
SUBJECTS = [
    subject(
        "pylint",
        *IMPORTS,
        rotate(
            ".pylintrc",
            "[MAIN]\nload-plugins=own_checker\nmax-line-length=60\n",
            "[MAIN]\ninit-hook=import sys; sys.path.append('lib')\nload-plugins=local_checker\n",
            "[MAIN]\ndisable=C\nignored-modules=json\nload-plugins=pylint.extensions.docstyle\n",
            None,
        ),
        rotate(f"{PACKAGES}/own_checker.py", *map(PYLINT_PLUGIN.format, ["Second", "One"])),
        rotate("lib/local_checker.py", *map(PYLINT_PLUGIN.format, ["Four", "Three"])),
        patch("pylint", "checkers/variables.py", '"Unused %s"', '"Futile %s"'),
        files={
            f"{PACKAGES}/own_checker.py": PYLINT_PLUGIN.format("One"),
            "lib/local_checker.py": PYLINT_PLUGIN.format("Three"),
        },
    ),
    subject(
        "flake8",
        rotate(
            ".flake8",
            "[flake8]\nmax-line-length = 60\nextend-ignore = E402\n",
            "[flake8]\n[flake8:local-plugins]\nextension = L = local_check:check\npaths = lib\n",
            None,
        ),
        rotate("lib/local_check.py", *map(FLAKE8_PLUGIN.format, ["L102 second", "L101 one"])),
        plugin(
            "flake8.extension", "X = own_plugin:check", FLAKE8_PLUGIN, "X101 one", "X102 second"
        ),
        patch("pyflakes", "messages.py", "imported but unused", "imported for naught"),
        files={"lib/local_check.py": FLAKE8_PLUGIN.format("L101 one")},
    ),
    subject(
        "bandit",
        pyproject("[tool.bandit]\nskips = ['B101']\n", "[tool.bandit]\nskips = ['B602']\n", None),
        rotate("bandit.yaml", "skips: [B404]\n", None),
        plugin("bandit.plugins", "own = own_plugin:check", BANDIT_PLUGIN, "One", "Second"),
        patch("bandit", "plugins/asserts.py", "Use of assert detected", "An assert was detected"),
    ),
    subject(
        "mypy",
        *IMPORTS[:2],
        rotate(
            "mypy.ini", "[mypy]\nstrict = True\n", "[mypy]\nignore_missing_imports = True\n", None
        ),
        rotate(
            f"{PACKAGES}/vendored-stubs/__init__.pyi", "def size() -> str: ...\n", "NAME: int\n"
        ),
    ),
    subject(
        "black",
        pyproject(
            "[tool.black]\nline-length = 30\n",
            "[tool.black]\nskip-string-normalization = true\n",
            None,
        ),
        format_command=["black", "--quiet", "--stdin-filename", "{}", "-"],
    ),
    subject(
        "isort",
        *IMPORTS[:1],
        # With settings in a file of its own, it rewrites a copy, which no host does.
        rotate(".editorconfig", "[*]\nfloat_to_top = true\n", "[*]\nno_sections = true\n", None),
        documents={"first.py": "import zlib, helper\nimport yaml\n", "second.py": "import b, a\n"},
        format_command=["isort", "--quiet", "--filename", "{}", "-"],
    ),
    subject(
        "yamllint",
        rotate(
            ".yamllint",
            "extends: relaxed\n",
            "extends: base.yaml\nrules: {truthy: disable}\n",
            "extends: default\nrules: {quoted-strings: enable, line-length: {max: 20}}\n",
            None,
        ),
        rotate("base.yaml", "rules: {key-ordering: enable}\n", "rules: {colons: enable}\n"),
        patch(
            "yamllint",
            "conf/default.yaml",
            "  trailing-spaces: enable",
            "# trailing-spaces: enable",
        ),
        files={"base.yaml": "rules: {colons: enable}\n"},
        language="yaml",
        documents={"first.yaml": "---\nz: 1\n", "second.yaml": "b:   yes\n"},
        lines=[
            "a:   on\n",
            "list: [1,2 ,3]\n",
            "text: |\n  grüße, 世界 \n",
            "nested:\n   - a\n   -  'b'  #note\n",
            "broken: [\n",
            "alias: *nowhere\n",
            "\n\n\n",
        ],
    ),
    subject(
        "sqlfluff",
        rotate(
            ".sqlfluff",
            "[sqlfluff]\ndialect = postgres\n",
            "[sqlfluff]\ndialect = sqlite\nmax_line_length = 20\n",
            "[sqlfluff]\ndialect = ansi\n",
        ),
        rotate("sql/.sqlfluff", "[sqlfluff]\nexclude_rules = layout\n", None),
        plugin("sqlfluff", "own = own_plugin", SQLFLUFF_PLUGIN, "CP01", "layout"),
        files={".sqlfluff": "[sqlfluff]\ndialect = ansi\n"},
        language="sql",
        documents={"first.sql": "SELECT 1;\n", "sql/second.sql": "select  2;\n"},
        lines=[
            "SELECT a,b from t;\n",
            "select a::int FROM t  where b ILIKE 'ü';\n",
            "SELECT * FROM t AS u JOIN v ON u.a=v.a;\n",
            "SELECT {{ 1 + 1 }}  AS two;\n",
        ],
        comment="-- {}\n",
    ),
]
BY_NAME = {each.tool: each for each in SUBJECTS}
