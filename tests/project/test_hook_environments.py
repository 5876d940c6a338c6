"""The environment that real pre-commit or prek has installed for a hook is the one that lints."""

import importlib.metadata
import json
import shutil

import pytest

from environment_tools import (
    expect_rules,
    flake8_wheels,
    go_offline,
    hide,
    link,
    node_package,
    plugin_wheel,
    rules,
    run,
)
from harness import TOOLS

CONFIG = ".pre-commit-config.yaml"
# Each word is reported by one plugin: that of a release of the hook, or an extra one.
TEXT = "import os\n# first\n# second\n# apple\n# banana\n"
BACKEND = """
import glob, shutil

def build_wheel(wheel_directory, config_settings=None, metadata_directory=None):
    [name] = glob.glob("*.whl")
    shutil.copy(name, wheel_directory)
    return name
"""
BUILD_SYSTEM = '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n'
FLAKE8 = {"id": "flake8", "name": "flake8", "entry": "flake8", "language": "python"}

each_manager = pytest.mark.parametrize(
    "manager", ["pre-commit", pytest.param("prek", marks=pytest.mark.all)], indirect=True
)


@pytest.fixture(autouse=True)
def project(box):
    go_offline(box)
    flake8_wheels(box)
    plugin_wheel(box, "apple", "APP100")
    plugin_wheel(box, "banana", "BAN100")
    box.write("a.py", TEXT)


@pytest.fixture
def manager(box, request):
    if request.param == "prek":
        link(box, "prek")
    return request.param


@pytest.fixture
def hooks(box):
    """A repository of hooks, whose releases v1.0 and v2.0 each bring flake8 and a plugin."""
    folder = box.top / "hooks"
    box.write(folder / "backend.py", BACKEND)
    box.write(folder / "pyproject.toml", BUILD_SYSTEM)
    box.write(folder / ".pre-commit-hooks.yaml", f"- {FLAKE8 | {'types': ['python']}}\n")
    box.git("-C", folder, "init")
    for tag, word, rule in [("v1.0", "first", "ONE100"), ("v2.0", "second", "TWO100")]:
        built = shutil.move(plugin_wheel(box, word, rule), folder)
        box.git("-C", folder, "add", "--all")
        box.git("-C", folder, "commit", "-m", tag)
        box.git("-C", folder, "tag", tag)
        (folder / built).unlink()
    return str(folder)


def pin(box, repository, revision, *extras, **keys):
    hook = {"id": "flake8", "additional_dependencies": list(extras), **keys}
    box.write(CONFIG, {"repos": [{"repo": repository, "rev": revision, "hooks": [hook]}]})
    box.git("add", CONFIG)


def found(box, *arguments):
    return rules(box, *arguments, "a.py")


@pytest.mark.all
@each_manager
def test_only_the_environment_of_the_same_release_and_extras_is_used(box, hooks, manager):
    pin(box, hooks, "v1.0")
    assert found(box, "--trust") == ["F401"]
    run(box, manager, "install-hooks")
    assert found(box, "--trust") == ["F401", "ONE100"]
    assert rules(box, "a.py", code=2) == []

    # Neither another release's environment nor one with other extras stands in.
    for other in [("v2.0",), ("v1.0", "flake8-apple")]:
        pin(box, hooks, *other)
        assert found(box, "--trust") == ["F401"]

    pin(box, hooks, "v2.0", "flake8-banana==1", "flake8-apple")
    run(box, manager, "install-hooks")
    assert found(box, "--trust", "--project") == ["F401", "TWO100", "APP100", "BAN100"]
    pin(box, hooks, "v1.0")
    assert found(box, "--trust") == ["F401", "ONE100"]


@each_manager
def test_check_and_the_editor_use_the_hook_once_it_is_installed(box, hooks, manager):
    hide(box, "flake8")
    pin(box, hooks, "v1.0", "flake8-apple")
    advice = "pre-commit install-hooks"
    assert advice in box.run("check", "--trust", "a.py").stderr
    client = box.start({"trusted": [str(box.root)]})
    file = client.open("b.py", "VALUE = 1\n", language="python")
    assert advice in client.message()

    run(box, manager, "install-hooks")
    assert found(box, "--project") == ["F401", "ONE100", "APP100"]
    file.set(TEXT)
    expect_rules(file, "F401", "ONE100", "APP100")
    file.replace("first", "last")
    expect_rules(file, "F401", "APP100")
    assert file.path.read_text() == "VALUE = 1\n"
    assert f"/.cache/{manager}/" in box.run("doctor", "a.py").stdout

    client.stop()
    box.configure({})
    assert rules(box, "a.py", code=2) == []


@pytest.mark.all
@each_manager
def test_a_local_hook_has_its_environment_which_needs_trust(box, manager):
    # pre-commit builds an empty package of its own, with the setuptools that virtualenv carries.
    for file in importlib.metadata.files("virtualenv"):
        if file.match("setuptools-*.whl"):
            shutil.copy(file.locate(), box.top / "wheels")
    hook = FLAKE8 | {"id": "style", "additional_dependencies": ["flake8-apple"]}
    box.write(CONFIG, {"repos": [{"repo": "local", "hooks": [hook | {"types": ["python"]}]}]})
    box.git("add", CONFIG)
    hide(box, "flake8")
    assert "pre-commit install-hooks" in box.run("check", "--trust", "a.py").stderr
    run(box, manager, "install-hooks")
    assert found(box, "--trust") == ["F401", "APP100"]
    untrusted = box.run("check", "a.py")
    assert "a.py:" not in untrusted.stdout
    assert "lintmux trust" in untrusted.stderr


@pytest.mark.all
@each_manager
@pytest.mark.parametrize("variable", ["own", "XDG_CACHE_HOME"])
def test_a_store_that_was_moved_behind_a_link_is_found(box, hooks, manager, variable):
    (box.top / "disk").mkdir()
    (box.top / "store").symlink_to("disk")
    own = f"{manager.upper().replace('-', '_')}_HOME"
    box.env[own if variable == "own" else variable] = str(box.top / "store/cache")
    pin(box, hooks, "v1.0")
    run(box, manager, "install-hooks")
    assert found(box, "--trust") == ["F401", "ONE100"]
    run(box, manager, "clean")
    assert found(box, "--trust") == ["F401"]


@pytest.mark.all
@each_manager
def test_two_hooks_of_one_tool_each_lint_their_files_with_their_plugins(box, hooks, manager):
    each = [
        {"id": "flake8", "files": f"^{word}/", "additional_dependencies": [f"flake8-{word}"]}
        for word in ["apple", "banana"]
    ]
    box.write(CONFIG, {"repos": [{"repo": hooks, "rev": "v1.0", "hooks": each}]})
    for word in ["apple", "banana"]:
        box.write(f"{word}/a.py", "# apple\n# banana\n")
    box.git("add", ".")
    run(box, manager, "install-hooks")
    assert [(each["file"], each["rule"]) for each in box.check("--trust", "--project")] == [
        ("apple/a.py", "APP100"),
        ("banana/a.py", "BAN100"),
    ]


@pytest.mark.all
@each_manager
def test_the_config_of_a_node_hook_finds_its_extra_packages(box, manager):
    box.env["npm_config_offline"] = "true"
    shared = node_package(box, "house-rules", 'module.exports = {"no-debugger": 2};\n')
    code = f"#!/usr/bin/env node\nrequire({json.dumps(str(TOOLS / 'bin/eslint'))});\n"
    extras = [node_package(box, "eslint", code, bin="index.js"), shared]
    hook = {"id": "eslint", "name": "eslint", "entry": "eslint", "language": "node"}
    hook |= {"files": "^src/", "language_version": "system", "additional_dependencies": extras}
    box.write(CONFIG, {"repos": [{"repo": "local", "hooks": [hook]}]})
    box.write("eslint.config.js", 'module.exports = [{ rules: require("house-rules") }];\n')
    box.write("src/a.js", "debugger;\n")
    box.git("add", ".")
    run(box, manager, "install-hooks")
    assert rules(box, "--trust", "--project") == ["no-debugger"]
    file = box.start({"trusted": [str(box.root)]}).open("src/b.js", "", language="javascript")
    file.set("debugger;\n")
    expect_rules(file, "no-debugger")
