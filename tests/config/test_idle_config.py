"""Config that would do nothing either works as it was meant, or says so with its place."""

import pytest

BROKEN = "{\n"


def said(box, *arguments):
    done = box.run(*arguments)
    return done.stdout + done.stderr


@pytest.mark.parametrize("name", [".lintmux.yml", "../home/.config/lintmux/config.yml"])
def test_a_yml_file_is_read_unless_a_yaml_file_is_beside_it(box, name):
    box.write("a.json", BROKEN)
    box.write(name, "rules: {'json-syntax:*': off}\n")
    assert box.check("a.json") == []
    box.write(name.replace(".yml", ".yaml"), "version: 2\n")
    words = said(box, "check", "a.json")
    assert "json-syntax:syntax" in words
    assert ".yml: is not read" in words


def test_a_yml_file_needs_trust_and_can_get_it(box):
    box.write("a.txt", "x\n")
    box.write(".lintmux.yml", {"languages": {"text": [{"lint-command": "echo ${INPUT}:1:x"}]}})
    assert box.check("a.txt", code=2) == []
    box.run("trust")
    assert len(box.check("a.txt")) == 1


@pytest.mark.parametrize("name", [".lintmux.json", ".lintmux.toml", ".lintmuxrc"])
def test_a_config_of_another_name_is_named(box, name):
    box.write(name, "")
    assert f"{name}: is not read: a project's config is named .lintmux.yaml" in said(box, "check")


@pytest.mark.parametrize(
    ("config", "words"),
    [
        ("languages:\n  pyhton: [ruff]", "named `pyhton`; the nearest is `python`"),
        ("languages:\n  yaml.ansible: []\nx-a:\n  b: c", None),
        ("languages:\n  haml: []\n  demo: []", None),
        ("filetypes:\n  '*.x': pyton", "the nearest is `python`"),
        ("filetypes:\n  '*.x': pyton\nlanguages: {pyton: [ruff]}", None),
        ("languages:\n  python: [ruf]", "the nearest is `ruff`"),
        ("languages:\n  python: [ruf: {lint-timeout: 1s}]", "the nearest is `ruff`"),
        ("languages:\n  python: [{lint-source: x}]", "`x` is no preset and has no command"),
        ("tools:\n  flak8: {lint-timeout: 1s}", "the nearest is `flake8`"),
        ("tools:\n  shared: {lint-timeout: 1s}", None),
        ("tools:\n  ruff: {timeout: 1s}", "the nearest is `lint-timeout`"),
        ("rules:\n  ruff: off", "did you mean `ruff:*`?"),
        ("rules:\n  ruff.F401: off", "did you mean `ruff:F401`?"),
        ("rules:\n  ruf:F401: off", "did you mean `ruff:F401`?"),
        ("rules:\n  prettier/prettier: off\n  clippy::all: off\n  python:S100: off", None),
        ("overrides:\n  - {files: [a], rules: {mypy: off}}", "did you mean `mypy:*`?"),
        ("overrides:\n  - {rules: {E1: off}}", "this override has no `files`"),
        ("\nignore: [vendor]", "unknown key `ignore`\n"),
    ],
)
def test_what_does_nothing_is_named_with_its_line(box, config, words):
    box.write("a.json", "{}\n")
    box.write(".lintmux.yaml", config + "\n")
    errors = box.run("check", "--trust", "a.json").stderr
    if words is None:
        assert ".lintmux.yaml" not in errors
    else:
        assert ".lintmux.yaml:2:" in errors
        assert words in errors


@pytest.mark.parametrize(
    "entry",
    [
        "[ruff: {lint-args: [--select, E225, --preview]}]",
        "\n    - ruff:\n      lint-args: [--select, E225, --preview]",
        "{ruff: {lint-args: [--select, E225, --preview]}}",
    ],
)
def test_keys_under_a_name_in_a_list_go_on_top_of_that_tool_and_need_trust(box, entry):
    box.write("a.py", "import os\nx=1\n")
    box.write(".lintmux.yaml", f"tools: {{ruff: {{prefix: P}}}}\nlanguages:\n  python: {entry}\n")
    found = box.check("--trust", "a.py")
    assert [(f["rule"], f["message"][:3]) for f in found] == [("E225", "[P]")]
    assert "E225" not in [f["rule"] for f in box.check("a.py", code=2)]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("not a pair", "is no `[section]`"),
        ("lintmux.ruff.severity = of", "`lintmux.ruff.severity` must be"),
        ("lintmux.ruff.F401 = off", "unknown key"),
        ("lintmx.ruff.severity = off", "unknown key"),
        ("lintmux.ruf.severity = off", "the nearest is `ruff`"),
        ("generated_code = yes", "must be true or false"),
    ],
)
def test_a_wrong_line_of_editorconfig_is_named_and_costs_no_other(box, line, words):
    box.write(".editorconfig", f"root = true\n[*]\n{line}\nlintmux.json-syntax.severity = off\n")
    box.write("a.json", BROKEN)
    done = box.run("check", "a.json")
    assert "json-syntax:syntax" not in done.stdout
    for output in [done.stderr, said(box, "doctor", "a.json")]:
        assert ".editorconfig:3:1: " in output
        assert words in output


def test_keys_after_a_broken_header_do_not_join_the_section_before(box):
    box.write(".editorconfig", "[*]\n[b.json\nlintmux.json-syntax.severity = off\n")
    box.write("a.json", BROKEN)
    assert len(box.check("a.json")) == 1


def test_an_editorconfig_that_is_not_about_lintmux_is_not_judged(box):
    box.write(".editorconfig", "[*]\nnot a pair\n")
    box.write("a.json", "{}\n")
    assert ".editorconfig" not in said(box, "check", "a.json")


def test_the_editor_is_told_of_a_wrong_line_in_editorconfig(box):
    box.write(".editorconfig", "[*]\nlintmux.ruff.severity = of\n")
    client = box.start()
    client.open("a.json", "{}\n", "json")
    assert ".editorconfig:2:1" in client.message()


@pytest.mark.parametrize("paths", [["a.json"], ["a.json", "b.json"], ["sub"]])
def test_an_excluded_file_is_called_excluded(box, paths):
    for name in ["a.json", "sub/a.json"]:
        box.write(name, BROKEN)
    box.write("b.json", "{}\n")
    box.write(".lintmux.yaml", "exclude: [a.json]\n")
    words = said(box, "check", *paths)
    assert "a.json: it matches `exclude`" in words
    assert "No linter applies" not in words
