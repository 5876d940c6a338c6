"""Small linters for the tests of `check`. They keep a record of their runs."""

import shlex
import sys
from pathlib import Path

SCRIPT = Path(__file__).with_name("replace_word.py")


def grep(box, word="bad", *, batch=False, **keys):
    """A tool that reports each line with `word` in the files that it is given."""
    box.program(
        f"find-{word}",
        f'echo "$#" >> {box.top}/runs.log\n'
        f'grep -Hn -e {word} -- "$@" | sed "s/:[^:]*$/: found {word}/"',
    )
    tool = {
        "name": word,
        "lint-command": f"find-{word} ${{INPUT}}",
        "lint-formats": ["%f:%l: %m"],
        "lint-ignore-exit-code": True,
    }
    if batch:
        tool["lint-batch-command"] = f"find-{word} ${{INPUTS}}"
    return tool | spelt(keys)


def runs(box):
    """How many files each run of a `grep` tool has had, since this was last asked."""
    log = box.top / "runs.log"
    counts = [int(line) for line in log.read_text().split()] if log.exists() else []
    log.unlink(missing_ok=True)
    return counts


def replacer(old, new, *, message="replace it", safe=True, **keys):
    """A tool that reports each `old` on standard input, with a fix that makes it `new`."""
    words = [sys.executable, "-SE", str(SCRIPT), old, new, message.encode().hex(), str(safe)]
    tool = {
        "name": f"no-{old}",
        "lint-command": shlex.join(words),
        "lint-stdin": True,
        "lint-jq": ".",
        "lint-columns": "chars",
    }
    return tool | spelt(keys)


def use(box, *tools, **settings):
    """Makes `tools` the only ones, for `.txt` files."""
    box.configure({"languages": {"text": list(tools)}, **settings})


def places(findings):
    return [(finding["file"], finding["line"]) for finding in findings]


def spelt(keys):
    return {key.replace("_", "-"): value for key, value in keys.items()}
