"""Talks to the Python host as lintmux does, to compare its bytes with those of a cold run."""

import itertools
import json
import shutil
import subprocess
import tempfile
from pathlib import Path

from faults.processes import children, is_alive, status, wait_until
from harness import REPOSITORY

HOST = REPOSITORY / "crates/engine/hosts/python"
ADAPTERS = REPOSITORY / "crates/config/presets/adapters"


class Host:
    """`program` is started itself, or through `python` if that is given, with any flags."""

    def __init__(self, box, program, *, adapter=None, python=None):
        self.box, self.program = box, program
        self.numbers = itertools.count(1)
        self.loaded, self.probed = set(), set()
        private = Path(tempfile.mkdtemp(dir=box.top))
        folder = shutil.copytree(HOST, private / "host")
        (private / "scratch").mkdir()
        settings = {
            "programs": [program.name],
            "arguments": ["--version"],
            "folder": str(box.root),
            "adapter": adapter and str(adapter),
            "scratch": str(private / "scratch"),
            "added": None,
        }
        env, command = dict(box.env), [program, "--version"]
        if python:
            command[:0] = [*python, folder / "sitecustomize.py"]
        else:
            added = f"{folder}:" if "PYTHONPATH" in env else str(folder)
            settings["added"] = ["PYTHONPATH", added]
            env["PYTHONPATH"] = added + env.get("PYTHONPATH", "")
        env["LINTMUX_HOST"] = json.dumps(settings)
        self.log = private / "log"
        with self.log.open("wb") as log:
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": log}
            self.process = subprocess.Popen(
                command, cwd=box.root, env=env, process_group=0, **pipes
            )
        assert self.read()["ready"]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.communicate()

    def send(self, message, body=b""):
        self.process.stdin.write(json.dumps(message).encode() + b"\n" + body)
        self.process.stdin.flush()

    def read(self):
        message = json.loads(self.process.stdout.readline())
        self.loaded.update(message.get("loaded", []))
        self.probed.update(message.get("probed", []))
        for stream in "stdout", "stderr":
            if stream in message:
                message[stream] = self.process.stdout.read(message[stream])
        return message

    def start(self, *arguments, input=b"", folder=None, env=None, max_output=1 << 26):
        number = next(self.numbers)
        run = {"arguments": arguments, "folder": str(folder or self.box.root), "env": env or {}}
        self.send({"start": number, "max_output": max_output, **run})
        self.send({"input": number, "length": len(input)}, input)
        return number

    def run(self, *arguments, **options):
        number = self.start(*arguments, **options)
        answer = self.read()
        assert answer["done"] == number
        return answer

    def finish_learning(self):
        """The host forks its spare only once it has nothing else to do."""
        pid = self.process.pid
        wait_until(lambda: status(pid, "State") == "S" and any(map(is_alive, children(pid))))

    def compare(self, *arguments, input=b"", folder=None, env=None, blur=lambda data: data):
        """Asserts that a run gives what a cold one does, and gives its standard output."""
        answer = self.run(*arguments, input=input, folder=folder, env=env)
        assert "declined" not in answer, answer["declined"]
        cold = subprocess.run(
            [self.program, *arguments],
            input=input,
            cwd=folder or self.box.root,
            env={k: v for k, v in (self.box.env | (env or {})).items() if v is not None},
            capture_output=True,
        )
        assert answer["stderr"].decode() == cold.stderr.decode()
        assert blur(answer["stdout"]) == blur(cold.stdout)
        assert answer["code"] == cold.returncode
        return cold.stdout
