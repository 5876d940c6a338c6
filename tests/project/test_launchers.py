"""Programs that stand between lintmux and a linter: package managers, launchers and shims."""

import json

import pytest

from environment_tools import expect_rules, go_offline, hide, link, node_package, rules, run
from harness import TOOLS

SCRIPT = "#!/bin/sh\necho $1\ncd /tmp\n"
SEES_COPIES = {"lint-tempfile": True}
# It starts the real ESLint, with a rule that shows which one ran.
ESLINT = """#!/usr/bin/env node
const words = [...process.argv.slice(2), "--rule", "no-debugger: 2"];
const done = require("child_process").spawnSync(REAL, words, { stdio: "inherit" });
process.exit(done.status);
"""
REVIVE = """package main

import "fmt"

func main() {
    fmt.Println(`[{"Failure": "found", "RuleName": "of-the-module", "Severity": "warning",
      "Position": {"Start": {"Filename": "a.go", "Line": 1, "Column": 1}, "End": {"Line": 0}}}]`)
}
"""


@pytest.fixture(autouse=True)
def project(box):
    go_offline(box)


def edit(box, name, text, language, **config):
    """Opens an empty file, and types `text` without saving."""
    file = box.start({"trusted": [str(box.root)], **config}).open(name, "", language=language)
    file.set(text)
    return file


def launched(launcher, **keys):
    return {"tools": {"shellcheck": {"launcher": launcher, **keys}}}


def test_a_launcher_starts_the_program(box):
    box.write("a.sh", SCRIPT)
    assert rules(box) == ["SC2086", "SC2164"]
    config = launched("env SHELLCHECK_OPTS='-e SC2086 -e SC1000'", **SEES_COPIES)
    box.configure(config)
    assert rules(box) == ["SC2164"]
    expect_rules(edit(box, "b.sh", SCRIPT, "sh", **config), "SC2164")


def test_behind_a_launcher_a_tool_that_needs_a_file_lints_the_saved_one(box):
    box.program("inside", f'echo "$@" >>{box.top}/log\nexec "$@"')
    file = box.start(launched("inside")).open("a.sh", "#!/bin/sh\ncd /tmp\n", language="sh")
    expect_rules(file, "SC2164")
    file.set(SCRIPT)
    file.save()
    expect_rules(file, "SC2086", "SC2164")
    assert str(box.temp) not in (box.top / "log").read_text()


def test_behind_a_launcher_a_tool_that_reads_its_input_lints_unsaved_text(box):
    box.write("ruff.toml", 'lint.select = ["F"]\n')
    tools = {"ruff": {"launcher": "env"}}
    expect_rules(edit(box, "a.py", "import os\n", "python", tools=tools), "F401")


def test_only_the_launcher_need_know_the_program_and_nothing_is_cached(box):
    hide(box, "shellcheck")
    box.write("a.sh", SCRIPT)
    options = box.write(box.top / "options", "-e SC2086")
    box.program("inside", f'SHELLCHECK_OPTS=$(cat {options}) PATH={TOOLS}/bin exec "$@"')
    box.configure(launched("inside"))
    assert rules(box) == ["SC2164"]
    options.write_text("-e SC2164")
    assert rules(box) == ["SC2086"]


def test_the_launcher_of_a_project_needs_trust(box):
    box.write("a.sh", SCRIPT)
    mark = box.top / "started"
    box.program(box.root / "tools/inside", f'touch {mark}\nSHELLCHECK_OPTS="-e SC2086" exec "$@"')
    box.write(".lintmux.yaml", launched("tools/inside"))
    box.run("check", "a.sh")
    assert not mark.exists()
    assert rules(box, "--trust", "a.sh") == ["SC2164"]
    box.write("deep/.shellcheckrc", "")
    box.write("deep/b.sh", SCRIPT)
    assert rules(box, "--trust", "deep/b.sh") == ["SC2164"]


def test_a_missing_launcher_is_named(box):
    box.write("a.sh", SCRIPT)
    box.write(".shellcheckrc", "")
    box.configure(launched("absent-launcher exec ."))
    said = box.run("check").stderr
    assert "`absent-launcher` is not installed" in said
    assert "install shellcheck" not in said


@pytest.mark.all
def test_direnv(box):
    box.write("a.sh", SCRIPT)
    box.write(".envrc", "export SHELLCHECK_OPTS='-e SC2086'\n")
    box.configure(launched("direnv exec ."))
    blocked = box.run("check", "--trust", "a.sh")
    assert (blocked.returncode, "direnv allow" in blocked.stderr) == (2, True), blocked.stderr
    run(box, "direnv", "allow")
    assert rules(box, "--trust", "a.sh") == ["SC2164"]
    # A run on a temp copy starts in a copy of the folder, which direnv has not allowed.
    config = launched(f"direnv exec {box.root}", **SEES_COPIES)
    expect_rules(edit(box, "b.sh", SCRIPT, "sh", **config), "SC2164")


@pytest.fixture
def shims(box):
    folder = box.home / ".versions/shims"
    box.env["PATH"] = f"{folder}:{box.env['PATH']}"
    # As pyenv's: it works only where a file selects a version that has the program.
    box.program(
        folder / "ruff",
        f'[ -f {box.root}/.python-version ] && exec {TOOLS}/bin/ruff "$@"\n'
        'echo "versions: ruff: command not found" >&2\nexit 127',
    )
    box.write("a.py", "import os\n")


def expect_source(file, tool):
    file.diagnostics(lambda found: {each["source"] for each in found} == {tool})


def test_a_dead_shim_gives_way_to_the_program_behind_it(box, shims):
    assert [each["tool"] for each in box.check()] == ["ruff"]


def test_a_dead_shim_gives_way_to_another_guess_until_it_is_mended(box, shims):
    path, _, box.env["PATH"] = box.env["PATH"].partition(":")
    hide(box, "ruff")
    box.env["PATH"] = f"{path}:{box.env['PATH']}"
    file = edit(box, "a.py", "import os\n", "python")
    expect_source(file, "flake8")
    box.write(".python-version", "3.12\n")
    file.append("import re\n")
    expect_source(file, "ruff")


def test_a_dead_shim_of_a_chosen_tool_is_reported_and_tried_again(box, shims):
    box.write("ruff.toml", 'lint.select = ["F"]\n')
    done = box.run("check")
    assert (done.returncode, "command not found" in done.stderr) == (2, True), done.stderr
    client = box.start()
    file = client.open("a.py", language="python")
    assert "command not found" in client.message()
    box.write(".python-version", "3.12\n")
    file.append("import re\n")
    expect_rules(file, "F401", "F401")


@pytest.mark.all
def test_bundler_gives_rubocop_the_gems_of_the_project(box):
    gem = box.top / "house"
    box.write(
        gem / "house.gemspec",
        'Gem::Specification.new("house", "1") { |s| s.summary = s.author = "House" }\n',
    )
    box.write(gem / "lib/house.rb", "")
    box.write("Gemfile", f'gem "rubocop"\ngem "house", path: "{gem}"\n')
    box.write(
        ".rubocop.yml",
        "require: [house]\nAllCops: {DisabledByDefault: true}\nLint/Debugger: {Enabled: true}\n",
    )
    box.write("lib/a.rb", "binding.irb\n")
    assert "house" in box.run("check", "--trust", "lib").stderr
    run(box, "bundle", "install", "--local")
    assert rules(box, "--trust", "--project") == ["Lint/Debugger"]
    expect_rules(edit(box, "lib/b.rb", "binding.irb\n", "ruby"), "Lint/Debugger")


@pytest.mark.all
@pytest.mark.parametrize("manager", ["pnpm", "yarn"])
def test_a_node_package_manager_gives_the_eslint_of_the_project(box, manager):
    link(box, manager)
    rule = node_package(box, "house-rule", "module.exports = { semi: 2 };\n")
    code = ESLINT.replace("REAL", json.dumps(str(TOOLS / "bin/eslint")))
    eslint = node_package(box, "eslint", code, bin="index.js")
    box.write("package.json", {"devDependencies": {"eslint": eslint, "house-rule": rule}})
    config = '{ ignores: [".pnp.*"] }, { rules: require("house-rule") }'
    box.write("eslint.config.js", f"module.exports = [{config}];\n")
    box.write("src/a.js", "debugger;\n")
    assert "house-rule" in box.run("check", "--trust").stderr
    if manager == "pnpm":
        run(box, "pnpm", "install", "--offline")
    else:
        box.write(".yarnrc.yml", "enableNetwork: false\nenableTelemetry: false\n")
        run(box, "yarn", "install", "--no-immutable")
        assert not (box.root / "node_modules").exists()
    assert rules(box, "--trust", "--project") == ["no-debugger"]
    file = edit(box, "src/b.js", "debugger;\ndebugger;\n", "javascript")
    expect_rules(file, "no-debugger", "no-debugger")
    file.replace("debugger;\n", "")
    file.save()
    expect_rules(file, "no-debugger")

    loose = box.write("src/c.js", "go()\n")
    assert rules(box, "--trust", "--fix", "src/c.js") == []
    assert loose.read_text() == "go();\n"


@pytest.mark.all
@pytest.mark.parametrize("module", ["example.invalid/revive", "example.invalid/revive/v2"])
def test_go_tool_runs_the_linter_that_the_module_names(box, module):
    link(box, "go")
    box.env |= {"GOPROXY": "off", "GOCACHE": str(TOOLS / "go-cache"), "CGO_ENABLED": "0"}
    box.write(box.top / "revive/go.mod", f"module {module}\n\ngo 1.24\n")
    box.write(box.top / "revive/main.go", REVIVE)
    box.write("go.mod", "module example.invalid/demo\n\ngo 1.24\n")
    box.write("revive.toml", "")
    box.write("a.go", "package demo\n")
    version = "v2.0.0" if module.endswith("/v2") else "v0.0.0"
    edits = [f"-require={module}@{version}", f"-replace={module}=../revive", f"-tool={module}"]
    run(box, "go", "mod", "edit", *edits)
    run(box, "go", "tool", "revive")
    assert rules(box, "--trust", "--project") == ["of-the-module"]
    assert "of-the-module" not in box.run("check").stdout
