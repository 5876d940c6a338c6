"""Eglot, alone and through rassumfrassum."""

import shutil
import subprocess

import pytest

from drivers.editor import LATEST, SHIPPED, eventually
from drivers.emacs import Emacs

WITH_PYRIGHT = """(lintmux-register 'python-mode "pyright-langserver" "--stdio")"""
HOVER = """
(jsonrpc-request (eglot-current-server) :textDocument/hover (eglot--TextDocumentPositionParams)
                 :timeout 60)
"""


def test_pyright_and_flake8_work_side_by_side(box):
    box.git("init")
    box.configure({"languages": {"python": ["flake8"]}})
    box.write("app.py", 'count: int = "é😀"\nprint("😀", count,count)\n')
    with Emacs(box, WITH_PYRIGHT) as emacs:
        emacs.open("app.py")
        emacs.expect(("E231", ","), ("reportAssignmentType", '"é😀"'))
        emacs.go("count:")
        assert "count: int" in emacs.eval(HOVER)["contents"]["value"]

        emacs.act("Suppress E231 on this line", at=",count")
        emacs.expect(("reportAssignmentType", '"é😀"'))
        assert emacs.text().endswith("count)  # noqa: E231\n")
        emacs.quit()


def test_an_on_save_tool_and_commands_work_through_the_multiplexer(box):
    box.git("init")
    tools = {"flake8": {"lint-on-save": True}}
    box.configure({"tools": tools, "languages": {"python": ["flake8"]}})
    box.write("app.py", "print(1,2)\n")
    with Emacs(box, WITH_PYRIGHT) as emacs:
        emacs.open("app.py")
        emacs.append("print(3) #why\n")
        emacs.save()
        eventually(emacs.marks, lambda marks: "E262" in dict(marks))
        emacs.do('(lintmux-toggle-tool "flake8")')
        emacs.expect()
        emacs.quit()


def test_each_mode_of_a_list_keeps_its_language(box):
    box.write("run.sh", "#!/bin/sh\necho $1\n")
    box.write("app.py", "print(missing)\n")
    with Emacs(box, "(lintmux-register '(sh-mode python-mode))") as emacs:
        emacs.open("run.sh")
        emacs.expect(("SC2086", "$1"))
        emacs.open("app.py")
        emacs.expect(("F821", "missing"))


def test_lint_again_and_toggle(box):
    tool = {"lint-command": "cat verdict", "lint-stdin": True, "lint-formats": ["%l:%c:%m"]}
    box.configure({"languages": {"text": [tool]}})
    box.write("verdict", "1:1:bad\n")
    box.write("a.txt", "one two\n")
    with Emacs(box, "(lintmux-register 'text-mode)") as emacs:
        emacs.open("a.txt")
        emacs.expect((None, "one"))
        box.write("verdict", "1:5:bad\n")
        emacs.do("(call-interactively #'lintmux-lint-again)")
        emacs.expect((None, "two"))
        emacs.answer("cat")
        emacs.do("(call-interactively #'lintmux-toggle-tool)")
        emacs.expect()


def test_trust_can_be_granted_after_the_prompt_was_refused(box):
    box.write(".flake8", "[flake8]\n")
    box.write("app.py", "print(1,2)\n")
    with Emacs(box, "(lintmux-register 'python-mode)") as emacs:
        emacs.answer("Not now")
        emacs.open("app.py")
        eventually(lambda: emacs.eval("(null driver-answers)"))
        emacs.do("(call-interactively #'lintmux-trust-project)")
        emacs.expect(("E231", ","))


def test_doctor_reports_on_the_file(box):
    box.write("it's.sh", "#!/bin/sh\necho $1\n")
    with Emacs(box) as emacs:
        emacs.open("it's.sh")
        emacs.do("(lintmux-doctor)")
        report = '(with-current-buffer "*lintmux doctor*" (buffer-string))'
        eventually(lambda: emacs.eval(report), lambda text: "shellcheck" in text)


@pytest.mark.parametrize("check", ['(byte-compile-file "{}")', '(checkdoc-file "{}")'])
@pytest.mark.parametrize(
    "emacs", ["emacs", pytest.param(LATEST / "emacs", id="latest", marks=pytest.mark.all)]
)
def test_the_lisp_passes_its_linters(box, emacs, check):
    shutil.copy(SHIPPED / "emacs/lintmux.el", box.root)
    form = f"(progn (package-initialize) {check.format('lintmux.el')})"
    command = [emacs, "--batch", "--no-site-file", "--eval", form]
    done = subprocess.run(command, cwd=box.root, env=box.env, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
