"""The standard awkward project of a case, and what the bare tool says of it.

docs/presets.md describes the `[awkward]` table of case.toml.
"""

import re
import shlex
import subprocess
from pathlib import Path

from preset_case import Case
from preset_project import Project

AWKWARD_KEYS = {
    "bare",
    "places",
    "files",
    "nested-bare",
    "named-excluded",
    "excludes",
    "copies",
    "differs",
}
VIEWS = ("check", "file", "saved", "unsaved", "broken-config")
DEFAULT_PLACES = r"^(?P<file>.+?):(?P<line>\d+):"
COLOUR = re.compile(r"\x1b\[[0-9;]*m")
OWN = "<own>"

Places = set[tuple[str, int]]
"""Pairs of a file, from the project's top, and a line."""


class AwkwardProject(Project):
    """`root` is a link to the project, and both paths have a space."""

    def __init__(self, case: Case, scratch: Path) -> None:
        scratch.mkdir(parents=True, exist_ok=True)
        super().__init__(case, scratch, "my project")
        real, self.root = self.root, self.scratch / "the link"
        self.root.symlink_to(real)
        self.env["PWD"] = str(self.root)
        default = [f"legacy/{case.file}", f"pkg/{case.file}"]
        self.excluded, self.nested = case.awkward.get("copies", default)
        self.samples: list[str] = [case.file, self.excluded, self.nested]
        for file in self.samples:
            self.write(file, case.sample)
        write_files(self)

    def by_hand(self) -> tuple[Places, str]:
        """What the bare tool finds in the project, and what it prints."""
        found, printed = self._run_bare(self.root, self.samples)
        if folder := self.case.awkward.get("nested-bare"):
            folder = "pkg" if folder is True else folder
            sample = str(Path(self.nested).relative_to(folder))
            inner, more = self._run_bare(self.root / folder, [sample])
            outer = {place for place in found if not place[0].startswith(f"{folder}/")}
            return outer | inner, printed + more
        return found, printed

    def _run_bare(self, folder: Path, files: list[str]) -> tuple[Places, str]:
        done = subprocess.run(
            bare_command(self.case, files),
            cwd=folder,
            env=self.env | {"PWD": str(folder)},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=300,
            check=False,
        )
        printed = (done.stdout + b"\n" + done.stderr).decode(errors="replace")
        return read_places(self.case, printed, folder, self.root), printed


def write_files(project: Project) -> None:
    """Put the table's `files` on top of the case's own."""
    for name, text in project.case.awkward.get("files", {}).items():
        path = project.root / name
        own = path.read_bytes().decode() if path.exists() else ""
        project.write(name, text.replace(OWN, own))


def bare_command(case: Case, files: list[str]) -> list[str]:
    return ["bash", "-c", case.awkward["bare"].replace("${FILES}", shlex.join(files))]


def read_places(case: Case, printed: str, folder: Path, top: Path) -> Places:
    """The places that the bare tool names when run in `folder`. Only files of the project count."""
    pattern = re.compile(case.awkward.get("places", DEFAULT_PLACES), re.MULTILINE)
    top, file, found = top.resolve(), None, set()
    for match in pattern.finditer(COLOUR.sub("", printed)):
        groups = match.groupdict()
        if groups.get("file"):
            file = _project_file(folder / groups["file"].strip(), top)
        if file and groups.get("line"):
            found.add((file, max(int(groups["line"]), 1)))
    return found


def _project_file(path: Path, top: Path) -> str | None:
    try:
        return path.resolve().relative_to(top).as_posix() if path.is_file() else None
    except (OSError, ValueError):
        return None
