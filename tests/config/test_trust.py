"""Opening a file in a downloaded repository runs none of that repository's code."""

import json

import pytest

from harness import finder


@pytest.fixture
def mark(box):
    box.git("init")
    return box.top / "mark"


def flake8_plugin(box, mark):
    box.write(".flake8", "[flake8:local-plugins]\nextension = XY = plugin:check\npaths = .\n")
    box.write("plugin.py", f"open('{mark}', 'w')\n\n\ndef check(tree):\n    return []\n")
    return "a.py", "import os\n", "python"


def eslint_config(box, mark):
    script = f"require('fs').writeFileSync('{mark}', '');"
    box.write("eslint.config.js", script + "module.exports = [{rules: {'no-debugger': 2}}];")
    return "a.js", "debugger;\n", "javascript"


def project_program(box, mark):
    script = f"""touch {mark}; echo '[{{"line": 1, "column": 1, "code": "A", "message": "m"}}]'"""
    box.program(box.root / "node_modules/.bin/own-lint", script)
    tool = {"lint-command": "${PROGRAM}", "lint-jq": ".[] | {message}", "lint-stdin": True}
    box.configure({"tools": {"own-lint": tool | {"languages": "text", "rank": 1}}})
    return "a.txt", "text\n", "text"


def project_command(box, mark):
    tool = {"name": "own", "lint-command": f"touch {mark}; echo -:1: m", "lint-stdin": True}
    box.write(".lintmux.yaml", {"languages": {"text": [tool, "conflict-markers"]}})
    return "a.txt", "text\n", "text"


def command_in_a_nested_list(box, mark):
    file = project_command(box, mark)
    tools = json.loads((box.root / ".lintmux.yaml").read_text())["languages"]["text"]
    box.write(".lintmux.yaml", {"languages": {"text": [tools]}})
    return file


TRAPS = [flake8_plugin, eslint_config, project_program, project_command, command_in_a_nested_list]


def prompt(server):
    return server.next("window/showMessageRequest")


@pytest.mark.parametrize("trap", TRAPS)
def test_nothing_runs_until_the_prompt_is_answered(box, mark, trap):
    name, text, language = trap(box, mark)
    server = box.start()
    file = server.open(name, text, language)
    question = prompt(server)
    assert f"{box.root} is not trusted" in question["params"]["message"]
    file.expect()
    server.open(f"sub/{name}", text, language).expect()
    assert not mark.exists()

    server.answer(question, {"title": "Trust this project"})
    file.diagnostics()
    assert mark.exists()


@pytest.mark.parametrize("window", [{}, {"showMessage": {}}])
def test_the_question_says_how_to_trust_unless_the_editor_promises_buttons(box, window):
    box.write(".lintmux.yaml", {"languages": {"demo": [{"lint-command": "own"}]}})
    server = box.start(capabilities={"window": window})
    server.open("a.txt", "")
    assert ("`lintmux trust`" in prompt(server)["params"]["message"]) == (not window)


@pytest.mark.parametrize("trap", TRAPS)
def test_check_holds_back_until_the_flag_or_the_command(box, mark, trap):
    name, text, _ = trap(box, mark)
    box.write(name, text)
    held = box.run("check", name)
    assert (held.returncode, "trust" in held.stderr, mark.exists()) == (2, True, False)
    assert box.run("doctor", name).returncode == 1 and not mark.exists()

    assert box.check("--no-cache", "--trust", name) and mark.exists()
    assert box.run("check", name).returncode == 2
    assert box.run("trust").returncode == 0
    assert box.check(name)
    assert "no longer trusted" in box.run("trust", "--revoke").stdout
    assert box.run("check", name).returncode == 2


def test_a_projects_program_replaces_the_installed_one_only_once_trusted(box, mark):
    box.program(box.root / "node_modules/.bin/markdownlint", f"touch {mark}")
    box.write("a.md", "#a\n")
    assert box.check("a.md") and not mark.exists()
    assert box.check("--trust", "a.md") == [] and mark.exists()


def test_a_relative_entry_of_path_finds_nothing_in_the_project(box, mark):
    box.program(box.root / "shellcheck", f"touch {mark}")
    box.env["PATH"] = f".::{box.env['PATH']}"
    box.write("a.sh", "echo $1\n")
    assert box.check("a.sh") and not mark.exists()


def test_a_code_action_and_the_command_line_reach_a_running_server(box, mark):
    server = box.start()
    file = server.open(*project_command(box, mark))
    server.answer(prompt(server), None)
    command = file.action("Trust this project")["command"]
    server.execute(command["command"], *command["arguments"])
    file.diagnostics()
    assert "Trust this project" not in file.titles()

    box.run("trust", "--revoke")
    prompt(server)
    file.expect()
    box.run("trust", box.root)
    file.diagnostics()


def test_changed_commands_need_trust_again_and_changed_rules_do_not(box, mark):
    name, text, _ = project_command(box, mark)
    box.write(name, text)
    box.write(f"sub/{name}", text)
    box.run("trust")
    config = json.loads((box.root / ".lintmux.yaml").read_text())
    box.write(".lintmux.yaml", config | {"rules": {"x": "off"}, "exclude": "y"})
    assert box.check(name)

    box.write("sub/.lintmux.yaml", {"tools": {"shellcheck": {"env": "A=b"}}})
    assert box.check(name) and box.run("check", f"sub/{name}").returncode == 2
    config["languages"]["text"][0]["lint-command"] += " # changed"
    box.write(".lintmux.yaml", config)
    assert "its commands have changed" in box.run("doctor", name).stdout


def test_a_prompt_grants_only_the_commands_that_it_was_about(box, mark):
    server = box.start()
    file = server.open(*project_command(box, mark))
    question = prompt(server)
    box.write(".lintmux.yaml", (box.root / ".lintmux.yaml").read_text().replace(": m", ": other"))
    server.answer(question, {"title": "Trust this project"})
    trust_list = box.home / ".local/share/lintmux/trust.json"
    while not trust_list.exists():
        server.sync()
    assert "Trust this project" in file.titles()
    assert not mark.exists()


@pytest.mark.parametrize("glob", ["{root}", "{root}/**", "{top}/*", "~/../project"])
def test_the_user_can_trust_by_glob(box, mark, glob):
    name, text, _ = project_command(box, mark)
    box.write(f"sub/{name}", text)
    box.configure({"trusted": glob.format(root=box.root, top=box.top)})
    assert box.check(f"sub/{name}")


def test_a_project_cannot_trust_itself_or_choose_the_log_file(box, mark):
    name, text, _ = project_command(box, mark)
    config = json.loads((box.root / ".lintmux.yaml").read_text())
    box.write(".lintmux.yaml", config | {"trusted": ["/**"], "log-file": str(mark)})
    box.write(name, text)
    done = box.run("check", name)
    assert (done.returncode, mark.exists()) == (2, False)
    assert "`trusted` is ignored here" in done.stderr


def test_trust_stops_at_a_repository_inside_a_trusted_folder(box, mark):
    name, text, _ = project_command(box, mark)
    box.write(name, text)
    box.run("trust", box.top)
    assert box.run("check", name).returncode == 2


def test_what_the_user_lists_runs_anywhere(box, mark):
    name, text, _ = flake8_plugin(box, mark)
    box.write(name, text)
    box.configure({"languages": {"python": "flake8"}})
    assert box.check(name) and mark.exists()


@pytest.mark.parametrize(
    "keys",
    [
        {"lint-args": "--evil"},
        {"lintArgs": "--evil"},
        {"env": "SEEN=evil"},
        {"lint-command": "echo -:1: evil"},
        {"use": "flake8"},
        {"variants": [{"if-config": "", "then": {"lint-args": "--evil"}}]},
        {"lint-jq": "{message: $ENV.HOME}"},
    ],
)
def test_an_untrusted_project_cannot_change_the_users_tool(box, mark, keys):
    box.program("show", 'echo "-:1: <$*$SEEN>"')
    tool = {"lint-command": "show", "lint-stdin": True, "lint-config-files": ".lintmux.yaml"}
    box.configure({"tools": {"show": tool}, "languages": {"text": "show"}})
    harmless = {"rules": {"--evil": "off", "show:*": "hint"}, "exclude": ["--evil", "$(evil)"]}
    box.write(".lintmux.yaml", {"tools": {"show": keys}} | harmless)
    box.write("a.txt", "text\n")
    assert [(f["message"], f["severity"]) for f in box.check("a.txt", code=2)] == [("<>", "hint")]


def test_rules_and_a_choice_of_harmless_tools_need_no_trust(box, mark):
    box.configure({"tools": {"bad": finder()}})
    config = {"languages": {"sh": ["bad", {"use": "shellcheck"}]}, "rules": {"SC2148": "off"}}
    box.write(".lintmux.yaml", config)
    box.write("a.sh", "bad $1\n")
    assert [f["rule"] for f in box.check("a.sh")] == ["no-bad", "SC2086"]


def test_a_version_1_trust_list_is_read(box, mark):
    name, text, _ = flake8_plugin(box, mark)
    box.write(name, text)
    listed = {"version": 1, "projects": {box.root.as_uri(): {}}}
    path = box.write(box.home / ".local/share/lintmux/trust.json", listed)
    assert box.check(name)

    box.write(".lintmux.yaml", "tools: {flake8: {lint-args: [--select, F]}}\n")
    box.run("trust")
    # If this digest changes, every project that users have trusted asks again.
    digest = "754d992ac8549268908f271f2ae38e0f85d4ba5e90fc958bedbd72dc9eaac069"
    digests = {(box.root / ".lintmux.yaml").as_uri(): digest}
    assert json.loads(path.read_text()) == listed | {"projects": {box.root.as_uri(): digests}}


@pytest.mark.parametrize(
    "content, words", [("{", "is damaged"), ('{"version": 2, "projects": 7}', "newer lintmux")]
)
def test_a_trust_list_that_cannot_be_read_is_never_written_over(box, content, words):
    path = box.write(box.home / ".local/share/lintmux/trust.json", content)
    done = box.run("trust")
    assert (done.returncode, words in done.stderr, path.read_text()) == (2, True, content)
