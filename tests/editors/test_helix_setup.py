"""`lintmux setup helix`, judged by the real Helix."""

import shutil
import subprocess
import tomllib

import pytest

from drivers.editor import eventually, put_on_path
from drivers.helix import Helix, servers

OWN = """\
# My languages: é😀

[language-server.mine]
command   =   'mine'  # lined up

# Headers are C here.
[[language]]
name = "c"
file-types = ["c", "h"]

[[language]]
name = "python"
language-servers = [
    { name = "ruff", only-features = ["format"] },
    "mine", # the best
]
"""


@pytest.fixture
def file(box):
    put_on_path(box)
    return box.home / ".config/helix/languages.toml"


def setup(box, *arguments, code=0):
    done = box.run("setup", "helix", *arguments)
    assert done.returncode == code, done.stderr
    assert list(box.temp.iterdir()) == []
    return done


def wrap_helix(box, edit):
    """Makes `hx` another version, whose report is the real one's after this sed script."""
    real = shutil.which("hx", path=box.env["PATH"])
    box.program("hx", f"{real} \"$@\" | sed '{edit}'")


def test_every_language_keeps_its_servers_and_it_can_be_repeated_and_undone(box, file):
    box.configure({"languages": {"=": ["codespell"], "ada": [{"lint-command": "mine"}]}})
    box.write(file, OWN)
    setup(box)
    added = file.read_text()
    names = {language["name"] for language in tomllib.loads(added)["language"]}
    assert {"ada", "bash", "docker-compose", "git-commit", "python", "tsx"} <= names
    assert "diff" not in names
    after = {name: servers(box, name) for name in names}

    assert "needs no change" in setup(box).stdout
    assert file.read_text() == added
    setup(box, "--remove")
    assert file.read_text() == OWN
    assert after == {name: [*servers(box, name), "lintmux"] for name in names}


@pytest.mark.parametrize("own", [OWN, OWN.replace("\n", "\r\n"), None], ids=["lf", "crlf", "none"])
def test_a_dry_run_prints_the_change_and_writes_nothing(box, file, own):
    if own:
        box.write(file, own)
    before = sorted(box.home.rglob("*"))
    patch = box.top / "patch"
    command = ["sh", "-c", f"lintmux setup helix python bash --dry-run >{patch}"]
    subprocess.run(command, env=box.env, check=True)
    assert sorted(box.home.rglob("*")) == before
    assert not own or file.read_bytes() == own.encode()

    copy = box.write("languages.toml", own or "")
    box.git("apply", patch)
    setup(box, "python", "bash")
    assert file.read_bytes() == copy.read_bytes()
    assert servers(box, "bash") == ["bash-language-server", "lintmux"]


def test_the_users_file_types_hold_and_a_projects_list_is_not_copied(box, file):
    box.write(file, OWN)
    local = box.write(".helix/languages.toml", '[[language]]\nname = "cpp"\nlanguage-servers = []')
    setup(box, "c", "cpp")
    local.unlink()
    assert servers(box, "cpp") == ["clangd", "lintmux"]
    box.write("a.h", "\n")
    with Helix(box, shipped=False) as helix:
        helix.open("a.h")
        helix.command('echo "<%{language}>"')
        helix.see("<c>")


def test_its_own_tables_follow_helix_and_edited_ones_do_not(box, file):
    setup(box, "bash", "lua")
    file.write_text(file.read_text().replace('["lua-language-server"', '["jedi", "pylsp"'))
    wrap_helix(box, "s/ bash-language-server:/ taplo:/")
    setup(box, "sql")
    (box.bin / "hx").unlink()
    assert servers(box, "bash") == ["taplo", "lintmux"]
    assert servers(box, "lua") == ["jedi", "pylsp", "lintmux"]

    setup(box, "--remove")
    left = {"language": [{"name": "lua", "language-servers": ["jedi", "pylsp"]}]}
    assert tomllib.loads(file.read_text()) == left


def test_a_language_that_would_lose_a_server_is_left_out(box, file):
    # Before 25.07 the report has each server's program.
    wrap_helix(box, "s/ jedi:/ jedi-language-server:/")
    assert "python" in setup(box, "python", "bash", code=2).stderr
    assert [one["name"] for one in tomllib.loads(file.read_text())["language"]] == ["bash"]


def test_a_server_table_of_the_users_own_is_kept(box, file):
    own = '[language-server.lintmux]\ncommand = "lintmux"\nconfig = { auto = false }\n'
    box.write(file, own)
    assert "--beside=python:ruff" in setup(box, "python").stderr
    assert file.read_text().startswith(own)
    assert "stays" in setup(box, "--remove").stderr
    assert file.read_text() == own


@pytest.mark.parametrize(
    ("own", "language", "says"),
    [
        (b"[language-server.a]\ncommand = 'a'\n[language-server.a]\n", "bash", "line 3"),
        (b"[[language]]\nname = 'c'\nno-such-key = 1\n", "bash", "no-such-key"),
        (b"language = [{ name = 'c' }]\n", "bash", "inline"),
        (b"# \xe9\n", "bash", "UTF-8"),
        (b"", "no-such-language", "not found"),
    ],
)
def test_a_file_is_left_alone_when_in_doubt(box, file, own, language, says):
    box.write(file, own)
    assert says in setup(box, language, code=2).stderr
    assert file.read_bytes() == own


def test_a_link_stays_a_link_and_a_read_only_file_is_refused(box, file):
    real = box.write(box.home / "dotfiles/languages.toml", OWN)
    file.parent.mkdir(parents=True)
    file.symlink_to(real)
    real.chmod(0o444)
    assert "--dry-run" in setup(box, "bash", code=2).stderr
    assert real.read_text() == OWN
    real.chmod(0o640)
    setup(box, "bash")
    assert file.is_symlink() and real.stat().st_mode & 0o777 == 0o640
    assert "lintmux" in servers(box, "bash")


def test_it_follows_the_config_folder_and_names_a_program_that_is_not_on_path(box):
    hx = shutil.which("hx", path=box.env["PATH"])
    box.env |= {"XDG_CONFIG_HOME": str(box.top / "config"), "PATH": str(box.bin)}
    assert "`hx`" in setup(box, code=2).stderr
    (box.bin / "helix").symlink_to(hx)
    setup(box, "bash")
    written = tomllib.loads((box.top / "config/helix/languages.toml").read_text())
    assert subprocess.run([written["language-server"]["lintmux"]["command"], "-v"]).returncode == 0


def test_ruffs_finding_shows_once(box, file):
    # On a line of its own, as Helix shows one message for each.
    marker = {"lint-command": "grep -n pass", "lint-stdin": True, "lint-formats": ["%l:%m"]}
    box.configure({"languages": {"python": ["ruff", marker]}})
    box.write("ruff.toml", 'lint.select = ["F"]\n')
    box.write("app.py", "import os\npass\n")
    setup(box, "python")
    with Helix(box, shipped=False) as helix:
        helix.open("app.py")
        helix.see("imported but unused")
        # Its reply comes after lintmux has run every tool that it means to.
        helix.lint_project()
        helix.see("findings")
        assert eventually(helix.project_rules, lambda rules: len(rules) > 1).count("F401") == 1
