"""The README's first command, as it is written there."""

import re
import shutil
import subprocess

import pytest

from harness import BINARY, REPOSITORY

README = (REPOSITORY / "README.md").read_text(encoding="utf-8")
FIRST_COMMAND = re.search(r"```sh\n(.*)", README)[1]
BUILT_IN = {"conflict-markers", "json-syntax", "toml-syntax", "yaml-syntax"}


def run(env):
    command = ["/bin/sh", "-c", FIRST_COMMAND]
    return subprocess.run(command, cwd=REPOSITORY, env=env, capture_output=True, text=True)


def test_it_shows_findings_on_a_machine_with_no_linter(box):
    # A release build takes half of CI's time, so this cargo starts the binary under test.
    box.program("cargo", f'[ "$1 $2 $3" = "run --release --" ] && shift 3 && exec {BINARY} "$@"')
    done = run(box.env | {"PATH": str(box.bin)})
    assert done.returncode == 1, done.stderr
    assert set(re.findall(r"\[([a-z-]+):[a-z-]+\]$", done.stdout, re.MULTILINE)) == BUILT_IN


@pytest.mark.all
def test_it_runs_with_the_real_cargo(box):
    cargo_home = shutil.which("cargo").removesuffix("/bin/cargo")
    done = run({"CARGO_HOME": cargo_home} | box.env)
    assert done.returncode == 1, done.stderr
    assert "examples/settings.json:3:" in done.stdout
