"""Each editor's lines, cut out of the manual, for a user who has a config already."""

import json
import re
import subprocess

import pytest

from drivers.editor import LATEST, eventually, put_on_path
from drivers.emacs import Emacs
from drivers.helix import Helix, servers
from drivers.neovim import Neovim
from drivers.vscode import VSCode
from harness import REPOSITORY

SCRIPT = "#!/bin/sh\necho $1\n"
PYTHON = 'import os\n\ncount: int = "one"\n'
# What pyright and ruff each find in it.
BOTH = ("reportAssignmentType", '"one"'), ("F401", "os")
OWN_NEOVIM = """
vim.lsp.config('*', { root_markers = { '.hg' } })
vim.lsp.config('pyright', {
  cmd = { 'pyright-langserver', '--stdio' }, filetypes = { 'python' }, root_markers = { '.git' },
})
vim.lsp.enable('pyright')
"""
OWN_EMACS = """
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '(python-mode "pyright-langserver" "--stdio"))
  (add-to-list 'eglot-server-programs '(c-mode "my-server")))
"""
OWN_HELIX = """
[language-server.pyright.config]
python.analysis.typeCheckingMode = "standard"

[[language]]
name = "python"
language-servers = ["pyright"]
"""


def block(page, language, holding=""):
    text = (REPOSITORY / page).read_text(encoding="utf-8").replace("CHECKOUT", str(REPOSITORY))
    blocks = re.findall(rf"(?ms)^```{language}\n(.*?)^```$", text)
    return next(block for block in blocks if holding in block)


def readme_line(editor):
    return re.search(rf"(?m)^# {editor}.*\n(.+)", block("README.md", "sh", f"# {editor}"))[1]


def latest(name):
    return pytest.param(LATEST / name, id="latest", marks=pytest.mark.all)


@pytest.fixture(autouse=True)
def project(box):
    box.git("init")
    box.write("run.sh", SCRIPT)
    box.write("app.py", PYTHON)
    box.write("ruff.toml", 'lint.select = ["F"]\n')


@pytest.mark.parametrize("program", ["nvim", latest("nvim")])
@pytest.mark.parametrize(
    "source",
    [("README.md", "lua"), ("docs/editors.md", "lua", "runtimepath")],
    ids=["plain", "plugin"],
)
def test_neovim(box, program, source):
    with Neovim(box, OWN_NEOVIM + block(*source), program, plugin=False) as nvim:
        nvim.open("run.sh")
        nvim.expect(("SC2086", "$1"))
        nvim.open("app.py")
        eventually(nvim.marks, lambda marks: set(BOTH) <= set(marks))
        nvim.quit()


@pytest.mark.parametrize("program", ["emacs", latest("emacs")])
@pytest.mark.parametrize(
    "source",
    [("README.md", "elisp"), ("docs/editors.md", "elisp", "load-path")],
    ids=["plain", "plugin"],
)
def test_emacs(box, program, source):
    with Emacs(box, OWN_EMACS + block(*source), program, plugin=False) as emacs:
        emacs.open("run.sh")
        emacs.expect(("SC2086", "$1"))
        emacs.act("Fix SC2086", at="$1")
        emacs.expect()
        emacs.open("app.py")
        eventually(emacs.marks, lambda marks: set(BOTH) <= set(marks))
        assert emacs.eval("(cdr (assq 'c-mode eglot-server-programs))") == ["my-server"]


def test_helix(box):
    put_on_path(box)
    box.write(box.home / ".config/helix/languages.toml", OWN_HELIX)
    subprocess.run(["sh", "-c", readme_line("Helix")], cwd=box.root, env=box.env, check=True)
    assert servers(box, "python") == ["pyright", "lintmux"]
    with Helix(box, shipped=False) as helix:
        helix.open("run.sh")
        helix.expect(("SC2086", "$1"))
        helix.open("app.py")
        eventually(helix.marks, lambda marks: set(BOTH) <= set(marks))
        helix.quit()


def test_helix_by_hand(box):
    box.write(box.home / ".config/helix/languages.toml", block("docs/editors.md", "toml"))
    with Helix(box, shipped=False) as helix:
        helix.open("run.sh")
        helix.expect(("SC2086", "$1"))


@pytest.mark.all
def test_vs_code(box):
    with VSCode(box, {"editor.tabSize": 2}, install=readme_line("VS Code")) as code:
        code.open("run.sh")
        code.expect(("SC2086", "$1"))


def test_zeds_settings_mean_what_they_say_to_the_server(box):
    settings = json.loads(block("docs/editors.md", "json", '"lsp"'))["lsp"]["lintmux"]
    server = box.start(
        arguments=settings["binary"]["arguments"],
        initializationOptions=settings["initialization_options"],
    )
    [finding] = server.open("run.sh", language="sh").diagnostics()
    assert (finding["code"], finding["severity"]) == ("SC2086", 4)
