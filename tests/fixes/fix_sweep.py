#!/usr/bin/env python3
"""Fix the same project with each bare tool and with lintmux, and compare the bytes.

It runs $LINTMUX (default: the debug build), and needs `tests/install --all`. It fails if any file
differs, unless lintmux left it whole and said why. See docs/presets.md.
"""

import argparse
import difflib
import os
import random
import re
import subprocess
import sys
import tempfile
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

import fix_sweep_code

PYTHON = fix_sweep_code.TOOLS / "pip" / "shared" / "bin" / "python"
if __name__ == "__main__" and Path(sys.executable) != PYTHON:
    # The harness needs the tests' own Python.
    subprocess.run([fix_sweep_code.TESTS / "install", "base"], check=True)
    os.execv(PYTHON, [str(PYTHON), *sys.argv])

from fix_sweep_project import EXCLUDED, Project, Sample, choose  # noqa: E402
from fix_sweep_tools import TOOLS, Tool  # noqa: E402


@dataclass
class Result:
    files: int = 0
    fixed: int = 0
    """How many files the bare tool changed."""
    left_whole: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    in_editor: int = 0
    editor_faults: list[str] = field(default_factory=list)

    def row(self) -> list[int]:
        same = self.files - len(self.left_whole) - len(self.faults)
        check = [self.files, self.fixed, same, len(self.left_whole), len(self.faults)]
        return [*check, self.in_editor, len(self.editor_faults)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="default: every preset with fixes")
    parser.add_argument("--files", type=int, default=18, help="originals per tool (default: 18)")
    parser.add_argument("--in-editor", type=int, default=4, help="files per tool (default: 4)")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if unknown := set(options.names) - {tool.name for tool in TOOLS}:
        parser.error(f"not a tool of the sweep: {', '.join(sorted(unknown))}")

    results = {}
    for tool in TOOLS:
        if tool.name in options.names or not options.names:
            result = sweep(tool, options.files, options.in_editor, options.seed)
            for remark in result.left_whole + result.faults + result.editor_faults:
                print(f"{tool.name}: {remark}", file=sys.stderr, flush=True)
            results[tool.name] = result
    rows = {name: result.row() for name, result in results.items()}
    rows["All"] = [sum(column) for column in zip(*rows.values(), strict=True)]
    print("| Preset | Files | Fixed by hand | Same | Left whole | Differ | Fix all | Differ |")
    print("| --- |" + " ---: |" * 7)
    for name, row in rows.items():
        print(f"| {name} | {' | '.join(map(str, row))} |")
    return int(any(result.faults or result.editor_faults for result in results.values()))


def sweep(tool: Tool, count: int, in_editor: int, seed: int) -> Result:
    chance = random.Random(f"{tool.name} {seed}")
    samples = choose(tool, count, chance)
    with tempfile.TemporaryDirectory() as scratch:
        top = Path(scratch).resolve()
        with closing(Project(tool, top / "a", samples, legacy=False)) as bare:
            bare.fix_by_hand()
        wanted = {sample: bare.read(sample) for sample in samples}
        if tool.inserts_lf:
            crlf = [sample for sample in samples if sample.kind == "crlf"]
            wanted |= {sample: re.sub(rb"\r?\n", b"\r\n", wanted[sample]) for sample in crlf}
        changed = [sample for sample in samples if wanted[sample] != sample.text.encode()]
        result = Result(files=len(samples), fixed=len(changed))
        with closing(Project(tool, top / "b", samples, legacy=True)) as project:
            names = project.names()
            opened = [sample for sample in changed if not sample.name.startswith(EXCLUDED[0])]
            edited = project.fix_in_editor(chance.sample(opened, min(in_editor, len(opened))))
            said = project.fix_with_check()
        for sample in samples:
            whole = judge(result, sample, wanted[sample], project.read(sample), said)
            if sample in edited:
                judge_editor(result, sample, wanted[sample], edited[sample], may_stay=whole)
        result.faults += [f"{name} came or went" for name in sorted(names ^ project.names())]
    if result.faults:
        result.faults[-1] += f"\nlintmux said: {said[:1000]}"
    return result


def judge(result: Result, sample: Sample, wanted: bytes, got: bytes, said: str) -> bool:
    """Whether lintmux left the file whole, with a reason."""
    expected = wanted.decode(errors="surrogateescape")
    text = got.decode(sample.encoding, errors="surrogateescape")
    if text == expected:
        return False
    reason = next((line for line in said.splitlines() if sample.name in line), None)
    # That the tool leaves the file out is no reason, as it has just fixed it.
    if reason and "leaves it out" not in reason and text == sample.text:
        result.left_whole.append(f"left whole ({sample.kind}): {reason[:200]}")
        return True
    result.faults.append(difference("check --fix", sample, expected, text))
    return False


def judge_editor(result: Result, sample: Sample, wanted: bytes, got: str, may_stay: bool) -> None:
    def plain(text: str) -> str:
        return re.sub("\r\n?", "\n", text.removeprefix("\ufeff"))

    result.in_editor += 1
    expected = plain(wanted.decode(errors="replace"))
    if plain(got) != expected and not (may_stay and plain(got) == plain(sample.text)):
        result.editor_faults.append(difference("Fix all", sample, expected, plain(got)))


def difference(how: str, sample: Sample, expected: str, got: str) -> str:
    heading = f"{how} on {sample.name} ({sample.kind}, from {sample.origin})"
    if got == sample.text:
        return f"{heading} changed nothing"
    if expected == sample.text:
        return f"{heading} changed a file that the tool leaves"
    lines = difflib.unified_diff(expected.split("\n"), got.split("\n"), n=0)
    return "\n".join([heading, *(f"    {line[:100]!r}" for line in list(lines)[2:8])])


if __name__ == "__main__":
    sys.exit(main())
