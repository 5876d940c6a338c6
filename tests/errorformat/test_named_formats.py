"""Named formats on what their tools print today."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
LINTMUX = Path(os.environ.get("LINTMUX", ROOT / "target/debug/lintmux")).resolve()
TOOLS = Path(os.environ.get("LINTMUX_TOOLS") or ROOT / "tests/.tools").resolve()


@pytest.mark.all
def test_dotenv_linter(tmp_path):
    (tmp_path / ".env").write_text("PORT=1\nPORT=2\nhost=a\n")
    command = [TOOLS / "bin/dotenv-linter", "check", "--plain", "--skip-updates", "."]
    linted = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=60, check=False)
    parsed = subprocess.run(
        [LINTMUX, "errorformat", "-name", "dotenv-linter"],
        input=linted.stdout,
        capture_output=True,
        timeout=60,
        check=True,
    )
    assert parsed.stdout.decode().splitlines() == [
        ".env|2| DuplicatedKey: The PORT key is duplicated",
        ".env|3| LowercaseKey: The host key should be in uppercase",
    ]
