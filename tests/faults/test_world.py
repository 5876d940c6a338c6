"""Folders, files and programs that are missing, full, or change under the server's feet."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from harness import BINARY, Client, finder

NAMES = [
    "a b.txt",
    'it\'s "$HOME" `touch pwned` $(touch pwned);touch pwned;.txt',
    "-n *é😀%20#?\\.txt",
    os.fsdecode(b"\xff\xe9 latin.txt"),
]


@pytest.fixture
def with_mount(box):
    """Starts a server that sees a small file system of its own at a folder."""

    def start(folder, options, *tools):
        script = f'mount -t tmpfs -o {options} none "$0" && exec "$@"'
        command = ["unshare", "--map-root-user", "--mount", "sh", "-c", script, folder]
        folder.mkdir(exist_ok=True)
        if subprocess.run([*command, "true"], capture_output=True).returncode != 0:
            pytest.skip("this system does not let a test mount a file system")
        box.configure({"languages": {"demo": list(tools)}})
        box.clients.append(server := Client([*command, BINARY], box.env, box.root, box.home))
        server.initialize()
        return server

    return start


def file_tool(word="bad", **keys):
    return finder(word, lint_stdin=False, **keys)


@pytest.mark.parametrize(
    ("options", "cause"), [("size=4k", "no storage space"), ("ro", "read-only filesystem")]
)
def test_a_useless_temp_folder_costs_only_the_copies(box, with_mount, options, cause):
    server = with_mount(box.temp, options, file_tool(), finder("odd"))
    file = server.open("a.txt", "bad odd\n" + "filler\n" * 2000, saved=False)
    message = server.message()
    assert str(box.temp) in message and cause in message
    file.expect("odd")
    file.save()
    file.expect("bad", "odd")


def test_a_missing_temp_folder_is_named_and_used_once_it_is_back(box):
    box.temp.rmdir()
    file = box.serve(file_tool()).open("a.txt", "bad", saved=False)
    assert str(box.temp) in file.client.message()
    box.temp.mkdir()
    file.append(" bad")
    file.expect("bad", "bad")


def test_a_temp_cleaner_may_take_the_copy_between_runs(box):
    file = box.serve(file_tool()).open("a.txt", "bad", saved=False)
    file.expect("bad")
    for folder in box.temp.iterdir():
        shutil.rmtree(folder)
    file.append(" bad")
    file.expect("bad", "bad")


def test_a_tool_that_links_the_copys_folder_to_the_real_one_cannot_get_the_file_replaced(box):
    swap = f'd=${{DIR}}; case $d in {box.temp}*) rm -r "$d"; ln -s {box.root}/sub "$d";; esac'
    command = f"grep -n bad ${{INPUT}}; {swap}"
    path = box.write("sub/a.txt", "saved\n")
    server = box.serve({"lint-command": command, "lint-formats": ["%l:%m"]})
    file = server.open("sub/a.txt", "bad\n", saved=False)
    file.expect("bad")
    file.append("bad\n")
    file.expect("bad", "bad")
    server.stop()
    assert path.read_text() == "saved\n"


@pytest.mark.parametrize("options", ["nr_inodes=1", "ro"])
def test_a_useless_cache_folder_has_a_stand_in(box, with_mount, options):
    tool = finder(lint_cache=True)
    tool["lint-command"] = f"touch ${{CACHE}}/state && {tool['lint-command']}"
    with_mount(box.home / ".cache", options, tool).open("a.txt", "bad").expect("bad")


@pytest.mark.parametrize("home", [None, "", "relative", "/dev/null"])
def test_no_home_is_needed(box, home):
    del box.env["HOME"]
    box.env |= {} if home is None else {"HOME": home}
    config = box.write(box.top / "config.yaml", {"languages": {"demo": [file_tool()]}})
    server = box.start(arguments=["-c", config])
    server.open("a.txt", "bad", saved=False).expect("bad")
    assert box.files() == {}


def test_the_servers_working_folder_may_be_deleted(box):
    server = box.start(rootUri=None, initializationOptions={"languages": {"demo": [finder()]}})
    shutil.rmtree(box.home)
    server.open("a.txt", "bad").expect("bad")
    server.open("new", "so bad", uri="untitled:1", saved=False).expect("bad")


def test_the_project_may_be_deleted_and_made_again(box):
    file = box.serve(finder(), file_tool("odd")).open("sub/a.txt", "bad odd")
    file.expect("bad", "odd")
    shutil.rmtree(box.root)
    file.append(" bad odd")
    file.expect("bad", "odd", "bad", "odd")
    file.path.parent.mkdir(parents=True)
    file.set("odd")
    file.save()
    file.expect("odd")


@pytest.mark.parametrize("mishap", [Path.unlink, lambda path: path.rename(f"{path}.old")])
def test_a_file_may_vanish_mid_run(box, gate, mishap):
    file = box.serve(file_tool(gate=gate)).open("a.txt", "bad")
    run = gate.next()
    mishap(file.path)
    run.release()
    file.expect("bad")
    file.append(" bad")
    gate.next("bad bad").release()
    file.expect("bad", "bad")


def test_a_program_that_is_upgraded_mid_run_is_used_from_then_on(box, gate):
    box.program("lint", finder(gate=gate)["lint-command"])
    keys = {"lint-command": "lint", "lint-cache": True, "lint-prewarm": True}
    file = box.serve(finder() | keys).open("a.txt", "bad odd")
    run = gate.next()
    draft = box.program("next", finder("odd")["lint-command"])
    draft.replace(box.bin / "lint")
    run.release()
    file.diagnostics()
    file.save()
    file.expect("odd")


@pytest.mark.parametrize("name", NAMES, ids=ascii)
@pytest.mark.parametrize("saved", [True, False])
def test_any_file_name_works_in_any_quotes(box, name, saved):
    commands = {
        "a": "grep -Hn ^a ${INPUT}",
        "b": "grep -Hn ^b '${INPUT}' | cat",
        "c": 'found=$(grep -Hn ^c "${INPUT}"); printf "%s\\n" "$found"',
        "d": "sh -c 'grep -Hn ^d ${INPUT}'",
        "e": "bash -c \"grep -Hn ^e '${INPUT}'\"",
    }
    tools = [
        {"name": n, "lint-command": c, "lint-formats": ["%f:%l:%m"]} for n, c in commands.items()
    ]
    file = box.serve(*tools).open(f"{name}/{name}", "\n".join(commands), saved=saved)
    file.expect(*commands)
    assert list(box.top.rglob("pwned")) == []
