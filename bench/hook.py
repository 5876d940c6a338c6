#!/usr/bin/env python3
"""Times `lintmux check --staged` ($LINTMUX) beside other hook runners and the bare linters.

Three files among many are staged, with new text for each run, so that no cache helps. The
contestants take turns within each round. A figure is the median of the rounds, with the lowest and
highest in brackets. The last two columns are taken within each round. bench/run sets everything up.
"""

import argparse
import itertools
import json
import os
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

LINTMUX = str(Path(os.environ.get("LINTMUX", "target/release/lintmux")).resolve())
PEERS = {
    "pre-commit": ["pre-commit", "run"],
    "prek": ["prek", "run"],
    "lint-staged": ["lint-staged"],
}
RUNNERS = {"lintmux": [LINTMUX, "check", "--staged", "--format", "gcc"], **PEERS}
BARE = "bare"
# For each linter: its command, and the extension of its files.
LINTERS = {
    "ruff": ("ruff check --force-exclude --output-format concise", "py"),
    "flake8": ("flake8", "py"),
    "shellcheck": ("shellcheck --format gcc", "sh"),
}
# The linters of each contest, and the extensions of the files that are staged in it.
CONTESTS = [(["ruff"], ["py", "py", "py"]), (["flake8", "shellcheck"], ["py", "py", "sh"])]
LANGUAGES = {"py": "python", "sh": "sh"}
CLEAN = {
    "py": "\n\n".join(f"def scale_{n}(value):\n    return value * {n}\n" for n in range(40)),
    "sh": "#!/bin/sh\n" + "".join(f'scale_{n}() {{\n  echo "$1" {n}\n}}\n' for n in range(40)),
}
MISTAKE = {"py": "\n\nprint(missing)\n", "sh": "echo $1\n"}
FILES_A_FOLDER = 10


class Repository:
    """It has a home of its own, for config and caches."""

    def __init__(self, top: Path, count: int) -> None:
        self.root, home = top / "project", top / "home"
        home.mkdir()
        inherited = os.environ.items()
        self.env = {k: v for k, v in inherited if not k.startswith(("XDG_", "GIT_", "LINTMUX_"))}
        self.env |= {"XDG_CONFIG_HOME": str(home), "XDG_CACHE_HOME": str(home / "cache")}
        self.env |= {"PREK_HOME": str(home / "prek"), "GIT_CONFIG_GLOBAL": os.devnull}
        self.names = [name_of(number) for number in range(count)]
        self.serial = itertools.count()
        for name in self.names:
            self.write(name, self.new_text(name))
        self.write("ruff.toml", '[lint]\nselect = ["E", "F"]\n')
        self.git("init")
        for key, value in {
            "user.name": "b",
            "user.email": "b@example.invalid",
            "gc.auto": "0",
        }.items():
            self.git("config", key, value)
        self.git("add", ".")
        self.git("commit", "-m", "Add the files")
        self.git("repack", "-ad")

    def configure(self, linters: Sequence[str]) -> None:
        """Gives each runner the linters that are on PATH, in the way that it runs them fastest."""
        hooks: list[dict[str, object]] = []
        by_glob: dict[str, str] = {}
        languages: dict[str, list[str]] = {}
        for linter in linters:
            command, extension = LINTERS[linter]
            hook = {"id": linter, "name": linter, "entry": command, "language": "system"}
            # prek runs hooks of one priority at the same time.
            hooks.append(
                {**hook, "files": rf"\.{extension}$", "require_serial": True, "priority": 0}
            )
            by_glob[f"*.{extension}"] = command
            languages[LANGUAGES[extension]] = [linter]
        self.git("reset", "--hard")
        self.write(
            ".pre-commit-config.yaml", json.dumps({"repos": [{"repo": "local", "hooks": hooks}]})
        )
        self.write(".lintstagedrc.json", json.dumps(by_glob))
        self.write(".lintmux.yaml", json.dumps({"auto": False, "languages": languages}))
        self.git("add", ".")
        self.git("commit", "-m", "Set up the hooks")
        self.run([LINTMUX, "trust"])

    def stage(self, names: Sequence[str], *, is_dirty: bool, has_mistakes: bool = False) -> None:
        """A dirty work tree has edits in a staged file and in another, and an untracked file."""
        texts = [self.new_text(name) + MISTAKE[name[-2:]] * has_mistakes for name in names]
        for name, text in zip(names, texts, strict=True):
            self.write(name, text)
        self.git("add", *names)
        if is_dirty:
            self.write(names[0], f"# Not staged.\n{texts[0]}")
            self.write(self.names[1], self.new_text(self.names[1]))
            self.write("untracked.py", self.new_text("untracked.py"))

    def new_text(self, name: str) -> str:
        return f"{CLEAN[name[-2:]]}# {next(self.serial)}\n"

    def write(self, name: str, text: str) -> None:
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)

    def git(self, *arguments: str) -> None:
        self.run(["git", *arguments])

    def run(self, *commands: Sequence[str], code: int = 0) -> str:
        """Runs the commands at the same time. Each must exit with `code`."""
        started = [
            subprocess.Popen(
                command,
                cwd=self.root,
                env=self.env,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
            )
            for command in commands
        ]
        output = "".join(process.communicate()[0] for process in started)
        if any(process.returncode != code for process in started):
            raise SystemExit(f"{commands} did not exit with {code}: {output[:2000]}")
        return output


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--files", type=int, default=10_000, help="at least 100")
    options = parser.parse_args()
    heads = ["Linters", "Work tree", *RUNNERS, "Bare linters"]
    heads += ["To the fastest peer (at most 1)", "Over bare (at most 50 ms)"]
    print(f"| {' | '.join(heads)} |\n{'| --- ' * len(heads)}|")
    with tempfile.TemporaryDirectory() as top:
        repository = Repository(Path(top), options.files)
        for linters, extensions in CONTESTS:
            repository.configure(linters)
            # From folders far apart.
            starts = [options.files * part // 4 for part in (1, 2, 3)]
            staged = [
                next(name for name in repository.names[start:] if name.endswith(extension))
                for start, extension in zip(starts, extensions, strict=True)
            ]
            for is_dirty in (False, True):
                times = contest(repository, linters, staged, is_dirty, options.rounds)
                print_row(" and ".join(linters), "unstaged edits" if is_dirty else "clean", times)


def contest(
    repository: Repository, linters: Sequence[str], staged: list[str], is_dirty: bool, rounds: int
) -> dict[str, list[float]]:
    """Each contestant's milliseconds in each round."""
    commands = {name: [command] for name, command in RUNNERS.items()}
    commands[BARE] = [
        [*command.split(), *(name for name in staged if name.endswith(extension))]
        for command, extension in (LINTERS[linter] for linter in linters)
    ]
    # This also lets each do what it does only once in a repository.
    for contestant, its_commands in commands.items():
        repository.stage(staged, is_dirty=is_dirty, has_mistakes=True)
        output = repository.run(*its_commands, code=1)
        # lint-staged ends the other linters when one fails.
        wanted = any if contestant == "lint-staged" else all
        if not wanted(re.search(rf"{re.escape(name)}:\d+:", output) for name in staged):
            raise SystemExit(f"{contestant} missed a mistake, so its time does not count: {output}")

    order = list(commands)
    times: dict[str, list[float]] = {contestant: [] for contestant in order}
    for _ in range(rounds):
        for contestant in order:
            repository.stage(staged, is_dirty=is_dirty)
            started = time.perf_counter()
            repository.run(*commands[contestant])
            times[contestant].append((time.perf_counter() - started) * 1000)
        order.append(order.pop(0))
    return times


def name_of(number: int) -> str:
    folder = number // FILES_A_FOLDER
    extension = "sh" if number % FILES_A_FOLDER == 0 else "py"
    return f"p{folder // 100}/q{folder // 10 % 10}/r{folder % 10}/m{number}.{extension}"


def print_row(linters: str, work_tree: str, times: dict[str, list[float]]) -> None:
    def spread(values: list[float], digits: int = 0, unit: str = " ms") -> str:
        low, middle, high = min(values), statistics.median(values), max(values)
        return f"{middle:.{digits}f}{unit} ({low:.{digits}f} to {high:.{digits}f})"

    ours, fastest = times["lintmux"], min((times[peer] for peer in PEERS), key=statistics.median)
    ratios = [our / peer for our, peer in zip(ours, fastest, strict=True)]
    extras = [our - bare for our, bare in zip(ours, times[BARE], strict=True)]
    cells = [*map(spread, times.values()), spread(ratios, 2, ""), spread(extras)]
    print(f"| {linters} | {work_tree} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
