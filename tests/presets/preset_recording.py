"""Record a linter's output, and play it back, through a script that takes the linter's name."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

from preset_case import TOOLS, Table
from preset_project import Outcome, Project

STREAMS = ("stdout", "stderr")


class RecordingError(Exception):
    """Why there is nothing to record."""


def record(project: Project) -> tuple[Table, Outcome]:
    """Lint the sample with the real tool. Return the recording, and what lintmux made of it."""
    case = project.case
    path = project.env["PATH"]
    names = case.listed("programs") or [case.name]
    real = next(filter(None, (shutil.which(name, path=path) for name in names)), None)
    if not real:
        raise RecordingError(f"{names[0]} is not installed: see [install] in case.toml")
    version_arguments = case.listed("version-args") or ["--version"]
    version = case.pinned_version or _reported_version([real, *version_arguments], project)
    tape = project.scratch / "tape"
    tape.mkdir()
    _stand_in(
        project,
        Path(real).name,
        f"""PATH={shlex.quote(path)} real={shlex.quote(real)} tape={shlex.quote(str(tape))}
        [ "$*" = {shlex.quote(" ".join(version_arguments))} ] && exec "$real" "$@"
        "$real" "$@" >"$tape/stdout" 2>"$tape/stderr"
        code=$?
        echo $code >"$tape/exit"
        cat "$tape/stdout"; cat "$tape/stderr" >&2; exit $code""",
    )
    outcome = project.check(case.file)
    if not (tape / "exit").exists():
        raise RecordingError(f"lintmux did not run {real}\n{outcome.stderr}")
    recording: Table = {"version": version, "exit": int((tape / "exit").read_text())}
    for stream in STREAMS:
        text = (tape / stream).read_bytes().decode(errors="replace")
        for mark, folder in _folders(project).items():
            text = text.replace(str(folder), mark)
        recording[stream] = text.splitlines(keepends=True)
    return recording, outcome


def replay(project: Project, recording: Table) -> Outcome:
    """Lint the sample with the recording in place of the tool."""
    case = project.case
    tape = project.scratch / "tape"
    tape.mkdir()
    for stream in STREAMS:
        text = "".join(recording[stream])
        for mark, folder in _folders(project).items():
            text = text.replace(mark, str(folder))
        (tape / stream).write_bytes(text.encode())
    project.env["PATH"] = os.defpath
    script = f"""cd {shlex.quote(str(tape))}
        cat >/dev/null; cat stdout; cat stderr >&2; exit {recording["exit"]}"""
    for name in (case.listed("programs") or [case.name]) + case.listed("requires"):
        _stand_in(project, name, script)
    return project.check(case.file)


def _folders(project: Project) -> dict[str, Path]:
    """The marks that stand for this machine's folders, inner folders first."""
    return {
        "@PROJECT@": project.root,
        "@SCRATCH@": project.scratch,
        "@TOOLS@": TOOLS,
        "@HOME@": Path.home(),
    }


def _stand_in(project: Project, name: str, script: str) -> None:
    program = project.scratch / "bin" / name
    program.parent.mkdir(exist_ok=True)
    program.write_text(f"#!/bin/sh\n{script}\n")
    program.chmod(0o755)
    project.env["PATH"] = f"{program.parent}{os.pathsep}{project.env['PATH']}"


def _reported_version(command: list[str], project: Project) -> str:
    done = subprocess.run(
        command, cwd=project.root, env=project.env, input=b"", capture_output=True, check=False
    )
    said = (done.stdout + done.stderr).decode(errors="replace")
    if match := re.search(r"\d+(\.\d+)+", said):
        return match[0]
    raise RecordingError(f"`{shlex.join(command)}` printed no version: set version-args")
