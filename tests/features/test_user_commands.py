"""`commands`, as code actions."""

import sys

import pytest

from feature_requests import held, run_action, tool
from harness import ResponseError, finder

SHOW = "printf '[%s]'"


def serve(box, *commands, name="a.txt"):
    return box.serve(finder(), commands=list(commands)).open(name, "fine\n")


def test_top_level_commands_come_before_the_tools_and_other_systems_are_left_out(box):
    own = tool(commands=[{"title": "own", "command": "true"}])
    top = [
        {"title": "here", "command": "true", "os": f"windows, {sys.platform}"},
        {"title": "elsewhere", "command": "true", "os": "windows"},
        {"command": "echo untitled"},
    ]
    server = box.serve(own, commands=top)
    file = server.open("a.txt", "")
    assert file.titles() == ["here", "echo untitled", "own"]
    assert server.open("b.txt", "", "other").titles() == ["here", "echo untitled"]
    assert file.titles(only=["quickfix"]) == file.titles(only=["source.fixAll"]) == []


def test_a_command_runs_on_the_real_file_with_its_tools_root_and_env(box):
    box.write("sub/marker", "")
    command = {"title": "go", "command": 'echo "$PWD $WORD" > ${INPUT}'}
    own = tool(commands=[command], env=["WORD=hi"], root_markers=["marker"])
    file = box.serve(own).open("sub/deep/a.txt", "")
    run_action(file, "go")
    assert file.path.read_text() == f"{box.root}/sub hi\n"


@pytest.mark.parametrize(
    ("command", "arguments", "expected"),
    [
        (SHOW, ["two words", "it's", "$HOME", "", "${FILEEXT}"], "[two words][it's][$HOME][][txt]"),
        (SHOW, ["${INPUT}"], "[PATH]"),
        (f"true; {SHOW}", ["--file=${INPUT}", 2], "[--file=PATH][2]"),
        (f'{SHOW} "$0" "$1"', ["first", "${INPUT}"], "[first][PATH]"),
        (f'{SHOW} ${{INPUT}} "$@"', ["zero", "one", "two"], "[PATH][one][two]"),
        ("sh", ["-c", f"{SHOW} ${{INPUT}}"], "[PATH]"),
    ],
)
def test_arguments_reach_the_program_exactly(box, command, arguments, expected):
    entry = {"title": "go", "command": command, "arguments": arguments}
    file = serve(box, entry, name='it\'s a $(touch ran) "b".txt')
    assert run_action(file, "go") == expected.replace("PATH", str(file.path))
    assert not (box.root / "ran").exists()


def test_commands_with_one_title_stay_apart(box):
    file = serve(box, *({"title": "fix", "command": f"printf {word}"} for word in ("a", "b")))
    commands = [action["command"] for action in file.actions()]
    assert [file.client.execute(c["command"], *c["arguments"]) for c in commands] == ["a", "b"]


def test_a_failure_is_shown_each_time(box):
    file = serve(box, {"title": "go", "command": "echo no luck >&2; exit 3"})
    for _ in range(2):
        run_action(file, "go")
        assert file.client.message() == "lintmux: go failed with exit code 3: no luck"


def test_only_a_configured_entry_can_be_run(box):
    file = serve(box, {"title": "go", "command": "true"}, {"command": ":explode"})
    with pytest.raises(ResponseError, match="no command titled"):
        file.client.execute("lintmux.runCommand", file.uri, "touch ran")
    with pytest.raises(ResponseError, match="not built in"):
        run_action(file, ":explode")


def test_a_projects_commands_wait_for_trust(box):
    own = {"demo": [tool(name="own", commands=[{"title": "inner", "command": "touch ran"}])]}
    top = [{"title": "outer", "command": "touch ran"}]
    box.write(".lintmux.yaml", {"commands": top, "languages": own})
    server = box.serve(finder())
    file = server.open("a.txt", "")
    server.next("window/showMessageRequest")
    assert file.titles() == ["Trust this project"]
    for title in ("outer", "inner"):
        with pytest.raises(ResponseError, match="no command titled"):
            server.execute("lintmux.runCommand", file.uri, title)
    run_action(file, "Trust this project")
    assert file.titles() == ["outer", "inner"]
    run_action(file, "inner")
    assert (box.root / "ran").exists()


def test_reload_config_reads_the_config_again(box):
    commands = [{"title": "Reload", "command": ":reload-config"}]
    file = box.serve(finder(), commands=commands).open("a.txt", "bad odd\n")
    file.expect("bad")
    box.configure({"languages": {"demo": [finder("odd")]}, "commands": commands})
    assert run_action(file, "Reload") == "OK"
    file.expect("odd")


def test_a_slow_command_holds_up_nothing_and_can_be_cancelled(box, gate):
    file = serve(box, {"title": "go", "command": held(gate, "true")})
    command = file.action("go")["command"]
    id = file.client.begin("workspace/executeCommand", command)
    run = gate.next()
    file.append("bad\n")
    file.expect("bad")
    file.client.notify("$/cancelRequest", {"id": id})
    run.wait_until_killed()


def test_what_a_command_leaves_running_lives_on(box, gate):
    viewer = "(sleep 1; " + held(gate, "true") + ") >/dev/null 2>&1 &"
    run_action(serve(box, {"title": "view", "command": viewer}), "view")
    assert gate.next().word == "bad"
