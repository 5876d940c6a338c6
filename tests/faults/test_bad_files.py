"""Files that are built to be endless, in a project that has only been opened."""

import os

import pytest

from harness import finder

DEPTH = 10_000
ENDLESS = {
    "lists.json": "[" * DEPTH,
    "objects.json": '{"a":' * DEPTH,
    "lists.yaml": "[" * DEPTH,
    "blocks.yaml": "- " * DEPTH,
    "lists.toml": "a=[" * DEPTH,
    "keys.toml": "a." * DEPTH,
    "brackets.py": "(" * DEPTH,
    "indents.py": "".join(f"{' ' * n}if a:\n" for n in range(600)) + " " * 600 + "'a'",
    "substitutions.sh": "$(" * DEPTH,
    "templates.js": "`${" * DEPTH,
    "quotes.md": "> " * DEPTH,
    "tags.html": "<a>" * DEPTH,
    "long_word.rb": f"x = <<{'A' * 300}\nb",
    "open_quote.rb": "x = <<~'\n" + "puts 1\n" * 60 + "y = 'a'",
}


@pytest.mark.parametrize("name", ENDLESS)
def test_endless_nesting_is_survived(box, name):
    box.env["PATH"] = str(box.bin)
    server = box.start({"languages": {"=": [finder()]}, "auto": True})
    # The directive has the whole text parsed.
    file = server.open(name, f"# bad lintmux: disable-scope X\n{ENDLESS[name]}\n", "")
    file.diagnostics(lambda found: any(each["source"] == "bad" for each in found))
    if name.endswith(("json", "toml")):
        box.write(name, ENDLESS[name])
        assert box.check(name)


@pytest.mark.parametrize("make", [os.mkfifo, lambda path: path.symlink_to("/dev/zero")])
@pytest.mark.parametrize("name", [".editorconfig", "pyproject.toml", "setup.cfg", ".git", "a.py"])
def test_a_pipe_or_a_device_in_a_files_place_is_never_read(box, name, make):
    box.env["PATH"] = str(box.bin)
    make(box.root / name)
    server = box.start({"languages": {"=": [finder(lint_stdin=False)]}, "auto": True})
    server.open("a.py", "bad\n", "python", saved=False).expect("bad")


def test_a_loop_of_links_is_no_trouble(box):
    (box.root / "loop").symlink_to("loop")
    server = box.serve(finder(), finder("odd", lint_stdin=False))
    server.open("a.txt", "bad odd", saved=False).expect("bad", "odd")
