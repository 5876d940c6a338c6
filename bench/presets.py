#!/usr/bin/env python3
"""Compares the CPU of a first `lintmux check` ($LINTMUX) with that of each preset's bare tool.

Each side gets a new project with copies of the case's sample, and empty caches. CPU is the user and
system time of all its processes, and a figure is the median of the rounds. bench/run sets it up.
"""

import argparse
import contextlib
import ctypes
import json
import os
import re
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "presets"))

from awkward_project import bare_command, read_places, write_files
from preset_case import Case, runnable_cases
from preset_project import LINTMUX, Project

TARGET = 1.2
MANY_FILES = {"lint-batch-command", "lint-walk", "lint-workspace"}
PR_SET_CHILD_SUBREAPER = 36
ORPHAN_PATIENCE = 10


@dataclass(frozen=True)
class Run:
    cpu: float
    files: int
    """How many have findings."""


@dataclass(frozen=True)
class Row:
    ours: float
    bare: float
    ratio: float
    files: int


class NotComparable(Exception):
    pass


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help="default: all that take many files"
    )
    parser.add_argument("--rounds", type=int, default=1)
    parser.add_argument("--files", type=int, default=50)
    parser.add_argument("--jobs", type=int, default=2, help="how many presets run side by side")
    options = parser.parse_args()
    cases = [Case.load(name) for name in options.names] or [
        case for case in runnable_cases() if MANY_FILES & case.preset.keys()
    ]
    print("| Preset | Files with findings | lintmux | Bare tool | Ratio |")
    print("| --- | ---: | ---: | ---: | ---: |")
    rows, faults = [], []
    with ProcessPoolExecutor(options.jobs, initializer=adopt_orphans) as pool:
        work = partial(compare, rounds=options.rounds, count=options.files)
        for case, future in [(case, pool.submit(work, case)) for case in cases]:
            try:
                row = future.result()
            except NotComparable as fault:
                faults.append(f"{case.name}: {fault}")
                continue
            rows.append(row)
            times = f"{row.ours * 1000:.0f} ms | {row.bare * 1000:.0f} ms"
            print(f"| {case.name} | {row.files} | {times} | {row.ratio:.2f} |", flush=True)
    within = sum(row.ratio <= TARGET for row in rows)
    print(f"\n{within} of {len(cases)} presets take at most {TARGET} times the bare tool's CPU.")
    for line in faults:
        print(line, file=sys.stderr)
    return int(bool(faults))


def compare(case: Case, rounds: int, count: int) -> Row:
    if not case.awkward:
        raise NotComparable("its case has no [awkward] table")
    # So that neither side pays for reading the tool from disk.
    run_bare(case, 1)
    pairs = [(run_lintmux(case, count), run_bare(case, count)) for _ in range(rounds)]
    for ours, bare in pairs:
        if ours.files != bare.files or bare.files < count:
            counts = (
                f"lintmux has findings in {ours.files} files, and the bare tool in {bare.files}"
            )
            raise NotComparable(f"{counts}, of {count} copies")
    return Row(
        ours=statistics.median(ours.cpu for ours, _ in pairs),
        bare=statistics.median(bare.cpu for _, bare in pairs),
        ratio=statistics.median(ours.cpu / bare.cpu for ours, bare in pairs),
        files=pairs[0][0].files,
    )


def run_lintmux(case: Case, count: int) -> Run:
    command = [str(LINTMUX), "check", "--trust", "--format", "json", "--tool", case.name]
    with project_of_copies(case, count) as (project, _):
        cpu, code, stdout, stderr = measure(project, command)
    if code not in (0, 1):
        raise NotComparable(stderr[:500])
    return Run(cpu, len({json.loads(line)["file"] for line in stdout.split("\n") if line}))


def run_bare(case: Case, count: int) -> Run:
    with project_of_copies(case, count) as (project, files):
        cpu, _, stdout, stderr = measure(project, bare_command(case, files))
        places = read_places(case, f"{stdout}\n{stderr}", project.root, project.root)
    return Run(cpu, len({file for file, _ in places}))


@contextlib.contextmanager
def project_of_copies(case: Case, count: int) -> Iterator[tuple[Project, list[str]]]:
    """The case with the config of its awkward project's top, and `count` samples."""
    with tempfile.TemporaryDirectory() as scratch:
        project = Project(case, Path(scratch))
        project.env.pop("LINTMUX_CACHE", None)
        write_files(project)
        for copy in case.awkward.get("copies", ["legacy/", "pkg/"]):
            folder = Path(copy).parts[0]
            if not (case.folder / folder).exists():
                shutil.rmtree(project.root / folder, ignore_errors=True)
        copies = dict(copy_of_sample(case, number) for number in range(1, count))
        for file, text in copies.items():
            project.write(file, text)
        if case.file.endswith(".rs"):
            modules = "".join(f"pub mod {Path(file).stem};\n" for file in copies)
            project.write(case.file, case.sample + modules)
        yield project, [case.file, *copies]


def copy_of_sample(case: Case, number: int) -> tuple[str, str]:
    """A name and a text that do not clash with those of the other copies."""
    file, text = Path(case.file), case.sample
    if file.suffix == ".proto":
        text = re.sub(r"(?m)^package \w+", rf"\g<0>{number}", text)
    elif file.suffix == ".ts":
        text += "export {};\n"
    if file.suffix in ("", ".go") or file.name == "CMakeLists.txt":
        return str(file.parent / f"part{number}" / file.name), text
    return str(file.with_stem(f"{file.stem}{number}")), text


def measure(project: Project, command: list[str]) -> tuple[float, int, str, str]:
    """The CPU, exit code and outputs of a command. A daemon that it starts counts too."""
    with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        before = children_cpu()
        code = subprocess.call(
            command,
            cwd=project.root,
            env=project.env,
            stdin=subprocess.DEVNULL,
            stdout=stdout,
            stderr=stderr,
        )
        cpu = children_cpu() - before
        project.close()
        cpu += reap_orphans()
        stdout.seek(0)
        stderr.seek(0)
        printed = [stream.read().decode(errors="replace") for stream in (stdout, stderr)]
    return cpu, code, printed[0], printed[1]


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def adopt_orphans() -> None:
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def reap_orphans() -> float:
    """Wait for the processes that outlived their parent, and give their CPU."""
    before, deadline = children_cpu(), time.monotonic() + ORPHAN_PATIENCE
    with contextlib.suppress(ChildProcessError):
        while time.monotonic() < deadline:
            if os.waitpid(-1, os.WNOHANG)[0] == 0:
                time.sleep(0.02)
        raise NotComparable("a process is left running, so its CPU is not known")
    return children_cpu() - before


if __name__ == "__main__":
    sys.exit(main())
