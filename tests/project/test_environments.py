"""A project's Python environment gives its linters, and shows its packages to those on PATH."""

import sys

import pytest

from environment_tools import (
    expect_rules,
    flake8_wheels,
    go_offline,
    link,
    plugin_wheel,
    rules,
    run,
    wheel,
)

PROJECT = '[project]\nname = "My_Demo.app"\nversion = "1"\nrequires-python = ">=3.9"\n'
MISUSE = "import gadget\n\nSIZE: str = gadget.size()\ngadget.absent()\n"


@pytest.fixture(autouse=True)
def project(box):
    go_offline(box)
    flake8_wheels(box)
    plugin_wheel(box, "apple", "APP100")
    code = "def size() -> int:\n    return 1\n"
    wheel(box, "gadget", {"gadget/__init__.py": code, "gadget/py.typed": ""})
    box.write(".flake8", "[flake8]\n")
    box.write("a.py", "# apple\n")


def install(box, environment, package):
    run(box, "uv", "pip", "install", "--python", f"{environment}/bin/python", package)


def make(box, folder, package="flake8-apple"):
    run(box, sys.executable, "-m", "venv", "--without-pip", folder)
    install(box, folder, package)


def found(box, name="a.py"):
    return rules(box, "--trust", name)


@pytest.mark.parametrize(
    "tool, config, before, after",
    [
        ("mypy", "mypy.ini", ["import-not-found"], ["assignment", "attr-defined"]),
        ("pylint", ".pylintrc", ["import-error"], ["no-member"]),
    ],
)
def test_a_linter_on_path_sees_what_uv_installed(box, tool, config, before, after):
    (box.root / ".flake8").unlink()
    box.write(config, "[mypy]\n" if tool == "mypy" else "[MAIN]\ndisable = C\n")
    box.write("pyproject.toml", PROJECT + 'dependencies = ["gadget"]\n')
    box.write("a.py", MISUSE)
    assert found(box) == before
    run(box, "uv", "sync", "--no-index")
    assert found(box) == after

    file = box.start({"trusted": [str(box.root)]}).open("a.py", "", language="python")
    file.set(MISUSE)
    expect_rules(file, *after)


@pytest.mark.parametrize("name", [".venv", "py 3.x"])
def test_an_environment_of_any_name_gives_its_linter_with_trust(box, name):
    box.configure({"languages": {"python": ["flake8"]}})
    make(box, box.root / name)
    assert found(box) == ["APP100"]
    assert rules(box, "a.py") == []


def test_each_part_of_a_repository_has_its_own_environment(box):
    for part in ["api", "worker"]:
        box.write(f"{part}/pyproject.toml", PROJECT)
        box.write(f"{part}/src/a.py", "# apple\n")
    make(box, box.root / "api/sandbox")
    assert [each["file"] for each in box.check("--trust")] == ["api/src/a.py"]


def test_the_editor_takes_up_an_environment_and_a_plugin_that_come_later(box):
    file = box.start({"trusted": [str(box.root)]}).open("a.py", "import os\n", language="python")
    expect_rules(file, "F401")
    make(box, box.root / "sandbox")
    file.append("# apple\n# banana\n")
    expect_rules(file, "F401", "APP100")
    install(box, box.root / "sandbox", plugin_wheel(box, "banana", "BAN100"))
    file.append("# more\n")
    expect_rules(file, "F401", "APP100", "BAN100")


def test_a_plugin_that_comes_later_is_not_hidden_by_the_cache(box):
    make(box, box.root / ".venv", "flake8")
    assert found(box) == []
    install(box, box.root / ".venv", "flake8-apple")
    assert found(box) == ["APP100"]


def test_the_active_environment_serves_unless_the_project_has_its_own(box):
    make(box, box.top / "active")
    assert found(box) == []
    box.env["VIRTUAL_ENV"] = str(box.top / "active")
    assert found(box) == ["APP100"]
    make(box, box.root / ".venv", "flake8")
    assert found(box) == []


def test_mypy_on_path_sees_the_active_environment(box):
    make(box, box.top / "active", "gadget")
    box.env["VIRTUAL_ENV"] = str(box.top / "active")
    box.write("mypy.ini", "[mypy]\n")
    box.write("a.py", MISUSE)
    assert found(box) == ["assignment", "attr-defined"]


def assert_is_used(box, environment):
    assert not environment.startswith(str(box.root))
    assert found(box) == []
    install(box, environment, "flake8-apple")
    assert found(box) == ["APP100"]
    install(box, environment, "gadget")
    box.write("mypy.ini", "[mypy]\n")
    box.write("a.py", MISUSE)
    assert found(box) == ["assignment", "attr-defined"]


@pytest.mark.all
@pytest.mark.parametrize(
    "text, setting",
    [
        (PROJECT, None),
        ('[tool.poetry]\nname = "My_Demo.app"\nversion = "1"\n', None),
        ("[tool.poetry]\npackage-mode = false\n", None),
        (PROJECT, "virtualenvs.path"),
    ],
    ids=["project", "tool.poetry", "nameless", "moved"],
)
def test_poetry(box, text, setting):
    link(box, "poetry")
    box.write("pyproject.toml", text)
    if setting:
        run(box, "poetry", "config", setting, box.top / "store")
    run(box, "poetry", "env", "use", sys.executable)
    assert_is_used(box, run(box, "poetry", "env", "info", "--path"))


@pytest.mark.all
def test_pipenv(box):
    link(box, "pipenv")
    box.write("Pipfile", "[packages]\n")
    run(box, "pipenv", "--python", sys.executable)
    assert_is_used(box, run(box, "pipenv", "--venv"))


@pytest.mark.all
@pytest.mark.parametrize("name", ["default", "lint"])
def test_hatch(box, name):
    link(box, "hatch")
    box.write("pyproject.toml", f"{PROJECT}[tool.hatch.envs.{name}]\nskip-install = true\n")
    run(box, "hatch", "env", "create", name)
    assert_is_used(box, run(box, "hatch", "env", "find", name))


@pytest.mark.all
@pytest.mark.parametrize("file", ["environment.yml", "environment.yaml"])
def test_conda(box, file):
    box.write(file, "name: demo\ndependencies: []\n")
    store = box.top / "conda"
    run(box, "micromamba", "create", "--yes", "--offline", "--root-prefix", store, "-n", "demo")
    # With no network, conda has no Python to put there.
    run(box, sys.executable, "-m", "venv", "--without-pip", store / "envs/demo")
    assert_is_used(box, str(store / "envs/demo"))
