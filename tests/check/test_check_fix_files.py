"""Which files `--fix` writes, and that it changes nothing about them but their content."""

import os
import resource
import shutil
import struct
import subprocess

import pytest

from check_tools import replacer, use
from harness import BINARY

ACL = struct.pack("<I", 2) + b"".join(
    struct.pack("<HHi", *entry)
    for entry in [(1, 6, -1), (2, 6, 4242), (4, 0, -1), (16, 6, -1), (32, 0, -1)]
)
# Unlike the tests' Python, these programs can be run by any user.
SHELL_REPLACER = {
    "lint-command": "grep -n bad | cut -d: -f1",
    "lint-stdin": True,
    "lint-jq": """{message: "m", token: "bad", range: span(.),
        fixes: [{safe: true, edits: [{text: "good"}]}]}""",
}
as_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as other users")


def facts(file):
    status = file.stat()
    attributes = {name: os.getxattr(file, name) for name in os.listxattr(file)}
    return status.st_mode, status.st_uid, status.st_gid, status.st_nlink, attributes


def fix_as_stranger(box):
    use(box, SHELL_REPLACER)
    subprocess.run(["chmod", "-R", "a+rwX", box.home, box.temp], check=True)
    box.top.chmod(0o755)
    command = [shutil.copy(BINARY, box.top), "check", "--fix"]
    user = {"user": 4243, "group": 4243, "extra_groups": []}
    return subprocess.run(command, cwd=box.root, env=box.env, capture_output=True, **user)


@pytest.mark.parametrize("links", [0, 2])
@pytest.mark.parametrize("new", ["ok", "much better"])
def test_attributes_access_lists_and_hard_links_are_kept(box, links, new):
    use(box, replacer("bad", new))
    file = box.write("a.txt", "bad\n")
    os.setxattr(file, "system.posix_acl_access", ACL)
    os.setxattr(file, "user.origin", b"here")
    others = [box.root / "b.txt", box.top / "outside"][:links]
    for other in others:
        other.hardlink_to(file)
    before = facts(file)
    assert box.check("--fix") == []
    assert {each.read_text() for each in [file, *others]} == {f"{new}\n"}
    assert facts(file) == before
    assert list(box.root.glob(".*")) == []


def test_a_file_does_not_gain_its_folders_default_access_list(box):
    use(box, replacer("bad", "good"))
    file = box.write("a.txt", "bad\n")
    os.setxattr(box.root, "system.posix_acl_default", ACL)
    before = facts(file)
    assert box.check("--fix") == []
    assert facts(file) == before


@as_root
@pytest.mark.parametrize("folder_mode", [0o777, 0o755])
@pytest.mark.parametrize(("mode", "code", "text"), [(0o644, 2, "bad\n"), (0o666, 0, "good\n")])
def test_another_users_file_stays_theirs(box, folder_mode, mode, code, text):
    file = box.write("a.txt", "bad\n")
    os.chown(file, 4242, 4242)
    file.chmod(mode)
    box.root.chmod(folder_mode)
    before = facts(file)
    done = fix_as_stranger(box)
    assert (done.returncode, file.read_text(), facts(file)) == (code, text, before), done.stderr


@pytest.mark.parametrize("is_linked", [False, True])
def test_a_write_that_is_cut_short_loses_nothing(box, is_linked):
    use(box, SHELL_REPLACER)
    file = box.write("a.txt", text := "bad\n" + "x" * 4091 + "\n")
    if is_linked:
        (box.top / "other").hardlink_to(file)
    done = subprocess.run(
        [BINARY, "check", "--fix", "--no-cache", file],
        env=box.env,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)),
        capture_output=True,
    )
    assert done.returncode != 0
    assert file.read_text() == text


def test_other_repositories_and_installed_packages_are_fixed_only_by_name(box):
    use(box, replacer("bad", "good"))
    box.git("init")
    box.write("library/.git", "gitdir: ../.git/modules/library\n")
    box.write("clone/.git/HEAD", "")
    box.write("env/pyvenv.cfg", "")
    folders = ["library", "clone", "env/lib", "web/node_modules/dep"]
    foreign = [box.write(f"{folder}/a.txt", "bad\n") for folder in folders]
    own = box.write("web/a.txt", "bad\n")
    done = box.run("check", "--fix")
    assert [file.read_text() for file in [own, *foreign]] == ["good\n"] + ["bad\n"] * 4
    assert "did not fix 4 files" in done.stderr
    assert box.check("--fix", *folders[:3], foreign[3]) == []


def test_a_folder_of_checkouts_is_fixed(box):
    use(box, replacer("bad", "good"))
    box.write("one/.git/HEAD", "")
    box.write("one/a.txt", "bad\n")
    assert box.check("--fix") == []


def test_dot_dot_after_a_link_names_the_file_that_the_system_opens(box):
    use(box, replacer("bad", "good"))
    other, meant = box.write("a.txt", "bad\n"), box.write("deep/a.txt", "bad\n")
    (box.root / "deep/inner").mkdir()
    (box.root / "link").symlink_to("deep/inner")
    assert box.check("--fix", "link/../a.txt") == []
    assert (other.read_text(), meant.read_text()) == ("bad\n", "good\n")
