"""Edits and positions in real editors, where line ends are odd. The saved file is the oracle."""

import random
from functools import partial

import pytest

from drivers.editor import eventually
from drivers.emacs import Emacs
from drivers.helix import Helix
from drivers.neovim import Neovim

FOR_PYTHON = "(lintmux-register 'python-mode)"


def save(editor, file, wanted):
    editor.save()
    eventually(file.read_bytes, wanted.__eq__)


@pytest.mark.parametrize("start", [Neovim, Helix, Emacs])
def test_a_fix_below_a_lone_return_lands_on_its_line(box, start):
    box.git("init")
    file = box.write("a.sh", b'#!/bin/sh\nprintf "a\rb"\necho $1\necho hello\n')
    with start(box) as editor:
        editor.open("a.sh")
        editor.expect(("SC2086", "$1"))
        editor.act("Fix SC2086", at="$1")
        editor.expect()
        save(editor, file, b'#!/bin/sh\nprintf "a\rb"\necho "$1"\necho hello\n')


@pytest.mark.parametrize(
    "start", [Neovim, Helix, pytest.param(partial(Emacs, setup=FOR_PYTHON), id="Emacs")]
)
@pytest.mark.parametrize(
    ("before", "after"),
    [
        (b'"""A\rb."""\nimport os\nx = 1\n', b'"""A\rb."""\nx = 1\n'),
        (b"import os\r\nx = 1\r\n", b"x = 1\r\n"),
        (b"x = 1\nimport os\n", b"x = 1\n"),
        (b"import os\nx = 1", b"x = 1\n"),
    ],
)
def test_fix_all_from_the_menu(box, start, before, after):
    box.git("init")
    box.write("ruff.toml", 'lint.select = ["F401", "W292"]\n')
    # Helix would start ruff's own server too.
    alone = '[[language]]\nname = "python"\nlanguage-servers = ["lintmux"]\n'
    box.write(".helix/languages.toml", f"{alone}[language-server.lintmux]\nargs = []\n")
    file = box.write("a.py", before)
    with start(box) as editor:
        editor.open("a.py")
        eventually(editor.marks, lambda marks: ("F401", "os") in marks)
        editor.act("Fix all", at="os")
        eventually(editor.text, lambda text: "import" not in text)
        save(editor, file, after)
        editor.expect()


@pytest.mark.parametrize(
    ("name", "before", "command", "after"),
    [
        ("a.sh", b"#!/bin/sh\r\necho hi\r\n", "set fileformat=unix", b"#!/bin/sh\necho hi\n"),
        ("a.sh", b"#!/bin/sh\necho hi\r\n", r"%s/\r//", b"#!/bin/sh\necho hi\n"),
        ("a.py", b"print(1)", "", b"print(1)\n"),
    ],
)
def test_findings_about_line_ends_go_when_neovim_saves_them_mended(
    box, name, before, command, after
):
    box.write("ruff.toml", 'lint.select = ["W292"]\n')
    file = box.write(name, before)
    with Neovim(box) as editor:
        editor.open(name)
        eventually(lambda: editor.lua("return #vim.diagnostic.get(0)"))
        editor.nvim.command(command)
        save(editor, file, after)
        editor.expect()


@pytest.mark.parametrize("is_ended", [True, False])
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_the_servers_text_stays_neovims_through_random_edits(box, ending, is_ended):
    seen = box.top / "seen"
    tool = {"lint-command": f"cat > {seen}.$$ && mv {seen}.$$ {seen}", "lint-stdin": True}
    box.configure({"languages": {"text": tool}})
    keys = ["x", "dd", "J", "ox<Esc>", "O<Esc>", "I<C-v><CR>y<Esc>", "ié😀<Esc>", "u", "yyp"]
    generator = random.Random(ending)
    lines = ["one\rtwo", "three", "é four\rfive", "six"] * 6
    box.write("a.txt", ending.join(lines) + ending * is_ended)
    with Neovim(box) as editor:
        editor.open("a.txt")
        eventually(seen.exists)
        for _ in range(8):
            for _ in range(5):
                editor.type(generator.choice(["gg", "G", "5G"]) + generator.choice(keys))
            editor.save()
            eventually(seen.read_bytes, (box.root / "a.txt").read_bytes().__eq__)
