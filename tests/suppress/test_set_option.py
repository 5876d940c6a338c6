"""`lintmux: set` with real linters. The oracle is the bare tool, with the value in its config."""

import json
import re
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import pytest

PRESETS = Path(__file__).resolve().parents[2] / "crates/config/presets"


@dataclass
class Case:
    """A limit with the values 2, 3 and 4, times `unit`, and code that comes to a given size."""

    tool: str
    option: str
    file: str
    config: str
    settings: Callable[[int], str | dict]
    code: Callable[[int, int], str]
    comment: str = "# {}"
    unit: int = 1

    def directive(self, verb, size=None):
        value = f" {size * self.unit}" if size else ""
        return self.comment.format(f"lintmux: {verb} {self.tool}:{self.option}{value}") + "\n"


def parameters(count):
    return ", ".join("abcdef"[:count])


def long_line(start, end=""):
    return lambda n, size: (start.format(n) + "x " * 150)[: size * 30 - len(end) - 1] + f"x{end}\n"


def python_function(n, size):
    return f"def f{n}({parameters(size)}):\n    return missing\n"


def python_branches(n, size):
    return f"def f{n}(a):\n" + "    if a:\n        a()\n" * (size - 1) + "    return missing\n"


def eslint_config(rules):
    return f"export default [{{rules: {json.dumps(rules | {'no-undef': 2})}}}];\n"


CASES = [
    Case(
        "ruff",
        "line-length",
        "a.py",
        "ruff.toml",
        lambda n: f'lint.pycodestyle.max-line-length = {n}\nlint.select = ["E501", "F"]\n',
        long_line('v{} = missing + "', '"'),
        unit=30,
    ),
    Case(
        "ruff",
        "max-args",
        "a.py",
        "ruff.toml",
        lambda n: f'[lint]\nselect = ["PLR0913", "F"]\npylint.max-args = {n}\n',
        python_function,
    ),
    Case(
        "flake8",
        "max-complexity",
        "a.py",
        ".flake8",
        lambda n: f"[flake8]\nmax-complexity = {n}\nextend-ignore = E3\n",
        python_branches,
    ),
    Case(
        "pylint",
        "max-args",
        "a.py",
        ".pylintrc",
        lambda n: f"[main]\nmax-args = {n}\ndisable = C, W\n",
        python_function,
    ),
    Case(
        "eslint",
        "max-len",
        "a.js",
        "eslint.config.mjs",
        lambda n: eslint_config({"max-len": [1, {"code": n, "ignorePattern": r"^\w+ v1\b"}]}),
        long_line('let v{} = missing + "', '";'),
        "// {}",
        unit=30,
    ),
    Case(
        "stylelint",
        "selector-max-class",
        "a.css",
        "package.json",
        lambda n: {
            "stylelint": {
                "rules": {"block-no-empty": True},
                "overrides": [
                    {
                        "files": ["*.css"],
                        "rules": {"selector-max-class": [n, {"severity": "warning"}]},
                    }
                ],
            }
        },
        lambda n, size: ".a" * size + " {\n}\n",
        "/* {} */",
    ),
    Case(
        "yamllint",
        "line-length",
        "a.yaml",
        ".yamllint",
        lambda n: f"rules:\n  line-length: {{max: {n}, level: warning}}\n  colons: enable\n",
        long_line("k{}:  "),
        unit=30,
    ),
]
LANGUAGES = {".py": "python", ".js": "javascript", ".css": "css", ".yaml": "yaml"}
SLOW = {"pylint": pytest.mark.all, "stylelint": pytest.mark.all}


def bare(box, tool, file):
    """Each finding's line and message, with the severity where the tool has any."""
    arguments = {
        "ruff": ["check", "--no-cache", "--output-format=concise"],
        "pylint": ["--msg-template={path}:{line}:{column}: {msg_id} {msg}"],
        "eslint": ["--format=json"],
        "stylelint": ["--formatter=json"],
        "yamllint": ["--format=parsable"],
    }
    command = [tool, *arguments.get(tool, []), file]
    done = subprocess.run(command, cwd=box.root, env=box.env, capture_output=True, text=True)
    if tool == "eslint":
        found = json.loads(done.stdout)[0]["messages"]
        return [
            (it["line"], it["message"], [0, "warning", "error"][it["severity"]]) for it in found
        ]
    if tool == "stylelint":
        found = json.loads(done.stderr)[0]["warnings"]
        return [(it["line"], it["text"].rsplit(" (", 1)[0], it["severity"]) for it in found]
    if tool == "yamllint":
        found = re.findall(r"(?m)^\S+:(\d+):\d+: \[(\w+)\] (.*) \(\S+\)$", done.stdout)
        return [(int(line), message, severity) for line, severity, message in found]
    found = re.findall(r"(?m)^\S+:(\d+):\d+: \w+ (.*)", done.stdout)
    return [(int(line), message, None) for line, message in found]


def prepare(box, case):
    """Writes the project. Gives the text, and the bare tool's findings with and without ranges."""
    parts = [
        (3, case.code(0, 4)),
        (3, case.directive("set-scope", 4)),
        (4, case.code(2, 4)),
        (3, case.code(3, 4)),
        (2, case.directive("set", 2) + case.code(1, 3) + case.code(4, 3)),
        (2, case.directive("set-scope", 4)),
        (4, case.code(5, 5)),
        (2, case.code(6, 3)),
        (3, case.directive("restore") + case.code(7, 3) + case.code(8, 4)),
    ]
    text = "".join(part for _, part in parts)
    size_at = [size for size, part in parts for _ in part.splitlines()]
    box.write(case.file, text)
    expected = []
    for size in (2, 4, 3):
        box.write(case.config, case.settings(size * case.unit))
        found = bare(box, case.tool, case.file)
        expected += [each for each in found if size_at[each[0] - 1] == size]
    assert sorted(expected) != sorted(found)
    box.configure({"languages": {LANGUAGES[Path(case.file).suffix]: [case.tool]}})
    return text, sorted(expected), sorted(found)


@pytest.mark.parametrize(
    "case",
    [pytest.param(it, id=f"{it.tool}:{it.option}", marks=SLOW.get(it.tool, ())) for it in CASES],
)
def test_each_range_has_the_findings_of_the_bare_tool_with_its_value(box, case):
    text, expected, plain = prepare(box, case)
    has_severity = expected[0][2] is not None
    box.write(f"plain{Path(case.file).suffix}", case.code(0, 4))
    for arguments in ([], [case.file, f"plain{Path(case.file).suffix}"]):
        found = [each for each in box.check("--trust", *arguments) if each["file"] == case.file]
        assert expected == sorted(
            (it["line"], it["message"], it["severity"] if has_severity else None) for it in found
        )

    file = box.start().open(case.file, language=LANGUAGES[Path(case.file).suffix], text=text)

    def shows(findings, moved=0):
        wanted = [(line + moved, message) for line, message, _ in findings]
        return lambda found: (
            wanted == sorted((it["range"]["start"]["line"] + 1, it["message"]) for it in found)
        )

    assert file.diagnostics(shows(expected))
    # Findings move with an edit by themselves, so these edits also change what there is to find.
    file.set(text.replace("lintmux:", "lintmux;"))
    assert file.diagnostics(shows(plain))
    file.set(case.comment.format("one") + "\n" + text)
    assert file.diagnostics(shows(expected, moved=1))


@pytest.mark.all
@pytest.mark.parametrize("case", CASES[1:], ids=lambda case: case.tool)
def test_the_tool_takes_every_listed_option_at_both_ends_of_its_range(box, case):
    listed = re.search(r"(?ms)^options:\n(.*?)^\S", (PRESETS / f"{case.tool}.yaml").read_text())[1]
    options = re.findall(r"(?m)^  ([\w-]+):(.*)", listed)
    rules = {name: [2, {"max": 9}] if "per-line" in name else [2, 9] for name, _ in options}
    settings = {
        "eslint": eslint_config(rules),
        "stylelint": {"stylelint": {"rules": dict.fromkeys(rules, 9)}},
    }
    box.write(case.config, settings.get(case.tool, case.settings(9)))
    box.configure({"languages": {LANGUAGES[Path(case.file).suffix]: [case.tool]}})
    for key, default in (("min", 0), ("max", 1_000_000)):
        values = {
            name: (re.findall(rf"{key}: (\d+)", keys) or [default])[0] for name, keys in options
        }
        lines = [f"lintmux: set {case.tool}:{name} {value}" for name, value in values.items()]
        for start in range(0, len(lines), 8):
            text = "".join(case.comment.format(line) + "\n" for line in lines[start : start + 8])
            box.write(case.file, text + case.code(0, 3))
            done = box.run("check", "--trust", "--format", "json", case.file)
            assert done.returncode in (0, 1), done.stderr
            assert "-directive" not in done.stdout


def where(findings):
    return [(each["file"], each["line"], each["rule"]) for each in findings]


@pytest.mark.parametrize(
    ("case", "arguments", "config"),
    [
        (CASES[0], ["--select=E501", "--line-length", "90"], None),
        (CASES[1], ["--select=PLR0913", "--config", "lint.pylint.max-args=3"], None),
        (CASES[2], ["--max-complexity=3", "--select=C"], None),
        (CASES[4], ["--no-config-lookup", "--rule", "max-len: [2, 90, 2]"], None),
        (CASES[5], ["--config", "own.json"], {"rules": {"selector-max-class": 3}}),
        (CASES[6], ["-c", "own.json"], {"rules": {"line-length": {"max": 90}}}),
        (CASES[6], ["-d", "rules: {line-length: {max: 90}}"], None),
    ],
    ids=["ruff", "ruff-config", "flake8", "eslint", "stylelint", "yamllint", "yamllint-data"],
)
def test_a_value_wins_over_the_projects_own_arguments(box, case, arguments, config):
    box.write("own.json", config or {})
    box.write(case.file, case.code(0, 4) + case.directive("set", 4) + case.code(2, 4))
    tool = {"use": case.tool, "lint-args": arguments}
    box.configure({"languages": {LANGUAGES[Path(case.file).suffix]: [tool]}})
    assert [each["line"] for each in box.check("--trust", case.file)] == [1]


@pytest.mark.parametrize(
    ("case", "config"),
    [
        (CASES[4], eslint_config({"max-len": "off"})),
        (CASES[5], {"stylelint": {"rules": {"selector-max-class": None, "block-no-empty": True}}}),
    ],
    ids=["eslint", "stylelint"],
)
def test_a_rule_that_is_off_stays_off(box, case, config):
    box.write(case.config, config)
    box.write(case.file, case.directive("set", 2) + case.code(0, 4))
    found = box.check("--trust", "--tool", case.tool, case.file)
    assert [each["rule"] in ("no-undef", "block-no-empty") for each in found] == [True]


@pytest.mark.parametrize(
    ("tool", "config", "settings", "option"),
    [
        ("ruff", "ruff.toml", 'exclude = ["out"]\nlint.select = ["E501"]\n', "line-length"),
        pytest.param(
            "flake8",
            ".flake8",
            "[flake8]\nexclude = out\n",
            "max-line-length",
            marks=pytest.mark.all,
        ),
    ],
)
def test_a_file_that_the_tools_walk_leaves_out_stays_left_out(box, tool, config, settings, option):
    box.write(config, settings)
    text = f'# lintmux: set-scope {tool}:{option} 20\nvalue = "one two three four"\n'
    for name in ("in/a.py", "out/a.py"):
        box.write(name, text)
    box.write("out/b.py", text + f'other = "{"word " * 30}"\n')
    for _ in ("cold", "cached"):
        assert where(box.check("--trust", "--tool", tool)) == [("in/a.py", 2, "E501")]


IMPORTS = "    from collections import OrderedDict, Counter, defaultdict\n"
SORTED = "    from collections import Counter, OrderedDict, defaultdict\n"
WRAPPED = (
    "    from collections import (\n"
    "        Counter,\n        OrderedDict,\n        defaultdict,\n    )\n"
)


@pytest.mark.parametrize("unsafe", ["false", "true"], ids=["reported fixes", "own fixer"])
def test_bulk_fixes_keep_to_the_values_of_each_range(box, unsafe):
    box.write("ruff.toml", f'line-length = 50\nunsafe-fixes = {unsafe}\nlint.select = ["I"]\n')
    shape = "def f():\n{}\n\n# lintmux: set-scope ruff:line-length 80\ndef g():\n{}\n\ndef h():\n{}"
    text, fixed = shape.format(IMPORTS, IMPORTS, IMPORTS), shape.format(WRAPPED, SORTED, WRAPPED)
    path = box.write("a.py", text)
    assert box.check("--fix") == []
    assert path.read_text() == fixed

    file = box.start().open("b.py", text, "python")
    (action,) = file.actions(only=["source.fixAll"])
    file.apply(action)
    assert file.text == fixed


def test_a_fix_that_reaches_under_other_values_is_not_made(box):
    box.write("ruff.toml", 'line-length = 50\nlint.select = ["I"]\n')
    text = f"import sys\n\n# lintmux: set ruff:line-length 80\n{SORTED.lstrip()}"
    path = box.write("a.py", text)
    assert where(box.check("--fix")) == [("a.py", 1, "I001")]
    assert path.read_text() == text
