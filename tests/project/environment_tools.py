"""Runs package managers with no network, on small packages that are made here."""

import importlib.metadata
import os
import subprocess
import tarfile
import zipfile

from harness import TOOLS
from harness.client import PATIENCE

# What a developer's shell may have set, and would lead a manager out of the sandbox.
FOREIGN = ("PIP", "UV_", "POETRY_", "HATCH_", "CONDA", "MAMBA", "PRE_COMMIT", "PREK", "BUNDLE_")
FOREIGN += ("VIRTUAL_ENV", "WORKON_HOME", "YARN_", "GOFLAGS", "GOROOT", "DIRENV_")
PLUGIN = """
def check(physical_line):
    if {word!r} in physical_line:
        yield physical_line.index({word!r}), "{rule} found"
"""


def go_offline(box):
    wheels = box.top / "wheels"
    wheels.mkdir()
    box.env = {name: value for name, value in box.env.items() if not name.startswith(FOREIGN)} | {
        "PIP_CONFIG_FILE": os.devnull,
        "PIP_NO_INDEX": "1",
        "PIP_FIND_LINKS": str(wheels),
        "UV_NO_CONFIG": "1",
        "UV_OFFLINE": "1",
        "UV_FIND_LINKS": str(wheels),
        "UV_PYTHON": str(TOOLS / "pip/shared/bin/python"),
        "VIRTUALENV_NO_PERIODIC_UPDATE": "1",
    }
    box.git("init")


def run(box, *command, cwd=None):
    done = subprocess.run(
        command,
        cwd=cwd or box.root,
        env=box.env,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=PATIENCE * 4,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.strip()


def link(box, *programs):
    """Puts on PATH programs that `tests/install --all project` keeps apart."""
    for program in programs:
        folders = ["pip/project-all/bin", "conda/project-all/bin"]
        folders.append("npm/project-all/node_modules/.bin")
        found = [file for folder in folders if (file := TOOLS / folder / program).exists()]
        assert found, f"{program} is missing: run `tests/install --all project`"
        box.program(program, f'exec "{found[0]}" "$@"')


def hide(box, *programs):
    """Leaves on PATH every program but these."""
    folders = []
    for number, folder in enumerate(box.env["PATH"].split(os.pathsep)):
        if any(os.path.exists(f"{folder}/{program}") for program in programs):
            rest = box.top / f"path-{number}"
            rest.mkdir()
            for name in set(os.listdir(folder)) - set(programs):
                (rest / name).symlink_to(f"{folder}/{name}")
            folder = str(rest)
        folders.append(folder)
    box.env["PATH"] = os.pathsep.join(folders)


def rules(box, *arguments, **options):
    return [finding["rule"] for finding in box.check(*arguments, **options)]


def expect_rules(file, *wanted):
    return file.diagnostics(lambda found: [each.get("code") for each in found] == list(wanted))


def wheel(box, name, files, *, version="1", requires=(), entry_points=""):
    """Writes a wheel where pip and uv look for them."""
    stem = f"{name.replace('-', '_')}-{version}"
    metadata = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
    files = files | {
        f"{stem}.dist-info/METADATA": metadata + "".join(f"Requires-Dist: {r}\n" for r in requires),
        f"{stem}.dist-info/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        f"{stem}.dist-info/entry_points.txt": entry_points,
    }
    record = f"{stem}.dist-info/RECORD"
    files[record] = "".join(f"{file},,\n" for file in [*files, record])
    path = box.top / "wheels" / f"{stem}-py3-none-any.whl"
    with zipfile.ZipFile(path, "w") as archive:
        for file, content in files.items():
            archive.writestr(file, content)
    return path


def flake8_wheels(box):
    """The real flake8, packed again from where the tests have it."""
    needed = ["mccabe", "pycodestyle", "pyflakes"]
    for name in ["flake8", *needed]:
        installed = importlib.metadata.distribution(name)
        wheel(
            box,
            name,
            {str(file): file.read_binary() for file in installed.files if file.suffix == ".py"},
            version=installed.version,
            requires=needed if name == "flake8" else [],
            entry_points=installed.read_text("entry_points.txt") or "",
        )


def plugin_wheel(box, word, rule):
    """The package `flake8-WORD`, which reports `rule` wherever it sees that word."""
    return wheel(
        box,
        f"flake8-{word}",
        {f"flake8_{word}.py": PLUGIN.format(word=word, rule=rule)},
        requires=["flake8"],
        entry_points=f"[flake8.extension]\n{rule} = flake8_{word}:check\n",
    )


def node_package(box, name, code, **keys):
    """Packs a package, and gives what to depend on."""
    folder = box.top / name
    box.write(folder / "package.json", {"name": name, "version": "1.0.0", **keys})
    box.write(folder / "index.js", code).chmod(0o755)
    with tarfile.open(f"{folder}.tgz", "w:gz") as archive:
        archive.add(folder, "package")
    return f"file:{folder}.tgz"
