"""The shipped languages.toml, as Helix reads it."""

import re
import subprocess
import tomllib

from drivers.editor import SHIPPED


def test_each_language_keeps_its_own_servers_and_gains_lintmux(box):
    def servers(language):
        command = ["hx", "--health", language]
        done = subprocess.run(command, env=box.env, capture_output=True, text=True, check=True)
        report = re.sub(r"\x1b\[[\d;]*m", "", done.stdout)
        assert report.startswith("Configured language servers"), report + done.stderr
        return re.findall(r"[✓✘] (\S+):", report.partition("debug adapter")[0])

    shipped = (SHIPPED / "helix/languages.toml").read_text()
    names = [language["name"] for language in tomllib.loads(shipped)["language"]]
    wanted = {name: [*servers(name), "lintmux"] for name in names}
    assert len(wanted["python"]) > 1, "the report was not understood"
    box.write(box.home / ".config/helix/languages.toml", shipped)
    assert {name: servers(name) for name in names} == wanted
