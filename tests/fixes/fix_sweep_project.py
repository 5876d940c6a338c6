"""A project of messed-up files, and the three ways to fix it."""

import importlib
import itertools
import json
import os
import random
import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fix_sweep_code import TESTS
from fix_sweep_rough import LEGACY, ROUGHINGS
from fix_sweep_tools import Tool

sys.path.append(str(TESTS))
# By name, because the harness has no type annotations.
harness: Any = importlib.import_module("harness")

AS_IS = "as-is"
PLACES = ["plain", "inner", "with space", "plain"]
EXCLUDED = ["skipped", "skipped/inner"]


@dataclass(frozen=True)
class Sample:
    name: str
    kind: str
    text: str
    origin: Path

    @property
    def encoding(self) -> str:
        """In lintmux's project."""
        return "cp1252" if self.kind == LEGACY else "utf-8"


def choose(tool: Tool, count: int, chance: random.Random) -> list[Sample]:
    """`count` files as they are, each again roughed up, and a few in an excluded folder."""
    origins = sorted(tool.corpus())
    if len(origins) > 1:
        origins = [path for path in origins if 40 < path.stat().st_size <= tool.largest]
    chance.shuffle(origins)
    readable = [path for path in origins[: 2 * count] if is_utf8(path)]
    if not readable:
        raise RuntimeError(f"this machine has no code for {tool.name}")
    kinds = itertools.cycle(kind for kind in ROUGHINGS if kind not in tool.unfit)
    # Go's import paths cannot hold a space.
    places = [place for place in PLACES if tool.language != "go" or " " not in place]
    samples: list[Sample] = []

    def add(place: str, kind: str, text: str, origin: Path) -> None:
        name = Path(place, f"d{len(samples)}", tool.folder, tool.stem + tool.suffix)
        samples.append(Sample(name.as_posix(), kind, text, origin))

    for number, origin in zip(range(count), itertools.cycle(readable)):
        text = tool.mess(origin.read_text(encoding="utf-8-sig"), chance)
        kind = next(kinds)
        add(chance.choice(places), AS_IS, text, origin)
        add(chance.choice(places), kind, ROUGHINGS[kind](text, chance), origin)
        if number < 2 * len(EXCLUDED):
            add(EXCLUDED[number % len(EXCLUDED)], AS_IS, text, origin)
    return samples


def is_utf8(path: Path) -> bool:
    try:
        path.read_text(encoding="utf-8")
    except UnicodeDecodeError:
        return False
    return True


class Project:
    """It has a space in its name, and is entered through a link."""

    def __init__(self, tool: Tool, top: Path, samples: list[Sample], *, legacy: bool) -> None:
        self.tool = tool
        self.samples = samples
        self.real = top / "real" / "my project"
        self.real.mkdir(parents=True)
        (top / "link").symlink_to("real")
        self.root = top / "link" / self.real.name
        self.env = os.environ | {
            "PATH": f"{harness.TOOLS / 'bin'}{os.pathsep}{os.environ['PATH']}",
            "PWD": str(self.root),
            "LC_ALL": "C.UTF-8",
        }
        for kind in ("CONFIG", "CACHE", "DATA", "STATE"):
            self.env[f"XDG_{kind}_HOME"] = str(top / kind.lower())
        self.env |= tool.env
        settings = {
            "languages": {tool.language: [tool.name]},
            "lint-generated": True,
            "trusted": [str(top / "**")],
        }
        write(top / "config" / "lintmux" / "config.yaml", json.dumps(settings).encode())
        files = tool.config | tool.index([sample.name for sample in samples])
        for folder in ("inner", "skipped/inner"):
            files |= {f"{folder}/{name}": text for name, text in tool.nested.items()}
        for name, text in files.items():
            write(self.real / name, text.encode())
        for sample in samples:
            write(
                self.real / sample.name, sample.text.encode(sample.encoding if legacy else "utf-8")
            )
        self.run("git", "init", "--quiet", "--template=")

    def run(self, *command: str | Path) -> str:
        """What the command says on standard error."""
        done = subprocess.run(
            command, cwd=self.root, env=self.env, input=b"", capture_output=True, check=False
        )
        return done.stderr.decode(errors="replace")

    def names(self) -> set[str]:
        return {path.relative_to(self.real).as_posix() for path in self.real.rglob("*")}

    def read(self, sample: Sample) -> bytes:
        return (self.real / sample.name).read_bytes()

    def fix_by_hand(self) -> None:
        files = shlex.join(sample.name for sample in self.samples)
        self.run("sh", "-c", self.tool.by_hand.replace("${FILES}", files))

    def fix_with_check(self) -> str:
        return self.run(harness.BINARY, "check", "--fix", "--trust", "--tool", self.tool.name)

    def fix_in_editor(self, samples: list[Sample]) -> dict[Sample, str]:
        """Each file's text after Fix all. Nothing is saved."""
        fixed = {}
        client = harness.Client([harness.BINARY], self.env, self.root, cwd=self.root)
        try:
            client.initialize()
            for sample in samples:
                text = sample.text.removeprefix("\ufeff")
                document = client.open(sample.name, text, self.tool.language, saved=False)
                for action in document.actions(only=["source.fixAll"]) or []:
                    document.apply(action)
                fixed[sample] = document.text
                document.close()
            client.stop()
        finally:
            client.kill()
        return fixed

    def close(self) -> None:
        if self.tool.teardown:
            self.run("sh", "-c", self.tool.teardown)


def write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
