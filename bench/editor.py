#!/usr/bin/env python3
"""Times lintmux beside efm-langserver, over stdio, with the same config and real linters.

The servers take turns within each round. A figure is the median of the rounds, with the lowest
and highest in brackets, and a ratio is taken within each round. bench/run sets everything up.
"""

import argparse
import json
import os
import shlex
import statistics
import subprocess
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from figures import Samples, divide, report, report_mean
from linters import LINTERS, Linter
from many_files import ManyFiles
from session import Json, Session, adopt_orphans, cpu_of_descendants, on_line

# Long enough to stop and think, and for every process of the last edit to have settled.
PAUSE = 1.5
KEYS, KEYS_A_SECOND = 60, 12
# One start takes a few milliseconds, which is less than the noise.
STARTS = 100
# Just past the minute for which lintmux keeps its warm processes.
REST = 65
PEER, OURS, PRESET, COLD, BARE = "efm-langserver", "lintmux", "preset", "no prewarm", "bare linter"


FREE_TOOL: Json = {
    "lint-command": "grep -n -H --label=stdin bad",
    "lint-formats": ["%f:%l:%m"],
    "lint-stdin": True,
    "lint-ignore-exit-code": True,
}
# It gives a column too, as real linters do.
EVERY_LINE_TOOL = FREE_TOOL | {
    "lint-command": """awk '{print "stdin:" NR ":5: " $0}' """,
    "lint-formats": ["%f:%l:%c: %m"],
}


class Bench:
    def __init__(self, top: Path, rounds: int) -> None:
        self.root, self.rounds = top / "project", rounds
        self.config = top / "config.yaml"
        (self.root / ".git").mkdir(parents=True)
        places = {f"XDG_{name}_HOME": str(top / name) for name in ("CONFIG", "DATA", "CACHE")}
        self.env = dict(os.environ) | places
        for linter in LINTERS:
            (self.root / linter.config[0]).write_text(linter.config[1])

    @contextmanager
    def server(self, who: str, language: str, tool: Json, **settings: object) -> Iterator[Session]:
        tool = tool | {"lint-prewarm": False, "resident": False} if who == COLD else tool
        config: Json = {"version": 2, "languages": {language: [tool]}} | settings
        self.config.write_text(json.dumps({"trusted": str(self.root)} if who == PRESET else config))
        program = PEER if who == PEER else os.environ["LINTMUX"]
        with closing(Session([program, "-c", str(self.config)], self.root, self.env)) as session:
            yield session

    def edit_after_a_pause(self) -> None:
        print("\nOne edit after a pause, to its finding (ms)")
        ratios: dict[str, list[list[float]]] = defaultdict(list)
        for linter in LINTERS:
            samples: Samples = defaultdict(list)
            for _ in range(self.rounds):
                for who in (PEER, OURS, PRESET, COLD):
                    samples[who].append(self.one_edit(who, linter))
                samples[BARE].append(self.bare_run(linter))
            report(linter.name, samples)
            for who in (OURS, PRESET, COLD):
                ratios[who].append(divide(samples[who], samples[PEER]))
        for who, by_linter in ratios.items():
            report_mean(who, by_linter)

    def one_edit(self, who: str, linter: Linter) -> float:
        with self.server(who, linter.language, linter.tool()) as session:
            session.open(linter.file, linter.language, linter.clean_text())
            # The first edit is not timed: efm-langserver does not lint on open.
            for number in (1, 2):
                time.sleep(PAUSE * (number - 1))
                line = session.text.count("\n")
                sent = session.append(linter.mistake.replace("{}", str(number)))
                arrived = session.published(on_line(line))
            return (arrived - sent) * 1000

    def bare_run(self, linter: Linter) -> float:
        command = shlex.split(linter.command.replace("${INPUT}", str(self.root / linter.file)))
        text = (linter.clean_text() + linter.mistake.replace("{}", "1")).encode()
        started = time.perf_counter()
        subprocess.run(command, input=text, cwd=self.root, env=self.env, capture_output=True)
        return (time.perf_counter() - started) * 1000

    def new_since(self) -> None:
        print("\nOne edit with `new-since`, in a file with 100 old findings (ms)")
        for linter in LINTERS[:2]:
            old = "".join(linter.mistake.replace("{}", f"old{number}") for number in range(100))
            text = linter.clean_text() + old
            (self.root / linter.file).write_text(text)
            commit = (
                "git init -q && git add -A && git -c user.name=a -c user.email=a@b commit -qm a"
            )
            subprocess.run(commit, shell=True, cwd=self.root, env=self.env, check=True)
            samples: Samples = defaultdict(list)
            for _ in range(self.rounds):
                for who, settings in (("without", {}), ("with", {"new-since": "HEAD"})):
                    samples[who].append(self.later_edits(linter, text, settings))
            report(linter.name, samples)
            (self.root / linter.file).unlink()

    def later_edits(self, linter: Linter, text: str, settings: Json) -> float:
        with self.server(OURS, linter.language, linter.tool(), **settings) as session:
            session.open(linter.file, linter.language, text)
            session.published(bool)
            time.sleep(PAUSE)
            delays = []
            for number in range(6):
                time.sleep(0.6)
                line = session.text.count("\n")
                sent = session.append(linter.mistake.replace("{}", str(number)))
                delays.append(session.published(on_line(line)) - sent)
            return statistics.median(delays) * 1000

    def typing(self) -> None:
        print(f"\n{KEYS} keys at {KEYS_A_SECOND} a second")
        for linter in LINTERS[:2]:
            cpu: Samples = defaultdict(list)
            last: Samples = defaultdict(list)
            for _ in range(self.rounds):
                for who in (PEER, OURS, COLD):
                    used, delay = self.one_burst(who, linter)
                    cpu[who].append(used)
                    last[who].append(delay)
            report(f"{linter.name}: CPU of the server and its linters (s)", cpu)
            report(f"{linter.name}: last key to the final result (ms)", last)

    def one_burst(self, who: str, linter: Linter) -> tuple[float, float]:
        name = ("undefined_" * KEYS)[:KEYS]
        with self.server(who, linter.language, linter.tool()) as session:
            session.open(linter.file, linter.language, linter.clean_text())
            session.append(linter.mistake.replace("{}", ""))
            session.published(bool)
            time.sleep(PAUSE)
            before, started = cpu_of_descendants(), time.perf_counter()
            for index, key in enumerate(name):
                time.sleep(max(0, started + index / KEYS_A_SECOND - time.perf_counter()))
                sent = session.append(key)
            arrived = session.published(saying(name))
            # The process that waits for the next edit is part of the cost.
            time.sleep(PAUSE)
            return cpu_of_descendants() - before, (arrived - sent) * 1000

    def free_tool(self) -> None:
        print("\nA tool that costs nothing, one finding")
        delay: Samples = defaultdict(list)
        memory: Samples = defaultdict(list)
        own: Samples = defaultdict(list)
        for _ in range(self.rounds * 2):
            for who in (PEER, OURS):
                with self.server(who, "demo", FREE_TOOL) as session:
                    session.open("a.txt", "demo", "fine\n" * 200 + "bad")
                    delays = []
                    for _ in range(3):
                        time.sleep(0.5)
                        sent = session.append("!")
                        delays.append(session.published(saying(session.text[1000:])) - sent)
                    delay[who].append(statistics.median(delays) * 1000)
                    memory[who].append(session.mebibytes("VmRSS"))
                    own[who].append(session.mebibytes("RssAnon"))
        report("edit to finding (ms)", delay)
        report("resident memory (MiB)", memory)
        report("of which not mapped from a file (MiB)", own)

    def start(self) -> None:
        print(f"\nStart to the initialize reply, the median of {STARTS} in each round")
        medians: Samples = defaultdict(list)
        for _ in range(self.rounds):
            times: Samples = defaultdict(list)
            for who in (PEER, OURS) * STARTS:
                with self.server(who, "demo", FREE_TOOL) as session:
                    times[who].append(session.start_time * 1000)
            for who, values in times.items():
                medians[who].append(statistics.median(values))
        report("start (ms)", medians)

    def idle(self) -> None:
        print(f"\nThe minute that begins {REST} s after the last edit, with flake8; one round")
        linter = LINTERS[0]
        for who in (PEER, OURS):
            with self.server(who, linter.language, linter.tool()) as session:
                session.open(linter.file, linter.language, linter.clean_text())
                session.append(linter.mistake.replace("{}", ""))
                session.published(bool)
                time.sleep(REST)
                before = session.cpu()
                time.sleep(60)
                used = (session.cpu() - before) * 1000
                print(f"    {who:15} {used:.1f} ms of CPU, {session.children()} child processes")

    def many_findings(self) -> None:
        print("\nA finding on every line, all of them published")
        times: Samples = defaultdict(list)
        peaks: Samples = defaultdict(list)
        for _ in range(self.rounds):
            for label, who, lines in ((PEER, PEER, 5000), (OURS, OURS, 5000), ("x10", OURS, 50000)):
                with self.server(who, "demo", EVERY_LINE_TOOL, **{"max-findings": 0}) as session:
                    session.open("a.txt", "demo", "let some_name = a_value + 1;\n" * (lines - 1))
                    session.append("first")
                    session.published(saying("first"))
                    time.sleep(PAUSE)
                    sent = session.append(" second")
                    times[label].append((session.published(saying("second")) - sent) * 1000)
                    peaks[label].append(session.mebibytes("VmHWM"))
        report("5,000 (ms)", {who: times[who] for who in (PEER, OURS)})
        report("50,000 against 5,000 (ms)", {"5,000": times[OURS], "50,000": times["x10"]})
        report("peak memory (MiB)", {"5,000": peaks[OURS], "50,000": peaks["x10"]})


def saying(words: str) -> Callable[[list[Json]], bool]:
    return lambda found: any(words in one["message"] for one in found)


def main() -> None:
    in_one_file = {
        "edit": Bench.edit_after_a_pause,
        "new-since": Bench.new_since,
        "typing": Bench.typing,
        "free": Bench.free_tool,
        "start": Bench.start,
        "many": Bench.many_findings,
        "idle": Bench.idle,
    }
    in_many_files = {
        "any-edit": ManyFiles.any_edit,
        "open": ManyFiles.another_file,
        "eslint_d": ManyFiles.beside_eslint_d,
        "own-servers": ManyFiles.beside_own_servers,
        "format": ManyFiles.formatting,
    }
    parts = [*in_many_files, *in_one_file]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--only", choices=parts, action="append")
    arguments = parser.parse_args()
    adopt_orphans()
    with tempfile.TemporaryDirectory() as top:
        bench = Bench(Path(top).resolve(), arguments.rounds)
        many_files = ManyFiles(Path(top).resolve() / "many", bench.env, arguments.rounds)
        for name in arguments.only or parts:
            if name in in_many_files:
                in_many_files[name](many_files)
            else:
                in_one_file[name](bench)


if __name__ == "__main__":
    main()
