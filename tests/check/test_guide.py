"""The guide's commands, typed into one shell, print what the guide shows."""

import re
import shutil
import subprocess

from harness import BINARY, REPOSITORY
from harness.client import PATIENCE

GUIDE = (REPOSITORY / "docs/guide.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"(?ms)^```(sh|console)\n(.*?)^```$", GUIDE)
# The summary names the linters that ran, so no other may be installed.
PROGRAMS = ["cat", "chmod", "git", "grep", "head", "ruff", "sh", "touch"]
IDENTITY = "[user]\nname = test\nemail = test@example.invalid\n"


def script():
    """An `sh` block must succeed in silence. A `console` block is replayed, with its prompts."""
    yield 'prompt() { status=$?; printf "$ %s\\n" "$1"; return $status; }'
    for kind, text in BLOCKS:
        if kind == "sh":
            yield f"set -e\n{text}set +e"
        else:
            for command in re.findall(r"(?m)^\$ (.*)", text):
                yield f"prompt '{command}'; {command}"


def test_it_prints_what_it_shows(box):
    (box.bin / "lintmux").symlink_to(BINARY)
    for name in PROGRAMS:
        (box.bin / name).symlink_to(shutil.which(name, path=box.env["PATH"]))
    box.env["PATH"] = str(box.bin)
    box.write(box.home / ".gitconfig", IDENTITY)
    done = subprocess.run(
        ["sh", "-c", "\n".join(script())],
        cwd=box.home,
        env={name: value for name, value in box.env.items() if not name.startswith("GITHUB_")},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=PATIENCE * 4,
    )
    shown = "".join(text for kind, text in BLOCKS if kind == "console")
    assert "ruff:F401" in shown
    assert done.stdout.replace(str(box.home), "/home/you") == shown
