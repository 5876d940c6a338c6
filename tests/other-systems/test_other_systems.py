"""What macOS and Windows do differently, as far as Linux can be made to do it too."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from harness import BINARY, REPOSITORY

HERE = Path(__file__).parent
ON_DISK, IN_GIT = "cafe\u0301/the\u0301.txt", "café/thé.txt"
GREP = {"lint-command": "grep -Hn bad", "lint-formats": ["%f:%l:%m"], "lint-exit-codes": [1]}
# Like git on macOS, it prints composed names, and finds a file by them.
COMPOSING_GIT = """\
import subprocess, sys, unicodedata
def spelt(form, data):
    return unicodedata.normalize(form, data.decode()).encode()
real, log, *arguments = sys.argv[1:]
print(*arguments, file=open(log, "a"))
arguments = [spelt("NFD", argument.encode()) for argument in arguments]
done = subprocess.run(
    [real, "-c", "core.quotepath=false", *arguments],
    input=spelt("NFD", sys.stdin.buffer.read()) if b"add" in arguments else None,
    stdout=subprocess.PIPE,
)
sys.stdout.buffer.write(spelt("NFC", done.stdout))
sys.exit(done.returncode)
"""


@pytest.mark.parametrize("quirk", ["", "no-links"])
def test_the_smoke_test_passes(box, quirk):
    subprocess.run([HERE / "smoke", BINARY], env=box.env | {"LINTMUX_PRETEND": quirk}, check=True)


@pytest.mark.all
def test_the_archive_holds_a_program_that_runs(box):
    command = [REPOSITORY / ".github/archive", BINARY, "some-linux", box.root / "out"]
    archive = subprocess.check_output(command, text=True).strip()
    subprocess.run(["tar", "-xf", archive], cwd=box.root, check=True)
    [top] = box.root.glob("lintmux-*-some-linux")
    assert subprocess.check_output([top / "lintmux", "man"]) == (top / "lintmux.1").read_bytes()


def test_a_mirror_without_links_has_fresh_neighbours_and_only_config_from_above(box):
    box.env["LINTMUX_PRETEND"] = "no-links"
    box.git("init")
    for name in ("../above.toml", "../film.mp4", "b.txt", "lib/c.txt"):
        box.write(name, "1")
    box.write("huge.bin", bytes(5 << 20))
    look = 'for f in ../*.* *.* lib/*; do [ -L "$f" ] || echo "$f=$(head -c 1 "$f")"; done | xargs'
    box.program("look", look)
    tool = {"lint-command": "look", "lint-formats": ["%m"], "lint-ignore-exit-code": True}
    file = box.serve(tool).open("a.txt", "x", saved=False)

    def expect(seen):
        said = file.diagnostics(lambda all: all and f"a.txt={file.text}" in all[0]["message"])
        assert said[0]["message"] == seen

    expect("../above.toml=1 a.txt=x b.txt=1 lib/c.txt=1")
    # In place, so that its folder does not change.
    (box.root / "b.txt").write_text("22")
    file.set("y")
    expect("../above.toml=1 a.txt=y b.txt=2 lib/c.txt=1")
    (box.root / "b.txt").unlink()
    shutil.rmtree(box.root / "lib")
    box.write("src/d.txt", "")
    file.set("z")
    expect("../above.toml=1 a.txt=z lib/*=")


@pytest.fixture
def mac(box):
    """A repository with one finding committed, and another added."""
    box.configure({"languages": {"text": [GREP | {"fix-command": "sed -i s/bad/good/"}]}})
    box.git("init")
    box.write(ON_DISK, "bad\n")
    box.git("add", "--all")
    box.git("commit", "--message", "Start")
    box.write(ON_DISK, "bad\nalso bad\n")
    script = box.write(box.top / "git.py", COMPOSING_GIT)
    real = shutil.which("git")
    box.program("git", f'exec {sys.executable} -SE {script} {real} {box.top}/git.log "$@"')
    box.env["LINTMUX_PRETEND"] = "composing-git"
    return box


def places(box, *arguments, cwd=None):
    done = box.run("check", "--format", "json", *arguments, cwd=cwd)
    assert done.returncode in (0, 1), done.stderr
    return [(each["file"], each["line"]) for each in map(json.loads, done.stdout.splitlines())]


@pytest.mark.parametrize("flag", ["--since", "--new-since"])
def test_a_decomposed_name_is_known_to_git(mac, flag):
    assert places(mac, flag, "HEAD") == [(ON_DISK, 2)]
    renamed = "cafe\u0301/ne\u0301e.txt"
    (mac.root / ON_DISK).unlink()
    mac.write(renamed, "bad\n")
    assert places(mac, flag, "HEAD") == []


def test_a_decomposed_name_is_staged_and_fixed_under_gits_name(mac):
    mac.git("add", "--all")
    folder, name = ON_DISK.split("/")
    assert places(mac, "--staged", cwd=mac.root / folder) == [(name, 1), (name, 2)]
    assert places(mac, "--staged", "--fix") == []
    assert mac.git("show", f":{IN_GIT}").stdout == b"good\nalso good\n"
    assert (mac.root / ON_DISK).read_text() == "good\nalso good\n"
    calls = (mac.top / "git.log").read_text().splitlines()
    [update] = [call for call in calls if "--cacheinfo" in call]
    assert update.endswith(IN_GIT)
