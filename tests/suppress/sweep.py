#!/usr/bin/env python3
"""Suppress findings of every preset, in other people's code and in awkward places, and judge each.

It installs the linters unless $LINTMUX_TOOLS names them, and runs $LINTMUX (default: the debug
build). It fails if any result is wrong, or if fewer than 97% of those in real code get the
linter's own comment. See docs/suppressing.md.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from sweep_tools import HERE, TOOLS

PYTHON = TOOLS / "pip" / "shared" / "bin" / "python"
if __name__ == "__main__" and Path(sys.executable) != PYTHON:
    if "LINTMUX_TOOLS" not in os.environ:
        subprocess.run([HERE.parent / "install", "--all"], check=True)
    # The harness needs the tests' own Python.
    os.execv(PYTHON, [str(PYTHON), *sys.argv])

from sweep_linters import LINTERS, Linter  # noqa: E402
from sweep_project import Copies  # noqa: E402
from sweep_trials import Trial, ask, in_awkward_places, in_real_code  # noqa: E402
from sweep_verdict import judge  # noqa: E402

NATIVE_SHARE = 0.97


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("linters", nargs="*", metavar="PRESET", help="default: all")
    parser.add_argument("--findings", type=int, default=10, help="in real code, per preset")
    parser.add_argument("--awkward", type=int, help="in awkward places, per preset (default: all)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--verbose", action="store_true", help="also show what is not native")
    options = parser.parse_args()
    if unknown := set(options.linters) - {linter.name for linter in LINTERS}:
        parser.error(f"not a preset with a suppression: {', '.join(sorted(unknown))}")

    print("| Trials | Actions | Own comment | lintmux only | No action | Wider | Wrong |")
    print("| --- |" + " ---: |" * 6)
    everything: list[Trial] = []
    for linter in LINTERS:
        if linter.name in options.linters or not options.linters:
            trials = sweep(linter, options.findings, options.awkward, options.seed)
            print(table_row(linter.name, trials), flush=True)
            for trial in trials:
                if trial.faults or (options.verbose and not trial.native):
                    print(trial.describe(), file=sys.stderr)
            everything += trials
    real = [trial for trial in everything if trial.is_real]
    print(table_row("Real code", real))
    print(table_row("Awkward places", [trial for trial in everything if not trial.is_real]))
    print(table_row("All", everything))
    enough = sum(trial.native for trial in real) >= NATIVE_SHARE * len(real)
    return 0 if enough and not any(trial.faults for trial in everything) else 1


def sweep(linter: Linter, real: int, awkward: int | None, seed: int) -> list[Trial]:
    """So many trials of each kind, where the machine has them. `None` is all."""
    chance = random.Random(f"{linter.name} {seed}")
    with (
        tempfile.TemporaryDirectory() as scratch,
        closing(Copies(linter, Path(scratch).resolve())) as copies,
    ):
        trials = in_real_code(copies, real, chance)
        made = in_awkward_places(copies) if awkward != 0 else []
        trials += made if awkward is None else chance.sample(made, min(awkward, len(made)))
        ask(copies, trials)
        judge(copies, trials)
    return trials


def table_row(name: str, trials: list[Trial]) -> str:
    native = sum(trial.native for trial in trials)
    absent = sum(trial.action is None for trial in trials)
    cells = [
        name,
        len(trials),
        f"{native} ({native / len(trials):.1%})" if trials else 0,
        len(trials) - native - absent,
        absent,
        sum(trial.hides_more for trial in trials),
        sum(bool(trial.faults) for trial in trials),
    ]
    return "| " + " | ".join(map(str, cells)) + " |"


if __name__ == "__main__":
    sys.exit(main())
