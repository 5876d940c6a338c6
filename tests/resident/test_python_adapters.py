"""Real tools in the Python host, on real code: each run gives the bytes of a cold one."""

import os
import random
import re
import sysconfig
from pathlib import Path

import pytest

from harness import REPOSITORY, TOOLS
from python_host import ADAPTERS, Host
from resident_sweep import SEED

CASES = REPOSITORY / "tests/presets/cases"
PRESETS = REPOSITORY / "crates/config/presets"
PREVIOUS = TOOLS / "pip/previous-python-all/bin"
FILES = int(os.environ.get("LINTMUX_FILES", "12"))
# `{}` is the file. Its text is on standard input too.
ARGUMENTS = {
    "bandit": "--quiet --format json {}",
    "bashate": "{}",
    "black": "--quiet --stdin-filename {} -",
    "cfn-lint": "--format json --template {}",
    "cmake-format": "-",
    "cmake-lint": "{} --suppress-decorations",
    "codespell": "--ignore-words-list=teh,isnt {}",
    "cpplint": "--quiet {}",
    "detect-secrets": "scan --no-verify {}",
    "djlint": "--lint --stdin-filename {} -",
    "doc8": "--quiet {}",
    "flake8": "--stdin-display-name {} -",
    "flawfinder": "--singleline --quiet --dataonly --columns -",
    "gitlint": "--msg-filename -",
    "isort": "--quiet --filename {} -",
    "mdformat": "-",
    "mypy": "--cache-dir ../cache {}",
    "proselint": "check --output-format json",
    "pycodestyle": "{}",
    "pydocstyle": "{}",
    "pyflakes": "",
    "pylint": "--output-format=json --persistent=n --from-stdin {}",
    "pymarkdown": "scan-stdin",
    "rstcheck": "{}",
    "sqlfluff": "lint --dialect ansi {}",
    "yamllint": "--format parsable -",
    "yapf": "",
}
ALWAYS_INSTALLED = {"bandit", "codespell", "yamllint"}


def resident_key(tool):
    found = re.search(r"(?m)^resident: (.*)", (PRESETS / f"{tool}.yaml").read_text())
    return found and found[1]


def without_time(output):
    return re.sub(rb'"generated_at": "[^"]*"', b"", output)


def compare(box, tool, texts, programs=TOOLS / "bin"):
    """Runs the tool on each of `texts`, by file name, in one host. Gives how many it declined."""
    box.git("init", "--quiet")
    adapter = None if resident_key(tool) == "python" else ADAPTERS / resident_key(tool)
    declined = 0
    with Host(box, programs / tool, adapter=adapter) as host:
        assert host.log.read_text() == ""
        for name, text in texts:
            box.write(name, text)
            arguments = ARGUMENTS[tool].replace("{}", name).split()
            # The first run teaches the host, and the second shows what it has learnt.
            first = host.run(*arguments, input=text)
            if "declined" in first:
                declined += 1
                continue
            host.finish_learning()
            cold = host.compare(*arguments, input=text, blur=without_time)
            assert without_time(first["stdout"]) == without_time(cold)
    return declined


def library_files():
    top = Path(sysconfig.get_path("stdlib"))
    files = [*top.glob("*.py"), *top.glob("[a-ru-z]*/*.py")]
    small = sorted(file for file in files if 2000 < file.stat().st_size < 15_000)
    chosen = random.Random(SEED).sample(small, FILES)
    return [(f"own_{file.name}", file.read_bytes()) for file in chosen]


def test_every_preset_with_the_python_host_is_compared():
    keys = {file.stem: resident_key(file.stem) or "" for file in PRESETS.glob("*.yaml")}
    hosted = {tool for tool, key in keys.items() if key == "python" or key.endswith(".py")}
    assert hosted == set(ARGUMENTS)


@pytest.mark.parametrize(
    "tool",
    [
        tool if tool in ALWAYS_INSTALLED else pytest.param(tool, marks=pytest.mark.all)
        for tool in ARGUMENTS
    ],
)
def test_a_presets_sample(box, tool):
    name = re.search(r'(?m)^file = "(.*)"', (CASES / tool / "case.toml").read_text())[1]
    assert compare(box, tool, [(name, (CASES / tool / name).read_bytes())]) == 0


@pytest.mark.all
@pytest.mark.parametrize("programs", [TOOLS / "bin", PREVIOUS], ids=["current", "previous"])
@pytest.mark.parametrize("tool", ["flake8", "pylint"])
def test_the_standard_library(box, tool, programs):
    assert compare(box, tool, library_files(), programs) <= FILES // 4


@pytest.mark.all
def test_yaml_whole_and_cut_short(box):
    choose = random.Random(SEED)
    texts = [file.read_bytes() for file in choose.sample(sorted(PRESETS.glob("*.yaml")), FILES)]
    texts += [text[choose.randrange(len(text)) :] for text in texts]
    assert compare(box, "yamllint", [("a.yaml", text) for text in texts]) == 0


@pytest.mark.all
def test_sqlfluff_looks_for_ignore_files_from_the_folder_of_the_run(box):
    file = box.write(box.root / "inner/a.sql", "select  1\n")
    box.write(".sqlfluffignore", "a.sql\n")
    arguments = ["lint", "--dialect", "ansi", str(file)]
    with Host(box, TOOLS / "bin/sqlfluff", adapter=ADAPTERS / "sqlfluff.py") as host:
        assert b"LT01" not in host.compare(*arguments)
        assert b"LT01" in host.compare(*arguments, folder=file.parent)
