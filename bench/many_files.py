"""The rows of bench/editor.py in which each step is in another file than the one before.

lintmux and its peer are both up, in one project, and take turns. In each round both open a new
file, and then both edit the one before it. Every answer must have the same findings on both sides.
"""

import json
import os
import shlex
import shutil
import subprocess
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from figures import Samples, divide, report, report_mean
from linters import BY_NAME, FORMATTERS, Linter
from session import Json, Session, family, memory_of, on_line

# From the first finding to the first timed step: time to read the file, and for a daemon to start.
FIRST_PAUSE = 4
# Before each timed step, for the processes of the last one to settle.
PAUSE = 0.6
# With no delay, a race in its timer can leave efm-langserver linting only the first file. So it
# gets one, which is taken off its times again.
EFM_DELAY_MS = 50
EFM, OURS = "efm-langserver", "lintmux"
ESLINT_SETTINGS: Json = {
    "validate": "on",
    "run": "onType",
    "nodePath": None,
    "experimental": {"useFlatConfig": False},
    "problems": {"shortenToSingleLine": False},
    "codeAction": {},
    "rulesCustomizations": [],
}
PYLSP_OTHERS = "pycodestyle", "pyflakes", "mccabe"


@dataclass
class Side:
    name: str
    session: Session
    is_asked: bool = False
    """It gives findings on request, and does not publish them."""

    def findings(self) -> tuple[float, list[Json]]:
        """Those for the current text, whose last line has a mistake."""
        if self.is_asked:
            return self.session.pull()
        return self.session.findings(on_line(self.session.text.count("\n") - 1))


@dataclass
class Result:
    opens: Samples = field(default_factory=lambda: defaultdict(list))
    edits: Samples = field(default_factory=lambda: defaultdict(list))
    memory: dict[str, str] = field(default_factory=dict)

    def print_memory(self) -> None:
        for who, figures in self.memory.items():
            print(f"    {who:15} {figures}", flush=True)


class ManyFiles:
    def __init__(self, top: Path, env: dict[str, str], rounds: int) -> None:
        self.top, self.env, self.rounds = top, env, rounds
        self.root = top
        self.projects = 0
        self.beside_efm: dict[str, Result] = {}

    def any_edit(self) -> None:
        print("\nAny edit, each in another file, to its finding (ms)")
        for linter in BY_NAME.values():
            report(linter.name, self.with_efm(linter).edits)
            self.with_efm(linter).print_memory()
        edits = [result.edits for result in self.beside_efm.values()]
        report_mean(OURS, [divide(each[OURS], each[EFM]) for each in edits])

    def another_file(self) -> None:
        print("\nOpening another file, to its finding (ms)")
        for linter in BY_NAME.values():
            report(linter.name, self.with_efm(linter).opens)
        opens = [result.opens for result in self.beside_efm.values()]
        report_mean(OURS, [divide(each[OURS], each[EFM]) for each in opens])

    def with_efm(self, linter: Linter) -> Result:
        if linter.name not in self.beside_efm:
            self.new_project(linter)
            with self.general(EFM, linter) as peer, self.general(OURS, linter) as ours:
                self.beside_efm[linter.name] = self.take_turns(linter, peer, ours)
        return self.beside_efm[linter.name]

    def beside_eslint_d(self) -> None:
        print("\nAny edit, beside efm-langserver with eslint_d (ms)")
        linter = BY_NAME["eslint"]
        self.new_project(linter)
        self.install_eslint()
        daemon = replace(linter, command=linter.command.replace("eslint", "eslint_d", 1))
        with ExitStack() as stack:
            stop = ["eslint_d", "stop"]
            stack.callback(subprocess.run, stop, cwd=self.root, env=self.env, capture_output=True)
            peer = stack.enter_context(self.general(EFM, daemon))
            result = self.take_turns(linter, peer, stack.enter_context(self.general(OURS, linter)))
            pid = int((self.root / "node_modules/eslint/.eslint_d").read_text().split()[2])
            result.memory[EFM] = memory([*family(peer.session.process.pid), pid])
        report(linter.name, result.edits)
        result.print_memory()

    def beside_own_servers(self) -> None:
        print("\nAny edit, beside the linter's own language server (ms)")
        tools = Path(os.environ["LINTMUX_TOOLS"])
        eslint = tools / "npm/bench-peers-all/node_modules/.bin/vscode-eslint-language-server"
        pylsp = tools / "pip/bench-peers-all/bin/pylsp"
        # Only with `executable` does it lint text that is not saved.
        plugins: Json = {"pylint": {"enabled": True, "executable": "pylint"}}
        plugins |= {name: {"enabled": False} for name in PYLSP_OTHERS}
        for linter, name, command, settings in (
            (BY_NAME["eslint"], "vscode-eslint", [str(eslint), "--stdio"], ESLINT_SETTINGS),
            (BY_NAME["pylint"], "pylsp", [str(pylsp)], {"pylsp": {"plugins": plugins}}),
        ):
            self.new_project(linter)
            is_eslint = linter.name == "eslint"
            if is_eslint:
                self.install_eslint()
            session = Session(command, self.root, self.env, settings)
            with closing(session), self.general(OURS, linter) as ours:
                result = self.take_turns(linter, Side(name, session, is_asked=is_eslint), ours)
            report(linter.name, result.edits)
            result.print_memory()

    def formatting(self) -> None:
        print("\nFormatting, each time another file, beside a cold run (ms)")
        for name, (command, kind) in FORMATTERS.items():
            self.new_project(replace(kind, mistake="y{}  =  [1,2]\n"))
            times: Samples = defaultdict(list)
            tool = {"format-command": command, "format-stdin": True}
            with self.server(OURS, kind.language, tool) as session:
                for number, file in enumerate(self.files(kind)):
                    session.open(file, kind.language, (self.root / file).read_text())
                    time.sleep(PAUSE if number else FIRST_PAUSE)
                    took, ours = session.format()
                    time.sleep(PAUSE)
                    cold, theirs = self.format_cold(command, file)
                    if ours != theirs or ours == session.text:
                        raise RuntimeError(f"{name}: {file} was not formatted as in a cold run")
                    if number:
                        times["cold run"].append(cold * 1000)
                        times[OURS].append(took * 1000)
                report(name, times)
                Result(memory={OURS: memory(family(session.process.pid))}).print_memory()

    def format_cold(self, command: str, file: str) -> tuple[float, str]:
        words = shlex.split(command.replace("${INPUT}", str(self.root / file)))
        text = (self.root / file).read_text()
        started = time.perf_counter()
        output = subprocess.check_output(words, input=text, cwd=self.root, env=self.env, text=True)
        return time.perf_counter() - started, output

    def take_turns(self, linter: Linter, *sides: Side) -> Result:
        result, files = Result(), self.files(linter)
        for side in sides:
            side.session.open(files[0], linter.language, (self.root / files[0]).read_text())
            side.findings()
        time.sleep(FIRST_PAUSE)

        def step(samples: Samples, file: str, typed: str | None) -> None:
            answers = []
            for side in sides:
                text = (self.root / file).read_text()
                side.session.switch(file)
                time.sleep(PAUSE)
                if typed:
                    sent = side.session.append(typed)
                else:
                    sent = side.session.open(file, linter.language, text)
                arrived, found = side.findings()
                delay = EFM_DELAY_MS if side.name == EFM else 0
                samples[side.name].append((arrived - sent) * 1000 - delay)
                answers.append(found)
            require_the_same(*answers)

        for number in range(1, len(files)):
            step(result.opens, files[number], None)
            step(result.edits, files[number - 1], linter.wrong_line(100 + number))
        time.sleep(PAUSE)
        result.memory = {side.name: memory(family(side.session.process.pid)) for side in sides}
        return result

    def files(self, linter: Linter) -> list[str]:
        return [f"file{number}{Path(linter.file).suffix}" for number in range(self.rounds + 1)]

    def new_project(self, linter: Linter) -> None:
        """No two of its files have the same text, so that no cache of results has an answer."""
        self.projects += 1
        self.root = self.top / f"project{self.projects}"
        (self.root / ".git").mkdir(parents=True)
        (self.root / linter.config[0]).write_text(linter.config[1])
        for number, file in enumerate(self.files(linter)):
            (self.root / file).write_text(linter.clean_text() + linter.wrong_line(number))

    def install_eslint(self) -> None:
        """The peers look for it in the project. It is a copy, since eslint_d writes into it."""
        installed = Path(shutil.which("eslint") or "eslint").resolve().parents[2]
        modules = self.root / "node_modules"
        shutil.copytree(installed / "eslint", modules / "eslint")
        for entry in installed.iterdir():
            if entry.name not in ("eslint", ".bin"):
                (modules / entry.name).symlink_to(entry)

    @contextmanager
    def general(self, who: str, linter: Linter) -> Iterator[Side]:
        with self.server(who, linter.language, linter.tool()) as session:
            yield Side(who, session)

    @contextmanager
    def server(self, who: str, language: str, tool: Json) -> Iterator[Session]:
        config = self.top / f"{who}.yaml"
        delay = {"lint-debounce": f"{EFM_DELAY_MS}ms"} if who == EFM else {}
        config.write_text(json.dumps({"version": 2, "languages": {language: [tool]}} | delay))
        program = EFM if who == EFM else os.environ["LINTMUX"]
        with closing(Session([program, "-c", str(config)], self.root, self.env)) as session:
            yield session


def memory(pids: list[int]) -> str:
    resident, shared_out = memory_of(pids, "Rss"), memory_of(pids, "Pss")
    return f"holds {resident:.0f} MiB (RSS), {shared_out:.0f} MiB (PSS), in {len(pids)} processes"


def require_the_same(theirs: list[Json], ours: list[Json]) -> None:
    """Servers differ in whether a message comes with its rule's name, and with a full stop."""
    first, second = (
        sorted((one["range"]["start"]["line"], one["message"].strip(" .")) for one in found)
        for found in (theirs, ours)
    )
    is_same = len(first) == len(second) and all(
        line == other_line and (words in others or others in words)
        for (line, words), (other_line, others) in zip(first, second, strict=True)
    )
    if not first or not is_same:
        raise RuntimeError(f"the findings differ: {first} and {second}")
