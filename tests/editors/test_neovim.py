"""Real linters in real Neovim."""

import subprocess

import pytest

from drivers.editor import SHIPPED, eventually
from drivers.neovim import Neovim

USER_CONFIG = r"""
version: 2
root-markers: [.git/]
tools:
  shell:
    lint-command: shellcheck --format gcc -
    lint-stdin: true
    lint-formats: ['%f:%l:%c: %trror: %m', '%f:%l:%c: %tarning: %m', '%f:%l:%c: %tote: %m']
    lint-rule-pattern: '\[(SC\d+)\]$'
    suppress:
      next-line: '# shellcheck disable=${RULE}'
  types:
    lint-command: mypy --show-column-numbers --no-native-parser --cache-dir /dev/null ${INPUT}
    lint-columns: bytes
    lint-formats: ['%f:%l:%c: %trror: %m']
    lint-rule-pattern: '\[([a-z-]+)\]$'
    suppress:
      line: '# type: ignore[${RULE}]'
  filtered:
    lint-command: pyright --outputjson ${INPUT}
    lint-jq: '.generalDiagnostics[] | {file, message, severity, range, rule}'
    suppress:
      line: '# pyright: ignore[${RULE}]'
"""
SCRIPT = '#!/bin/sh\necho "é😀" $1\n'
REPOSITORY_FILES = {
    "app.py": ('print("é😀", missing)\n', [("F821", "missing")]),
    "run.sh": (SCRIPT, [("SC2086", "$1")]),
    "data.yaml": ("---\nname: é😀\nname: again\n", [("key-duplicates", "name")]),
    "README.md": ("# Title\n\nSee é http://example.com now.\n", [("MD034", "http://example.com")]),
    "Dockerfile": ("FROM debian:latest\n", [("DL3007", "FROM debian:latest")]),
    "web/main.js": ('export const a = ["é😀", absent];\n', [("no-undef", "absent")]),
}
SEVERITIES = {"ERROR": "error", "WARN": "warning", "INFO": "information", "HINT": "hint"}


@pytest.fixture
def nvim(box):
    box.git("init")
    with Neovim(box) as editor:
        yield editor


def bare(box, *command):
    return subprocess.run(command, cwd=box.root, env=box.env, capture_output=True, text=True)


def test_shellcheck_on_stdin(box, nvim):
    box.configure(USER_CONFIG + "languages: {sh: [shell]}")
    box.write("run.sh", "#!/bin/sh\n")
    nvim.open("run.sh")
    nvim.type(':set formatoptions=<CR>oname=$1<CR>echo "é😀" $name<Esc>')
    nvim.expect(("SC2086", "$name"))

    nvim.act("Suppress SC2086 on this line", at="$name")
    nvim.expect()
    nvim.save()
    assert "# shellcheck disable=SC2086\necho" in nvim.text()
    assert bare(box, "shellcheck", "run.sh").returncode == 0
    assert nvim.notices() == []
    nvim.quit()


@pytest.mark.parametrize(
    ("tool", "program", "rule", "comment"),
    [
        ("types", "mypy", "arg-type", "# type: ignore[arg-type]"),
        ("filtered", "pyright", "reportArgumentType", "# pyright: ignore[reportArgumentType]"),
    ],
)
def test_a_type_checker_sees_an_unsaved_buffer_and_its_relative_import(
    box, nvim, tool, program, rule, comment
):
    box.configure(USER_CONFIG + f"languages: {{python: [{tool}]}}")
    box.write("shop/__init__.py", "")
    box.write("shop/prices.py", "def double(price: int) -> int:\n    return price * 2\n")
    box.write("shop/cart.py", 'from .prices import double\n\nlabel = "ten"\n')
    saved = box.files()
    nvim.open("shop/cart.py")
    nvim.type('Goprint("é😀", double(label))<Esc>')
    nvim.expect((rule, "label"))
    assert box.files() == saved

    nvim.act(f"Suppress {rule} on this line", at="label))")
    nvim.expect()
    nvim.save()
    assert nvim.text().endswith(f"double(label))  {comment}\n")
    done = bare(box, program, "shop/cart.py")
    assert done.returncode == 0, done.stdout
    assert nvim.notices() == []
    nvim.quit()


def test_a_repository_without_config_gets_what_check_finds(box, nvim):
    for name, (text, _) in REPOSITORY_FILES.items():
        box.write(name, text)
    box.write("eslint.config.mjs", 'export default [{ rules: { "no-undef": "error" } }];\n')
    # Beside a chosen linter, those that judge style run only when they are chosen too.
    box.write(".yamllint", "---\nextends: default\n")
    box.write(".markdownlint.json", "{}\n")
    box.write(".hadolint.yaml", "---\nignored: []\n")

    shown = []
    for name, (text, marks) in REPOSITORY_FILES.items():
        nvim.open(name)
        if name.endswith(".js"):
            assert "eslint" in nvim.choose("Trust this project")
        nvim.expect(*marks)
        for found in nvim.findings():
            line, start, end_line, end = found["place"]
            lines = text.encode().split(b"\n")
            column, end_column = (
                len(lines[line][:start].decode()),
                len(lines[end_line][:end].decode()),
            )
            place = (line + 1, column + 1, end_line + 1, end_column + 1)
            severity = SEVERITIES[found["severity"]]
            shown.append((name, *place, severity, found["tool"], found["rule"], found["message"]))

    keys = [
        "file",
        "line",
        "column",
        "end_line",
        "end_column",
        "severity",
        "tool",
        "rule",
        "message",
    ]
    assert sorted(tuple(found[key] for key in keys) for found in box.check()) == sorted(shown)
    assert nvim.notices() == []
    assert nvim.lua("return #vim.lsp.get_clients()") == 1
    nvim.quit()


@pytest.mark.parametrize("config", [None, "# Ours.\nexclude: [vendor]\n"], ids=["new", "existing"])
def test_turning_a_rule_off_holds_at_once_and_after_saving(box, nvim, config):
    if config:
        box.write(".lintmux.yaml", config)
    box.write("run.sh", SCRIPT)
    box.write("other.sh", SCRIPT + "cd /\nls\ncd there\n")
    nvim.open("run.sh")
    nvim.expect(("SC2086", "$1"))
    nvim.act("Turn off SC2086 in this project", at="$1")
    nvim.expect()
    assert "SC2086" in [found["rule"] for found in box.check()]

    nvim.open(".lintmux.yaml")
    nvim.save()
    assert nvim.text().startswith(config or "")
    assert [found["rule"] for found in box.check("run.sh", "other.sh")] == ["SC2164"]
    nvim.open("other.sh")
    nvim.expect(("SC2164", "cd there"))

    # From now on the file alone decides.
    nvim.open(".lintmux.yaml")
    nvim.type("/SC2086<CR>cwSC2164<Esc>")
    nvim.save()
    nvim.open("other.sh")
    nvim.expect(("SC2086", "$1"))


def test_toggle_switches_a_tool_by_name_or_from_a_menu(box, nvim):
    box.write("run.sh", SCRIPT)
    nvim.open("run.sh")
    nvim.expect(("SC2086", "$1"))
    nvim.nvim.command("Lintmux toggle shellcheck")
    nvim.expect()
    nvim.nvim.command("Lintmux toggle")
    nvim.choose("shellcheck")
    nvim.expect(("SC2086", "$1"))
    nvim.nvim.command("Lintmux toggle nothing")
    eventually(nvim.notices, lambda told: any("`nothing`" in notice for notice in told))


def test_again_runs_the_linters_without_an_edit(box, nvim):
    tool = {"lint-command": "cat verdict", "lint-stdin": True, "lint-formats": ["%l:%c:%m"]}
    box.configure({"languages": {"text": [tool]}})
    box.write("verdict", "1:1:bad\n")
    box.write("a.txt", "one two\n")
    nvim.open("a.txt")
    nvim.expect((None, "one"))
    box.write("verdict", "1:5:bad\n")
    nvim.nvim.command("Lintmux again")
    nvim.expect((None, "two"))


def test_trust_can_be_granted_after_the_prompt_was_refused(box, nvim):
    box.write(".flake8", "[flake8]\n")
    box.write("app.py", "print(missing)\n")
    nvim.open("app.py")
    nvim.choose("Not now")
    nvim.nvim.command("Lintmux trust")
    eventually(nvim.findings, lambda found: "flake8" in [each.get("tool") for each in found])


@pytest.mark.parametrize(
    ("options", "tool"),
    [("", "shellcheck"), ("settings = { languages = { sh = { 'codespell' } } }", "codespell")],
)
def test_doctor_reports_on_the_file_with_the_editors_settings(box, options, tool):
    box.write("it's.sh", SCRIPT)
    with Neovim(box, f"require('lintmux').setup{{ {options} }}") as nvim:
        nvim.open("it's.sh")
        nvim.nvim.command("Lintmux doctor")
        eventually(nvim.text, lambda text: f"bin/{tool}" in text)


@pytest.mark.all
def test_setup_works_in_debians_older_neovim(box):
    box.write("run.sh", SCRIPT)
    with Neovim(box, "require('lintmux').setup()", program="/usr/bin/nvim") as nvim:
        nvim.open("run.sh")
        nvim.expect(("SC2086", "$1"))
        nvim.nvim.command("Lintmux toggle shellcheck")
        nvim.expect()
        nvim.quit()


def test_the_command_completes_and_explains_itself(nvim):
    assert nvim.nvim.funcs.getcompletion("Lintmux t", "cmdline") == ["toggle", "trust"]
    nvim.nvim.command("Lintmux nonsense")
    nvim.nvim.command("Lintmux again")
    assert nvim.notices() == [
        "lintmux: `nonsense` is none of again, clear, doctor, project, toggle, trust",
        "lintmux: the server is not running; try :Lintmux doctor",
    ]


def test_setup_passes_settings(box):
    box.write("run.sh", SCRIPT + "cd there\n")
    setup = "require('lintmux').setup{ settings = { lintmux = { rules = { SC2086 = 'off' } } } }"
    with Neovim(box, setup) as nvim:
        nvim.open("run.sh")
        nvim.expect(("SC2164", "cd there"))


def test_settings_are_asked_for_after_a_notification_without_any(box):
    box.write("run.sh", SCRIPT + "cd there\n")
    change = """
    local client = vim.lsp.get_clients({ name = 'lintmux' })[1]
    client.settings = { lintmux = { rules = { [...] = 'off' } } }
    client:notify('workspace/didChangeConfiguration', { settings = vim.NIL })
    """
    with Neovim(box) as nvim:
        nvim.open("run.sh")
        nvim.expect(("SC2086", "$1"), ("SC2164", "cd there"))
        nvim.nvim.exec_lua(change, "SC2086")
        nvim.expect(("SC2164", "cd there"))
        nvim.nvim.exec_lua(change, "SC2164")
        nvim.expect(("SC2086", "$1"))


def test_the_lua_passes_luacheck(box):
    done = subprocess.run(["luacheck", "."], cwd=SHIPPED / "neovim", env=box.env, check=False)
    assert done.returncode == 0
