"""What a tool is given: its text, its paths, its folder and its environment."""

import os
from pathlib import Path

import pytest

from harness import finder

AWKWARD = "(a)/[id] it's $(x) é.sh"


def saying(command, **keys):
    """A tool whose one finding's message is what `command` prints."""
    tool = {"lint-command": command, "lint-stdin": True, "lint-formats": ["%m"]}
    keys = {key.replace("_", "-"): value for key, value in keys.items()}
    return tool | {"lint-ignore-exit-code": True} | keys


def said(file):
    return [diagnostic["message"] for diagnostic in file.diagnostics()]


@pytest.mark.parametrize(
    "command",
    [
        "show ${INPUT}",
        "show ${INPUT} | cat",
        "show '${INPUT}' | cat",
        'show "${INPUT}" | cat',
        'show "$(show ${INPUT})"',
        "show \"$(show '${INPUT}')\"",
        "sh -c 'show ${INPUT}'",
        "sh -c \"show '${INPUT}'\"",
        "bash -c \"[[ '${INPUT}' =~ \\\\.sh$ ]]\" && show ${FILENAME}",
        "show ${ROOT}/'(a)'/\"$(basename ${INPUT} .${FILEEXT})\".sh",
    ],
)
def test_a_path_stays_text_however_it_is_quoted(box, command):
    box.program("show", "printf '%s\\n' \"$@\"")
    box.program("x", f"touch {box.top}/ran")
    file = box.serve(saying(command)).open(AWKWARD, "text\n")
    assert said(file) == [str(file.path)]
    assert not (box.top / "ran").exists()


@pytest.mark.parametrize("saved", [True, False])
def test_real_shellcheck_reads_an_awkward_name(box, saved):
    tool = {"lint-command": "shellcheck -f gcc", "lint-formats": ["%f:%l:%c: %t%*[^:]: %m"]}
    box.write(AWKWARD, "")
    file = box.serve(tool).open(AWKWARD, "#!/bin/sh\necho '😀😀' $1\n", saved=saved)
    assert file.expect("$1")[0]["code"] == "SC2086"


def test_a_shell_variable_is_left_to_the_shell_and_env_reaches_it(box):
    tool = saying('echo "${WHO} ${MISSING:-default}"', env=["WHO=a=b c"])
    assert said(box.serve(tool).open("a.txt", "x")) == ["a=b c default"]


def test_env_adds_to_an_inherited_value(box):
    box.env["SET"] = "old ${ROOT}"
    tool = saying('echo "<$SET><$UNSET>"', env=["SET=${SET} new", "UNSET=${UNSET} new"])
    assert said(box.serve(tool).open("a.txt", "x")) == ["<old ${ROOT} new>< new>"]


@pytest.mark.parametrize("stream", ["stdout", "stderr"])
def test_blocking_output_keeps_what_node_would_lose_and_the_users_options(box, stream):
    box.env["NODE_OPTIONS"] = "--title=mine"
    box.env["XDG_CACHE_HOME"] = str(box.top / 'my "café"')
    script = f"process.{stream}.write('\\n'.repeat(1 << 20) + process.title); process.exit(1)"
    tool = saying(f'node -e "{script}"', blocking_output=True)
    assert said(box.serve(tool).open("a.txt", "x")) == ["mine"]


def test_arguments_are_appended_or_take_their_place(box):
    box.program("show", "printf '<%s>' \"$@\"")
    arguments = {"lint_args": ["a b", "$(x)", 3]}
    tools = saying("show one", name="1", **arguments), saying("show ${ARGS} two", **arguments)
    file = box.serve(*tools).open("a.txt", "x")
    found = file.diagnostics(lambda found: len(found) == 2)
    assert {d["message"] for d in found} == {"<one><a b><$(x)><3>", "<a b><$(x)><3><two>"}


def test_an_optional_argument_is_dropped_once_it_is_refused(box):
    box.program("old", 'case "$*" in *--new*) echo "unknown: --new"; exit 2;; esac; echo "-:1: $*"')
    tool = {"lint-command": "old ${ARGS} -", "lint-stdin": True}
    file = box.serve(tool | {"lint-optional-args": ["--new", "--old"]}).open("a.txt", "x")
    assert said(file) == ["--old -"]


@pytest.mark.parametrize(
    "escape, glob", [("brackets", "(a)/[[]id[]][*].txt"), ("backslash", r"\(a\)/\[id\]\*.txt")]
)
def test_a_tool_that_reads_globs_gets_an_escaped_path(box, escape, glob):
    tool = saying("printf %s ${INPUT}", lint_relative_paths=True, lint_glob_escape=escape)
    assert said(box.serve(tool).open("(a)/[id]*.txt", "x")) == [glob]


def test_a_file_tool_gets_the_real_file_only_while_it_equals_the_buffer(box, gate):
    box.write("sub/neighbour.txt", "next door")
    box.write("tool.cfg", "settings")
    file = box.serve(finder(gate=gate, lint_stdin=False)).open("sub/a.txt", "fine\n")
    run = gate.next()
    assert (run.files, run.cwd) == ([str(file.path)], str(box.root))
    before = box.files()

    file.append("bad\n")
    run = gate.next("fine\nbad\n")
    copy = Path(run.files[0])
    assert copy.name == "a.txt" and copy.is_relative_to(box.temp)
    assert copy.with_name("neighbour.txt").read_text() == "next door"
    assert Path(run.cwd, "tool.cfg").read_text() == "settings"
    assert (box.temp / copy.relative_to(box.temp).parts[0]).stat().st_mode & 0o077 == 0
    run.release()
    file.expect("bad")
    assert box.files() == before

    file.save()
    assert gate.next().files == [str(file.path)]


def test_the_copy_sees_neighbours_come_and_go(box):
    old = box.write("old.txt", "")
    file = box.serve(saying("ls | xargs; : ${INPUT}", lint_stdin=False)).open("a", "1", saved=False)
    assert said(file) == ["a old.txt"]
    old.rename(box.root / "new.txt")
    file.append("2")
    file.diagnostics(lambda found: found[0]["message"] == "a new.txt")


def test_what_a_tool_writes_beside_the_copy_stays_out_of_the_project(box):
    box.write(".tool_cache/old", "")
    command = "mkdir -p .tool_cache; touch .tool_cache/new out.log; echo fixed > ${INPUT}; echo ok"
    box.write("a.txt", "saved")
    before = box.files()
    file = box.serve(saying(command, lint_stdin=False)).open("a.txt", "unsaved", saved=False)
    assert said(file) == ["ok"]
    assert box.files() == before


def test_temp_paths_never_reach_the_user(box):
    speaking = saying('echo "in ${INPUT}, below $PWD"', lint_stdin=False)
    failing = {"name": "failing", "lint-command": 'echo "cannot read ${INPUT}"; exit 2'}
    server = box.serve(speaking, failing)
    file = server.open("sub/a.txt", "unsaved", saved=False)
    assert said(file) == [f"in {file.path}, below {box.root}"]
    assert server.message().endswith(f"cannot read {file.path}")


@pytest.mark.parametrize("saved", [True, False])
def test_a_project_behind_a_symlink(box, saved):
    link = box.top / "link"
    link.symlink_to(box.root)
    tool = {"lint-command": 'echo "$(realpath ${INPUT}):1: here"'}
    box.write("a.txt", "one\n")
    server = box.start({"languages": {"demo": [tool]}}, rootUri=link.as_uri())
    file = server.open(link / "a.txt", "two\n", saved=saved)
    file.expect("two")
    assert file.uri == (link / "a.txt").as_uri()


@pytest.mark.parametrize(
    "own, shared, folder",
    [
        (["*.cfg"], [".git/"], "a/b"),
        (["missing"], [".git/"], "a"),
        (["tool.cfg/"], [".git/"], "a"),
        (["missing"], ["absent"], ""),
    ],
)
def test_the_root_is_the_tools_marker_else_the_shared_one_else_the_workspace(
    box, own, shared, folder
):
    box.write("a/.git/HEAD", "")
    box.write("a/b/tool.cfg", "")
    server = box.serve(saying("pwd", root_markers=own), **{"root-markers": shared})
    assert said(server.open("a/b/c/file.txt", "x")) == [str(box.root / folder)]


def test_a_lone_file_runs_in_its_own_folder(box):
    server = box.start({"languages": {"demo": [saying("pwd")]}}, rootUri=None)
    assert said(server.open("sub/a.txt", "x")) == [str(box.root / "sub")]


def test_each_workspace_folder_is_a_root(box):
    folders = [{"uri": (box.root / name).as_uri(), "name": name} for name in ("one", "two")]
    server = box.start({"languages": {"demo": [saying("pwd")]}}, workspaceFolders=folders[:1])
    change = {"event": {"added": folders[1:], "removed": []}}
    server.notify("workspace/didChangeWorkspaceFolders", change)
    for name in ("one", "two"):
        assert said(server.open(f"{name}/sub/a.txt", "x")) == [str(box.root / name)]


def test_require_marker_skips_the_tool_until_the_marker_is_there(box, gate):
    needy = finder(gate=gate, root_markers=["tool.cfg"], require_marker=True)
    file = box.serve(needy, finder("odd")).open("a.txt", "bad odd")
    file.expect("odd")
    assert file.client.running() == []
    box.write("tool.cfg", "")
    gate.next().release()
    file.expect("bad", "odd")


def test_a_program_in_the_root_is_found_by_its_relative_path(box):
    box.program(box.root / "tools/lint", "echo found")
    assert said(box.serve(saying("./tools/lint")).open("sub/a.txt", "x")) == ["found"]


def test_a_tool_has_its_own_session(box, gate):
    server = box.serve(finder(gate=gate))
    server.open("a.txt", "")
    assert os.getsid(gate.next().pid) != os.getsid(server.process.pid)


@pytest.mark.parametrize("tool", ["flake8", "pylint"])
def test_a_buffer_that_declares_a_code_page_is_marked_on_the_right_token(box, tool):
    text = '# coding: latin-1\n"""A."""\nprint("ééé", missing)\n'
    box.write("a.py", text.encode("latin-1"))
    file = box.start({"languages": {"python": tool}}).open("a.py", text, "python", saved=False)
    file.expect("missing")
