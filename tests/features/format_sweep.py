#!/usr/bin/env python3
"""Format other people's code through the server and with the bare tool, and compare the bytes.

It installs the formatters, and runs $LINTMUX (default: the debug build). It fails if any text
differs, or is left whole where the bare tool formats it. See docs/features.md.
"""

import argparse
import difflib
import importlib
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import Any

TESTS = Path(__file__).resolve().parents[1]
PYTHON = (
    Path(os.environ.get("LINTMUX_TOOLS") or TESTS / ".tools").resolve() / "pip/shared/bin/python"
)
if __name__ == "__main__" and Path(sys.executable) != PYTHON:
    # The harness needs the tests' own Python.
    subprocess.run([TESTS / "install", "base"], check=True)
    os.execv(PYTHON, [str(PYTHON), *sys.argv])

from format_sweep_tools import FORMATTERS, Formatter  # noqa: E402
from preset_case import Case  # noqa: E402

LARGEST_FILE = 12_000
WIDE = "é 漢字 😀"


class Verdict(Enum):
    FORMATTED = "Same, changed"
    UNCHANGED = "Same, unchanged"
    BOTH_REFUSE = "Both refuse"
    REFUSED = "Only lintmux refuses"
    LOST_BOM = "Only a BOM goes"
    DIFFERENT = "Different"


@dataclass(frozen=True)
class Trial:
    origin: Path
    roughing: str
    verdict: Verdict
    detail: str = ""

    @property
    def is_wrong(self) -> bool:
        return self.verdict in (Verdict.REFUSED, Verdict.DIFFERENT)

    def describe(self) -> str:
        return f"{self.origin} ({self.roughing}): {self.verdict.value}\n{self.detail}"


def with_lone_cr(text: str, _: Formatter) -> str:
    at = text.find("\n", len(text) // 2)
    return f"{text[:at]}\r{text[at + 1 :]}"


TEXTS: dict[str, Callable[[str, Formatter], str]] = {
    "as is": lambda text, _: text,
    "CRLF": lambda text, _: text.replace("\r\n", "\n").replace("\n", "\r\n"),
    "lone CR": with_lone_cr,
    "no final line end": lambda text, _: text.rstrip("\r\n"),
    "BOM": lambda text, _: "\ufeff" + text.removeprefix("\ufeff"),
    "tabs": lambda text, _: text.replace("    ", "\t"),
    "trailing blanks": lambda text, _: text.replace("\n\n", "  \n \n"),
    "wide characters": lambda text, tool: f"{text}\n  {tool.comment.format(WIDE)}\n",
}
FOLDERS = {"link and space": "a link", "nested config": "pkg", "excluded": "gen"}
ROUGHINGS = [*TEXTS, *FOLDERS]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="PRESET", help="default: all")
    parser.add_argument("--files", type=int, default=55, help="per formatter (default: 55)")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if unknown := set(options.names) - {tool.name for tool in FORMATTERS}:
        parser.error(f"not a formatter: {', '.join(sorted(unknown))}")
    tools = [tool for tool in FORMATTERS if tool.name in options.names or not options.names]
    subprocess.run([TESTS / "install", *(tool.name for tool in tools)], check=True)

    results = {}
    for tool in tools:
        results[tool.name] = sweep(tool, options.files, options.seed)
        for trial in results[tool.name]:
            if trial.is_wrong:
                print(f"{tool.name}: {trial.describe()}", flush=True)
    results["All"] = [trial for trials in results.values() for trial in trials]
    print("| Formatter | Files |", " | ".join(verdict.value for verdict in Verdict), "|")
    print("| --- |" + " ---: |" * (len(Verdict) + 1))
    for name, trials in results.items():
        counts = Counter(trial.verdict for trial in trials)
        print(f"| {name} | {len(trials)} |", " | ".join(str(counts[v]) for v in Verdict), "|")
    return int(any(trial.is_wrong for trial in results["All"]))


def sweep(tool: Formatter, count: int, seed: int) -> list[Trial]:
    """Each file is roughed up in one way, and the ways take turns."""
    chance = random.Random(f"{tool.name} {seed}")
    roughings = [way for way in ROUGHINGS if way != "excluded" or tool.excluding]
    chance.shuffle(roughings)
    texts = samples(tool, chance)
    return [judge(tool, *next(texts), roughings[n % len(roughings)]) for n in range(count)]


def samples(tool: Formatter, chance: random.Random) -> Iterator[tuple[Path, str]]:
    """The corpus in random order, and after it the preset's own sample for ever."""
    origins = sorted(tool.corpus())
    chance.shuffle(origins)
    for origin in origins:
        if origin.is_file() and 0 < origin.stat().st_size <= LARGEST_FILE:
            try:
                yield origin, origin.read_bytes().decode()
            except UnicodeDecodeError:
                continue
    case = Case.load(tool.name)
    while True:
        yield case.folder / case.file, case.sample


def judge(tool: Formatter, origin: Path, text: str, roughing: str) -> Trial:
    if roughing in TEXTS:
        text = TEXTS[roughing](text, tool)
    with sandbox(Case.load(tool.name)) as box:
        name = lay_out(box, tool, origin, text, roughing)
        before = box.files()
        ours, messages = through_the_server(box, tool, name)
        if box.files() != before:
            return Trial(origin, roughing, Verdict.DIFFERENT, "it wrote into the project")
        command = tool.walk if roughing == "excluded" and tool.walk else tool.by_hand
        done = subprocess.run(
            ["sh", "-c", command, "sh", name], cwd=box.root, env=box.env, capture_output=True
        )
        theirs = (box.root / name).read_bytes().decode(errors="replace")

    if messages and ours == text:
        fails_too = done.returncode != 0 and theirs == text
        verdict = Verdict.BOTH_REFUSE if fails_too else Verdict.REFUSED
        return Trial(origin, roughing, verdict, "\n".join(messages))
    # It drops a BOM, but by hand it does not write a file that needs nothing else.
    if tool.name == "rustfmt" and theirs == text == f"\ufeff{ours}":
        return Trial(origin, roughing, Verdict.LOST_BOM)
    if not is_the_same(ours, theirs, text):
        lines = [list(map(repr, each.splitlines(keepends=True))) for each in (theirs, ours)]
        changes = list(difflib.unified_diff(lines[0], lines[1], "by hand", "lintmux", lineterm=""))
        return Trial(origin, roughing, Verdict.DIFFERENT, "\n".join(changes[:30]))
    return Trial(origin, roughing, Verdict.UNCHANGED if ours == text else Verdict.FORMATTED)


@contextmanager
def sandbox(case: Case) -> Iterator[Any]:
    with tempfile.TemporaryDirectory(prefix="lm") as scratch:
        box = untyped("harness").Sandbox(Path(scratch).resolve())
        box.env |= case.env
        try:
            yield box
        finally:
            case.tear_down(box.root, box.env)


def lay_out(box: Any, tool: Formatter, origin: Path, text: str, roughing: str) -> str:
    """Writes the project, and gives the file's name in it."""
    box.git("init", "--quiet", "--template=")
    files = dict(tool.config)
    if roughing == "excluded":
        files |= tool.excluding
    elif roughing == "nested config":
        files |= {f"pkg/{name}": content for name, content in tool.nested.items()}
    elif roughing == "link and space":
        (box.root / "my café").mkdir()
        (box.root / "a link").symlink_to("my café")
    name = f"{FOLDERS.get(roughing, 'src')}/{origin.name.removesuffix(tool.suffix)}{tool.suffix}"
    for each, content in (files | {name: text}).items():
        box.write(each, content)
    return name


def through_the_server(box: Any, tool: Formatter, name: str) -> tuple[str, list[str]]:
    """The buffer after formatting, and what the user was told."""
    try:
        server = box.start({"auto": False, "languages": {"demo": [tool.name]}})
        text = untyped("feature_requests").formatted(server.open(name))
        server.stop()
        return text, [message["message"] for message in server.unread_messages()]
    finally:
        box.kill()


def is_the_same(ours: str, theirs: str, original: str) -> bool:
    """The buffer keeps its own line ends, whether the tool writes LF or CRLF."""
    plain = theirs.replace("\r\n", "\n")
    pairs, feeds = original.count("\r\n"), original.count("\n")
    if feeds == 0 and "\r" in original:
        return ours == plain.replace("\n", "\r")
    if pairs == 0:
        return ours == plain
    if pairs == feeds:
        return ours == plain.replace("\n", "\r\n")
    return ours.replace("\r\n", "\n") == plain


def untyped(module: str) -> Any:
    """By name, because the harness has no type annotations."""
    if str(TESTS) not in sys.path:
        sys.path.append(str(TESTS))
    return importlib.import_module(module)


if __name__ == "__main__":
    sys.exit(main())
