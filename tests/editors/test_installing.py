"""Each way to install gives a program that works away from the checkout.

They build with the debug profile, into one folder, so that the dependencies are compiled once.
"""

import json
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from harness import REPOSITORY, TOOLS

pytestmark = pytest.mark.all

TARGET = Path(os.environ.get("LINTMUX_INSTALL_TARGET", TOOLS / "target"))


def build(*command, cwd):
    env = os.environ | {"CARGO_TARGET_DIR": str(TARGET), "CARGO_PROFILE_DEV_DEBUG": "false"}
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.fixture
def source(box):
    """A repository of the checkout's files, committed or not."""
    folder = box.top / "source"
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.check_output(listing, cwd=REPOSITORY, text=True).split("\0"):
        if (REPOSITORY / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(REPOSITORY / name, folder / name)
    for step in (["init"], ["add", "--all"], ["commit", "--message", "Everything"]):
        box.git("-C", folder, *step)
    return folder


def assert_works(box, program):
    shutil.rmtree(box.top / "source")
    env = {name: value for name, value in box.env.items() if not name.startswith("LINTMUX")}

    def run(*arguments):
        command = [program, *arguments]
        return subprocess.run(command, cwd=box.root, env=env, capture_output=True, text=True).stdout

    box.write("run.sh", "#!/bin/sh\necho $1\n")
    assert json.loads(run("check", "--format", "json"))["rule"] == "SC2086"
    listed = run("tools").split()
    assert all(preset.stem in listed for preset in REPOSITORY.glob("crates/config/presets/*.yaml"))
    assert "languages" in json.loads(run("schema"))["properties"]
    assert "doctor" in run("completions", "bash")
    assert ".TH lintmux 1" in run("man")


def crate_name(manifest):
    return tomllib.loads(manifest.read_text())["package"]["name"]


def install(box, *where):
    build("cargo", "install", "--locked", "--debug", "--root", box.home, *where, cwd=box.top)
    return box.home / "bin/lintmux"


def test_cargo_installs_from_a_git_url(box, source):
    # Cargo takes a git source for unchanged, and would install whatever it built last.
    crates = [f"--package={crate_name(file)}" for file in source.glob("crates/*/Cargo.toml")]
    build("cargo", "clean", *crates, cwd=source)
    assert_works(box, install(box, "--git", source.as_uri(), "lintmux"))


def test_cargo_installs_from_the_packaged_crates(box, source):
    build("cargo", "package", "--locked", "--workspace", "--no-verify", cwd=source)
    version = tomllib.loads((source / "Cargo.toml").read_text())["workspace"]["package"]["version"]
    patches = []
    for manifest in source.glob("crates/*/Cargo.toml"):
        name = crate_name(manifest)
        build("tar", "-xf", TARGET / f"package/{name}-{version}.crate", cwd=box.top)
        # No registry holds the libraries, so their unpacked crates stand in for it.
        if name != "lintmux":
            patches.append(f'{name} = {{ path = "{name}-{version}" }}')
    box.write(box.top / ".cargo/config.toml", "\n".join(["[patch.crates-io]", *patches]))
    program = box.top / f"lintmux-{version}"
    # This moves those libraries in the lock file, and leaves every other version as it was locked.
    build("cargo", "update", "--workspace", cwd=program)
    assert_works(box, install(box, "--path", program))


def test_the_wheel_installs_into_a_clean_environment(box, source):
    build(TOOLS / "bin/maturin", "build", "--out", box.top / "wheels", cwd=source)
    [wheel] = (box.top / "wheels").iterdir()
    environment = box.top / "environment"
    build(sys.executable, "-m", "venv", environment, cwd=box.top)
    build(environment / "bin/pip", "install", "--no-index", wheel, cwd=box.top)
    assert_works(box, environment / "bin/lintmux")
