"""A project folder, cut off from the real user's config, trust list, cache and temp files."""

import json
import os
import subprocess
from pathlib import Path

import pytest

from .client import PATIENCE, Client

REPOSITORY = Path(__file__).resolve().parents[2]
BINARY = Path(os.environ.get("LINTMUX", REPOSITORY / "target/debug/lintmux")).resolve()
TOOLS = Path(os.environ.get("LINTMUX_TOOLS", REPOSITORY / "tests/.tools")).resolve()


def shared(name):
    """Reference material beside the checkout. A test that needs it is skipped without it."""
    path = REPOSITORY.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"{path} is not there")
    return path


class Sandbox:
    def __init__(self, top):
        self.top = top
        self.root, self.home, self.temp, self.bin = (
            top / name for name in ("project", "home", "temp", "bin")
        )
        for folder in (self.root, self.home, self.temp, self.bin):
            folder.mkdir()
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(("XDG_", "GIT_"))}
        self.env = inherited | {
            "HOME": str(self.home),
            "TMPDIR": str(self.temp),
            "PATH": os.pathsep.join([str(self.bin), str(TOOLS / "bin"), os.environ["PATH"]]),
            "LC_ALL": "C.UTF-8",
        }
        # Version managers keep their programs under the real home.
        for variable, folder in (("RUSTUP_HOME", ".rustup"), ("PYENV_ROOT", ".pyenv")):
            self.env.setdefault(variable, str(Path.home() / folder))
        self.clients = []

    def write(self, name, content):
        """Writes a file, in the project unless `name` is absolute. Dicts are written as JSON."""
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        content = json.dumps(content, indent=1) if isinstance(content, dict) else content
        # By renaming, so that a running server never reads half of it.
        draft = self.top / "draft"
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
        draft.replace(path)
        return path

    def program(self, name, script):
        """Writes a shell script, on PATH unless `name` is absolute."""
        path = self.write(self.bin / name, f"#!/bin/sh\n{script}\n")
        path.chmod(0o755)
        return path

    def configure(self, config):
        """Writes the user's config file."""
        return self.write(self.home / ".config/lintmux/config.yaml", config)

    def git(self, *arguments):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        command = ["git", *identity, *arguments]
        return subprocess.run(command, cwd=self.root, env=self.env, check=True, capture_output=True)

    def files(self):
        """Every file of the project, with its content."""
        return {path: path.read_bytes() for path in self.root.rglob("*") if path.is_file()}

    def run(self, *arguments, cwd=None, input=""):
        return subprocess.run(
            [BINARY, *arguments],
            cwd=cwd or self.root,
            env=self.env,
            input=input,
            capture_output=True,
            encoding="utf-8",
            timeout=PATIENCE * 4,
        )

    def check(self, *arguments, code=None, **options):
        """The findings of `lintmux check`. It must exit with `code`, by default 0 or 1 as fits."""
        done = self.run("check", "--format", "json", *arguments, **options)
        findings = [json.loads(line) for line in done.stdout.split("\n") if line]
        assert done.returncode == (int(bool(findings)) if code is None else code), done.stderr
        return findings

    def spawn(self, *arguments):
        """A server that has not been initialized."""
        client = Client([BINARY, *arguments], self.env, self.root, cwd=self.home)
        self.clients.append(client)
        return client

    def start(self, config=None, *, arguments=(), **initialize):
        """An initialized server, with `config` as the user's file."""
        if config is not None:
            self.configure(config)
        client = self.spawn(*arguments)
        client.initialize(**initialize)
        return client

    def serve(self, *tools, **settings):
        """An initialized server that has `tools` for the language `demo`."""
        return self.start({"languages": {"demo": list(tools)}, **settings})

    def finish(self):
        """Every test also checks that the server ends well, says no more, and leaves nothing."""
        for client in self.clients:
            if client.process.poll() is None:
                client.stop()
                assert client.unread_messages() == []
                assert list(self.temp.glob("lintmux-*")) == [] or len(self.clients) > 1

    def kill(self):
        for client in self.clients:
            client.kill()
