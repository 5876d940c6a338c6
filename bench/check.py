#!/usr/bin/env python3
"""Times `lintmux check` ($LINTMUX) beside pre-commit, hashing the files, and tools' own fixes.

The contestants take turns within each round. A figure is the median of the rounds, with the lowest
and highest in brackets, and a ratio is taken within each round. bench/run sets everything up.
"""

import argparse
import hashlib
import json
import os
import shutil
import statistics
import subprocess
import sysconfig
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

LINTMUX = str(Path(os.environ.get("LINTMUX", "target/release/lintmux")).resolve())
TOOLS = Path(os.environ.get("LINTMUX_TOOLS", "tests/.tools"))
LIBRARY = Path(sysconfig.get_path("stdlib"))
CHECK = [LINTMUX, "check", "--format", "gcc"]
FILES_A_FOLDER = 10
# The one rule that is selected looks at nothing but the file.
CACHED_RUFF = {"use": "ruff", "lint-cache": True}
ESLINT_RULES = ["capitalized-comments", "curly", "no-var", "object-shorthand", "one-var"]
# For each tool: its own fix, its config file and text, and where its code comes from.
OWN_FIXES = {
    "ruff": (
        ["ruff", "check", "--fix", "--no-cache"],
        ("ruff.toml", 'lint.select = ["F", "I", "UP", "SIM"]\n'),
        (LIBRARY, "*.py"),
    ),
    "eslint": (
        ["eslint", "--fix"],
        ("eslint.config.mjs", f"export default [{{rules: {dict.fromkeys(ESLINT_RULES, 2)}}}];\n"),
        (TOOLS / "npm/shared/node_modules/eslint/lib/rules", "*.js"),
    ),
}


class Project:
    """A git repository, with a home of its own for config and caches."""

    def __init__(self, top: Path, tools: Sequence[object]) -> None:
        self.root, self.home = top / "project", top / "home"
        self.env = {name: value for name, value in os.environ.items() if "XDG_" not in name}
        self.env |= {"XDG_CONFIG_HOME": str(self.home), "XDG_CACHE_HOME": str(self.home / "cache")}
        self.env.pop("LINTMUX_CACHE", None)
        config = {"languages": {"python": tools, "javascript": tools}, "lint-generated": True}
        self.write(self.home / "lintmux/config.yaml", json.dumps(config).encode())
        self.root.mkdir()
        self.run(["git", "init"])

    def write(self, name: str | Path, content: bytes) -> Path:
        path = self.root / name if isinstance(name, str) else name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        return path

    def run(self, command: Sequence[str]) -> bytes:
        done = subprocess.run(command, cwd=self.root, env=self.env, capture_output=True)
        if done.returncode > 1:
            raise SystemExit(f"{command[0]} failed: {(done.stderr + done.stdout).decode()[:2000]}")
        return done.stdout

    def time(self, command: Sequence[str]) -> float:
        return seconds(lambda: self.run(command))

    def empty_cache(self) -> None:
        shutil.rmtree(self.home / "cache/lintmux", ignore_errors=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--files", type=int, default=10_000, help="for the run from the cache")
    options = parser.parse_args()
    print("| Work | lintmux | Peer | Ratio | Target |\n| --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as top:
        beside_pre_commit(Project(Path(top), ["flake8", "codespell"]), options.rounds)
    with tempfile.TemporaryDirectory() as top:
        beside_hashing(Project(Path(top), [CACHED_RUFF]), options.rounds, options.files)
    with tempfile.TemporaryDirectory() as top:
        beside_no_plan(Project(Path(top), []), options.rounds)
    for tool in OWN_FIXES:
        with tempfile.TemporaryDirectory() as top:
            beside_own_fix(Project(Path(top), [tool]), tool, options.rounds)


def beside_pre_commit(project: Project, rounds: int) -> None:
    for path in sorted(LIBRARY.glob("[a-z]*.py"))[:60]:
        project.write(path.name, path.read_bytes())
    hooks = [
        {"id": tool, "name": tool, "entry": tool, "language": "system", "types": ["python"]}
        for tool in ("flake8", "codespell")
    ]
    config = {"repos": [{"repo": "local", "hooks": hooks}]}
    project.write(".pre-commit-config.yaml", json.dumps(config).encode())
    project.run(["git", "add", "."])
    pre_commit = ["pre-commit", "run", "--all-files"]

    def places(output: bytes) -> list[list[bytes]]:
        return sorted(line.split(b":")[:2] for line in output.splitlines() if b".py:" in line)

    if places(project.run(pre_commit)) != places(project.run(CHECK)):
        raise SystemExit("lintmux and pre-commit disagree, so their times do not compare")

    peer, first, second = [], [], []
    for _ in range(rounds):
        peer.append(project.time(pre_commit))
        project.empty_cache()
        first.append(project.time(CHECK))
        second.append(project.time(CHECK))
    work = "flake8 and codespell on 60 files, beside pre-commit"
    print_row(f"{work}: first run", first, peer, "at most 1")
    print_row(f"{work}: second run", second, peer, "at most 0.05")


def beside_hashing(project: Project, rounds: int, count: int) -> None:
    """The files are the library's, with ruff's findings for a few of them, as in a kept project."""
    everything = [path for path in sorted(LIBRARY.rglob("*.py")) if is_source(path)]
    paths = []
    for number in range(count):
        folder = number // FILES_A_FOLDER
        name = f"p{folder // 100}/q{folder // 10 % 10}/r{folder % 10}/m{number}.py"
        content = everything[number % len(everything)].read_bytes() + b"# %d\n" % number
        paths.append(project.write(name, content))
    project.write("ruff.toml", b'[lint]\nselect = ["F841"]\n')
    cold = project.run(CHECK)
    if project.run(CHECK) != cold:
        raise SystemExit("the findings from the cache differ")

    def read_and_hash() -> None:
        for path in paths:
            with open(path, "rb", buffering=0) as file:
                hashlib.sha256(file.read()).digest()

    ours, peer = [], []
    for _ in range(rounds):
        peer.append(seconds(read_and_hash))
        ours.append(project.time(CHECK))
    size = sum(path.stat().st_size for path in paths) >> 20
    facts = f"{size} MiB, {len(cold.splitlines())} findings"
    print_row(f"{count} cached files ({facts}), beside SHA-256 of each", ours, peer, "under 3")


def beside_no_plan(project: Project, rounds: int) -> None:
    """No linter is on PATH, so that all the time goes into choosing among the presets."""
    project.write(project.home / "lintmux/config.yaml", b"")
    project.write("Makefile", b"test:\n\tpip install . && python -m unittest\n")
    project.env["PATH"] = ""

    def mean(command: list[str]) -> float:
        return statistics.mean(project.time(command) for _ in range(20))

    for name in ["a.py", "a.sh", "a.js", "a.go", "a.md"]:
        project.write(name, b"\n")
        pairs = [(mean([*CHECK, name]), mean([LINTMUX, "--version"])) for _ in range(rounds)]
        ours, peer = map(list, zip(*pairs, strict=True))
        print_row(f"planning {name} with no config, beside `--version`", ours, peer, "")


def beside_own_fix(project: Project, tool: str, rounds: int) -> None:
    own_fix, (config, settings), (folder, pattern) = OWN_FIXES[tool]
    sources = {path.name: path.read_bytes() for path in sorted(folder.glob(pattern))}
    project.write(config, settings.encode())

    def fix(*commands: list[str]) -> tuple[float, list[bytes]]:
        paths = [project.write(name, content) for name, content in sources.items()]
        return sum(map(project.time, commands)), [path.read_bytes() for path in paths]

    ours, peer = [], []
    for _ in range(rounds):
        peers_time, wanted = fix(own_fix, CHECK)
        our_time, fixed = fix([*CHECK, "--fix"])
        if fixed != wanted:
            raise SystemExit(f"--fix and {tool} leave other bytes, so their times do not compare")
        peer.append(peers_time)
        ours.append(our_time)
    changed = sum(old != new for old, new in zip(sources.values(), fixed, strict=True))
    work = f"`--fix` with {tool} on {len(sources)} files, {changed} of them changed"
    print_row(f"{work}, beside its own fix and one `check`", ours, peer, "at most 1.5")


def is_source(path: Path) -> bool:
    return not {"site-packages", "test", "tests"} & set(path.relative_to(LIBRARY).parts)


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def print_row(work: str, ours: list[float], peer: list[float], target: str) -> None:
    def spread(values: list[float], digits: int, unit: str = "") -> str:
        low, middle, high = min(values), statistics.median(values), max(values)
        return f"{middle:.{digits}f}{unit} ({low:.{digits}f} to {high:.{digits}f})"

    times = [spread([value * 1000 for value in values], 0, " ms") for values in (ours, peer)]
    ratios = spread([a / b for a, b in zip(ours, peer, strict=True)], 3)
    print(f"| {work} | {' | '.join(times)} | {ratios} | {target} |", flush=True)


if __name__ == "__main__":
    main()
