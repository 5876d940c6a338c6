"""A case's files in a scratch project, and `lintmux check` run there."""

import json
import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from preset_case import REPOSITORY, TOOLS, Case, Table

LINTMUX = Path(os.environ.get("LINTMUX") or REPOSITORY / "target" / "debug" / "lintmux").resolve()


@dataclass(frozen=True)
class Outcome:
    code: int
    findings: list[Table]
    stderr: str


class Project:
    def __init__(self, case: Case, scratch: Path, name: str = "project") -> None:
        self.case = case
        self.scratch = scratch.resolve()
        self.root = self.scratch / name
        skipped = shutil.ignore_patterns("case.toml", "recorded.json")
        shutil.copytree(case.folder, self.root, ignore=skipped)
        subprocess.run(["git", "init", "--quiet", "--template=", self.root], check=True)
        self.env = os.environ | {"PATH": f"{TOOLS / 'bin'}{os.pathsep}{os.environ['PATH']}"}
        for kind in ("CONFIG", "CACHE", "DATA", "STATE"):
            self.env[f"XDG_{kind}_HOME"] = str(self.scratch / kind.lower())
        self.env |= case.env

    def write(self, file: str, text: str) -> None:
        path = self.root / file
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())

    def check(self, *arguments: str, stdin: str = "") -> Outcome:
        """Run the preset, and fail if that changes anything in the project."""
        command = [str(LINTMUX), "check", "--trust", "--no-cache", "--format", "json"]
        before = self._contents()
        done = subprocess.run(
            [*command, "--tool", self.case.name, *arguments],
            cwd=self.root,
            env=self.env,
            input=stdin.encode(),
            capture_output=True,
            timeout=300,
            check=False,
        )
        written = sorted({path for path, _ in before ^ self._contents()})
        assert not written, f"{self.case.name} wrote into the project: {written}"
        findings = [json.loads(line) for line in done.stdout.splitlines()]
        return Outcome(done.returncode, findings, done.stderr.decode(errors="replace"))

    def close(self) -> None:
        self.case.tear_down(self.root, self.env)

    def _contents(self) -> set[tuple[str, bytes]]:
        return {
            (str(path.relative_to(self.root)), path.read_bytes() if path.is_file() else b"")
            for path in self.root.rglob("*")
        }


def describe(findings: list[Table], text: str) -> list[Table]:
    """Findings as case.toml states them, in the order of the text."""
    ordered = sorted(findings, key=lambda f: (*_span(f, text), f["rule"] or "", f["message"]))
    return [_describe(finding, text) for finding in ordered]


def _describe(finding: Table, text: str) -> Table:
    start, end = _span(finding, text)
    described = {
        "line": finding["line"],
        "token": text[start:end],
        "rule": finding["rule"],
        "severity": finding["severity"],
        "url": finding["url"],
    }
    if fixes := finding.get("fixes"):
        described |= {"fixed": _fixed_lines(fixes[0]["edits"], text), "safe": fixes[0]["safe"]}
    return {key: value for key, value in described.items() if value is not None}


def _fixed_lines(edits: list[Table], text: str) -> str:
    """What becomes of the lines that the edits touch."""
    spans = sorted(((*_span(edit, text), edit["text"]) for edit in edits), key=lambda s: s[:2])
    position = text.rfind("\n", 0, spans[0][0]) + 1
    fixed = ""
    for start, end, replacement in spans:
        fixed += text[position:start] + replacement
        position = end
    return fixed + text[position:].partition("\n")[0]


def _span(place: Table, text: str) -> tuple[int, int]:
    starts = [0, *(match.end() for match in re.finditer("\n", text))]
    return (
        starts[place["line"] - 1] + place["column"] - 1,
        starts[place["end_line"] - 1] + place["end_column"] - 1,
    )
