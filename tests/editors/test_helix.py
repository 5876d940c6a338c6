"""The shipped languages.toml, as Helix reads it."""

import tomllib

import pytest

from drivers.editor import SHIPPED
from drivers.helix import Helix, servers


def test_each_language_keeps_its_own_servers_and_gains_lintmux(box):
    shipped = (SHIPPED / "helix/languages.toml").read_text()
    names = [language["name"] for language in tomllib.loads(shipped)["language"]]
    wanted = {name: [*servers(box, name), "lintmux"] for name in names}
    assert len(wanted["python"]) > 1, "the report was not understood"
    box.write(box.home / ".config/helix/languages.toml", shipped)
    assert {name: servers(box, name) for name in names} == wanted


def test_trust_is_a_message_and_a_code_action(box):
    box.write(".flake8", "[flake8]\n")
    box.write("app.py", "print(1,2)\n")
    with Helix(box) as helix:
        helix.open("app.py")
        assert "not trusted" in helix.see("`lintmux trust`")
        helix.act("Trust this project", at="print")
        helix.expect(("E231", ","))


@pytest.mark.parametrize("section", ["config", "config.lintmux"])
def test_settings_hold_whether_or_not_helix_finds_the_section_that_is_asked_for(box, section):
    box.write("run.sh", "#!/bin/sh\necho $1\ncd there\n")
    with Helix(box, f'[language-server.lintmux.{section}.rules]\nSC2086 = "off"') as helix:
        helix.open("run.sh")
        helix.expect(("SC2164", "cd there"))


def test_lint_again_is_a_workspace_command(box):
    tool = {"lint-command": "cat verdict", "lint-stdin": True, "lint-formats": ["%l:%m"]}
    box.configure({"languages": {"sh": [tool]}})
    box.write("verdict", "1:at first\n")
    box.write("run.sh", "ls\n")
    with Helix(box) as helix:
        helix.open("run.sh")
        helix.see("at first")
        box.write("verdict", "1:and then\n")
        helix.command("lsp-workspace-command lintmux.lintAgain")
        helix.see("and then")
