#!/usr/bin/env python3
"""Times `lintmux check` ($LINTMUX) on each jq preset's recorded output, grown to a long report.

Growth is the CPU for one finding in the long report, over that in a report of a tenth its length:
1 is linear, and 10 quadratic. A report that passes a limit is halved until it does not.
"""

import argparse
import resource
import sys
from dataclasses import dataclass
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "presets"))

from long_report import LongReport

from preset_case import lint_cases

MAX_GROWTH = 2.5
RESOLUTION = 0.01


@dataclass(frozen=True)
class Run:
    findings: int
    shown: int
    cpu: float
    failure: str


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(report: LongReport, findings: int) -> Run:
    recording, count = report.of(findings)
    before = children_cpu()
    outcome = report.read(recording)
    failure = "" if outcome.code == 1 else outcome.stderr.strip().partition("\n")[0] or "no message"
    return Run(count, len(outcome.findings), children_cpu() - before, failure)


def measure(report: LongReport, findings: int) -> float:
    """Print the preset's row, and return its growth."""
    if report.per_copy <= 0:
        print(f"| {report.case.name} | | | | | Its recording cannot be grown |", flush=True)
        return 0
    long = first = run(report, findings)
    while long.failure and long.findings > 1000:
        long = run(report, long.findings // 2)
    short, start = run(report, long.findings // 10), run(report, 10).cpu
    growth = (
        (long.cpu - start) / max(short.cpu - start, RESOLUTION) * short.findings / long.findings
    )
    cells = [report.case.name, long.findings, long.shown, f"{long.cpu:.2f} s", f"{growth:.1f}"]
    print("|", " | ".join(map(str, [*cells, first.failure])), "|", flush=True)
    return growth


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("presets", nargs="*", help="default: all that have a filter")
    parser.add_argument("--findings", type=int, default=50_000)
    options = parser.parse_args()
    cases = [case for case in lint_cases() if case.recording and "lint-jq" in case.preset]
    cases = [case for case in cases if not options.presets or case.name in options.presets]
    print(f"| Preset | Findings | Shown | CPU | Growth | At {options.findings:,} |")
    print("| --- | ---: | ---: | ---: | ---: | --- |")
    growths = [measure(LongReport(case), options.findings) for case in cases]
    return int(max(growths) > MAX_GROWTH)


if __name__ == "__main__":
    sys.exit(main())
