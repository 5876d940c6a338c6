"""The same day's work in each editor, with the set-up that is shipped for it."""

import subprocess
from functools import partial

import pytest

from drivers.editor import LATEST, eventually
from drivers.emacs import Emacs
from drivers.helix import Helix
from drivers.neovim import Neovim
from drivers.vscode import VSCode


@pytest.fixture(
    params=[
        pytest.param(Neovim, id="neovim"),
        pytest.param(Helix, id="helix"),
        pytest.param(Emacs, id="eglot"),
        pytest.param(VSCode, id="vscode", marks=pytest.mark.all),
        pytest.param(
            partial(Neovim, program=LATEST / "nvim"), id="latest-neovim", marks=pytest.mark.all
        ),
        pytest.param(
            partial(Emacs, program=LATEST / "emacs"), id="latest-eglot", marks=pytest.mark.all
        ),
    ]
)
def start(request, box):
    box.git("init")
    return lambda: request.param(box)


def test_a_finding_is_marked_suppressed_and_fixed_and_the_file_formatted(box, start):
    box.configure(
        {"languages": {"sh": ["auto", {"format-command": "shfmt", "format-stdin": True}]}}
    )
    file = box.write("run.sh", '#!/bin/sh\nset   -e\necho "é😀" $1\n')
    with start() as editor:
        editor.open("run.sh")
        editor.expect(("SC2086", "$1"))
        editor.append('ls   "😀😀" $2\n')
        editor.expect(("SC2086", "$1"), ("SC2086", "$2"))

        editor.act("Suppress SC2086 on this line", at="$1")
        suppressed = '# shellcheck disable=SC2086\necho "é😀" $1\n'
        editor.expect_text(f'#!/bin/sh\nset   -e\n{suppressed}ls   "😀😀" $2\n')
        editor.expect(("SC2086", "$2"))

        editor.act("Fix SC2086", at="$2")
        editor.expect_text(f'#!/bin/sh\nset   -e\n{suppressed}ls   "😀😀" "$2"\n')
        editor.expect()

        editor.format()
        formatted = f'#!/bin/sh\nset -e\n{suppressed}ls "😀😀" "$2"\n'
        editor.expect_text(formatted)
        editor.save()
        eventually(file.read_text, lambda text: text == formatted)
        editor.quit()
    assert subprocess.run(["shellcheck", file], env=box.env).returncode == 0


def test_the_whole_project_is_linted_and_cleared(box, start):
    box.write("run.sh", "#!/bin/sh\necho $1\n")
    box.write("lib/closed.sh", "#!/bin/sh\ncd there\n")
    box.write("lib/mended.sh", "#!/bin/sh\nunused=1\n")
    with start() as editor:

        def expect_in_project(*rules):
            eventually(editor.project_rules, lambda seen: set(seen) == set(rules))

        editor.open("run.sh")
        editor.expect(("SC2086", "$1"))
        editor.lint_project()
        expect_in_project("SC2086", "SC2164", "SC2034")
        box.write("lib/mended.sh", "#!/bin/sh\n")
        editor.lint_project()
        expect_in_project("SC2086", "SC2164")
        editor.clear_project()
        expect_in_project("SC2086")
        editor.quit()


def test_a_configured_command_runs(box, start):
    copy = box.top / "copy"
    command = {"title": "Keep a copy", "command": "cp", "arguments": ["${INPUT}", str(copy)]}
    box.configure({"commands": [command]})
    file = box.write("run.sh", "#!/bin/sh\necho $1\n")
    with start() as editor:
        editor.open("run.sh")
        editor.expect(("SC2086", "$1"))
        editor.act("Keep a copy", at="$1")
        eventually(lambda: copy.exists() and copy.read_text() == file.read_text())
        editor.quit()


@pytest.mark.parametrize("config", ["", "exclude: [vendor]\n"], ids=["new", "existing"])
def test_a_rule_is_turned_off_for_the_project(box, start, config):
    if config:
        box.write(".lintmux.yaml", config)
    box.write("run.sh", "#!/bin/sh\necho $1\ncd there\n")
    with start() as editor:
        editor.open("run.sh")
        editor.expect(("SC2086", "$1"), ("SC2164", "cd there"))
        editor.act("Turn off SC2086 in this project", at="$1")
        editor.open("run.sh")
        editor.expect(("SC2164", "cd there"))
        editor.open(".lintmux.yaml")
        eventually(editor.text, lambda text: text.count("SC2086") == 1 and config in text)
        editor.save()
        eventually(lambda: [found["rule"] for found in box.check("run.sh")] == ["SC2164"])
