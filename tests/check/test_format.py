"""`lintmux format` leaves the formatter's own bytes, and `check --project` asks for them."""

import pytest

from check_tools import use
from git_project import shell, stage, staged, start
from harness import BINARY

UGLY = "print(  'x'  )\n"
PROJECTS = {
    "ruff": ({"ruff.toml": 'extend-exclude = ["legacy"]\n'}, "py", UGLY, "ruff format --no-cache"),
    "black": (
        {"pyproject.toml": '[tool.black]\nextend-exclude = "legacy"\n'},
        "py",
        UGLY,
        "black .",
    ),
    "prettier": (
        {".prettierrc": "{}\n", ".prettierignore": "legacy\n"},
        "js",
        "f( 'x' )\n",
        "prettier -w .",
    ),
}


def shout(box, **keys):
    box.program("shout", f"echo >> {box.top}/runs; tr a-z A-Z")
    use(box, {"format-command": "shout", "format-stdin": True} | keys)


def texts(folder):
    return {
        path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


@pytest.mark.parametrize(("config", "end", "ugly", "by_hand"), PROJECTS.values(), ids=PROJECTS)
def test_the_bytes_are_the_formatters_own(box, config, end, ugly, by_hand):
    # Enough files for a resident host.
    files = {f"src/f{number}.{end}": ugly for number in range(13)}
    files |= {f"legacy/a.{end}": ugly, f"crlf.{end}": (ugly * 2).replace("\n", "\r\n")}
    for name, text in (config | files).items():
        box.write(name, text)
    before = texts(box.root)
    assert shell(box, f"cp -r . ../real && cd ../real && {by_hand}").returncode == 0
    done = box.run("format", "--trust", "--check")
    assert (done.returncode, len(done.stdout.split()), texts(box.root)) == (1, 14, before)
    assert box.run("format", "--trust").returncode == 0
    assert texts(box.root) == texts(box.top / "real")


def test_the_diff_is_a_patch(box):
    shout(box)
    start(box, {"a.txt": "ONE\ntwo\nend", "sub/b.txt": "b\r\n"})
    done = shell(
        box, f"{BINARY} format --diff > ../patch; echo $?; git status --short; git apply ../patch"
    )
    assert (done.stdout, done.returncode) == ("1\n", 0)
    assert box.run("format", "--diff").returncode == 0


def test_standard_input_comes_back_whatever_happens(box):
    shout(box)
    assert box.run("format", "--stdin-filename", "a.txt", input="a\n").stdout == "A\n"
    assert box.run("format", "--stdin-filename", "a.txt", "--check", input="a\n").returncode == 1
    assert box.run("format", "--stdin-filename", "a.other", input="a\n").stdout == "a\n"
    box.program("shout", "echo broken >&2; exit 3")
    done = box.run("format", "--stdin-filename", "a.txt", input="a\n")
    assert (done.returncode, done.stdout, "broken" in done.stderr) == (2, "a\n", True)


def test_encodings_are_kept_and_a_failure_leaves_the_file(box):
    shout(box)
    for encoding in ["utf-8-sig", "utf-16", "latin-1"]:
        file = box.write("a.txt", "é a\n".encode(encoding))
        assert box.run("format").returncode == 0
        assert file.read_bytes() == "é A\n".encode(encoding)
    box.write("a.txt", "a\n")
    box.program("shout", "true")
    assert (box.run("format").returncode, file.read_text()) == (2, "a\n")


def test_a_formatted_file_is_cached_until_it_or_the_config_changes(box):
    shout(box, **{"lint-cache": True, "lint-config-files": ["shout.conf"]})
    counts = []
    for name, text in [("a.txt", "A\n"), ("b.other", ""), ("shout.conf", ""), ("a.txt", "B\n")]:
        box.write(name, text)
        assert box.run("format", "--check").returncode == 0
        counts.append((box.top / "runs").read_text().count("\n"))
    assert counts == [1, 1, 2, 3]


def test_staged_files(box):
    shout(box)
    start(box, {"old.txt": "old\n"})
    stage(box, {"a.txt": "a\n1\n2\n"})
    box.write("a.txt", "a\n1\n2\nunstaged\n")
    assert box.run("format", "--staged", "--check").stdout == "a.txt\n"
    assert box.run("format", "--staged").returncode == 0
    assert staged(box, "a.txt") == "A\n1\n2\n"
    assert shell(box, "cat a.txt old.txt").stdout == "A\n1\n2\nunstaged\nold\n"


@pytest.mark.parametrize(
    ("files", "tools"),
    [
        ({"ruff.toml": ""}, []),
        ({"ruff.toml": "", "Makefile": "lint:\n\truff format --check .\n"}, ["ruff-format"]),
        (
            {"ruff.toml": "", "Makefile": "lint:\n\truff format --check docs\n", "docs/a.txt": ""},
            [],
        ),
        ({"pyproject.toml": "[tool.black]\n"}, ["black"]),
        ({"Cargo.toml": "", "a.rs": "fn  a(){}\n"}, []),
        ({"Makefile": "lint:\n\tcargo fmt --all -- --check\n", "a.rs": "fn  a(){}\n"}, ["rustfmt"]),
    ],
)
def test_only_the_projects_own_lint_reports_what_a_chosen_formatter_would_change(box, files, tools):
    start(box, files | {"a.py": UGLY})
    assert [each["tool"] for each in box.check("--trust", "--project")] == tools
    assert box.check("--trust", "--skip", "clippy", "a.py") == []
    assert shell(box, "git status --short").stdout == ""


def test_a_file_that_is_there_anyway_chooses_no_formatter_for_ci(box):
    box.write(".editorconfig", "root = true\n[*.sh]\nindent_size = 2\n")
    box.write("a.sh", "#!/bin/sh\nif true;then :;fi\n")
    assert box.check("--trust", "--project") == []
    assert box.run("format", "--trust", "--check").stdout.split() == ["a.sh"]
    box.write("Makefile", "lint:\n\tshfmt -d .\n")
    assert [found["tool"] for found in box.check("--trust", "--project")] == ["shfmt"]


def test_a_batch_that_fails_vouches_for_no_file(box):
    batch = f"ls ${{INPUTS}} && test ! -e {box.top}/broken"
    shout(box, **{"format-batch-command": batch})
    for name in "ab":
        box.write(f"{name}.txt", "quiet\n")
    assert box.run("format", "--check", "--no-cache").returncode == 0
    assert not (box.top / "runs").exists()
    (box.top / "broken").touch()
    assert box.run("format", "--check", "--no-cache").stdout == "a.txt\nb.txt\n"
