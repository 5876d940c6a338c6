"""The host's loop: it talks to lintmux, forks the runs, and carries their streams."""

from __future__ import annotations

import collections
import contextlib
import fcntl
import functools
import json
import marshal
import os
import select
import signal
from collections.abc import Callable
from typing import Any

from lintmux_memory import Memory
from lintmux_run import tie_to_host
from lintmux_tool import AdapterFailed, Declined, Tool

CHUNK = 1 << 16
# How often to look for the end of a process that has closed its streams, in milliseconds.
REAP_EVERY = 1


class Forked(BaseException):
    """Takes a new process out of the host's loop. It holds the two pipes that the run needs."""


class Run:
    """A forked process. It is the spare until it is given a number."""

    def __init__(self, others: list[int]) -> None:
        stdin, self.stdin = os.pipe()
        orders, self.orders = os.pipe()
        lifeline, self.lifeline = os.pipe()
        (self.stdout, stdout), (self.stderr, stderr) = os.pipe(), os.pipe()
        self.report, report = os.pipe()
        self.open = {self.stdin, self.orders, self.lifeline, self.stdout, self.stderr, self.report}
        self.process = os.fork()
        if self.process == 0:
            os.setpgid(0, 0)
            for descriptor in [*others, *self.open]:
                os.close(descriptor)
            tie_to_host(lifeline)
            for number, descriptor in enumerate([stdin, stdout, stderr]):
                os.dup2(descriptor, number)
                os.close(descriptor)
            raise Forked(orders, report)
        # Both do this, so that it holds before either goes on.
        with contextlib.suppress(OSError):
            os.setpgid(self.process, self.process)
        for descriptor in stdin, orders, lifeline, stdout, stderr, report:
            os.close(descriptor)
        self.received = {pipe: bytearray() for pipe in (self.stdout, self.stderr, self.report)}
        self.unsent: dict[int, memoryview] = {}
        self.max_output = 0
        self.is_reaped = False

    def send(self, pipe: int, data: bytes) -> None:
        """Writes all that the pipe will ever carry, as room comes."""
        os.set_blocking(pipe, False)
        self.unsent[pipe] = memoryview(data)
        self.write(pipe)

    def write(self, pipe: int) -> None:
        rest = self.unsent.pop(pipe)
        try:
            rest = rest[os.write(pipe, rest) :]
        except BlockingIOError:
            pass
        except BrokenPipeError:
            rest = rest[:0]
        if rest:
            self.unsent[pipe] = rest
        else:
            self.close(pipe)

    def read(self, pipe: int) -> None:
        data = os.read(pipe, CHUNK)
        self.received[pipe] += data
        if not data:
            self.close(pipe)

    def close(self, pipe: int) -> None:
        self.open.remove(pipe)
        os.close(pipe)

    def is_silent(self) -> bool:
        return self.open.isdisjoint(self.received)

    def outcome(self) -> dict[str, Any] | None:
        """How it ended, if it has."""
        if max(len(self.received[pipe]) for pipe in (self.stdout, self.stderr)) > self.max_output:
            return {"code": 1}
        if not self.is_silent():
            return None
        with contextlib.suppress(EOFError, ValueError):
            return dict(marshal.loads(self.received[self.report]))
        # It left by `os._exit`, `exec` or a signal.
        process, status = os.waitpid(self.process, os.WNOHANG)
        if not process:
            return None
        self.is_reaped = True
        if os.WIFEXITED(status):
            return {"code": os.WEXITSTATUS(status)}
        return {"declined": f"signal {os.WTERMSIG(status)} ended it"}

    def end(self) -> None:
        if not self.is_reaped:
            with contextlib.suppress(OSError):
                os.killpg(self.process, signal.SIGKILL)
        for pipe in list(self.open):
            self.close(pipe)


class Host:
    def __init__(self, tool: Tool) -> None:
        self.tool = tool
        self.memory = Memory()
        # Out of the way of the tool, which must never read or write a message.
        self.streams = [fcntl.fcntl(number, fcntl.F_DUPFD_CLOEXEC, 10) for number in range(3)]
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), 0)
        self.unread = bytearray()
        self.runs: dict[int, Run] = {}
        self.spare: Run | None = None
        self.unreaped: list[int] = []
        self.chores: collections.deque[Callable[[], None]] = collections.deque()
        #: Why it declines every run.
        self.refusal: str | None = None
        self.must_retire = False

    def load(self) -> None:
        try:
            self.tool.load()
        except AdapterFailed as error:
            os.write(self.streams[2], f"the adapter failed: {error}\n".encode())
            for number, descriptor in enumerate(self.streams):
                os.dup2(descriptor, number)
            self.tool.restart_without_adapter()
        except Declined as reason:
            self.refusal = str(reason)
        except (Exception, SystemExit) as error:
            self.refusal = f"it cannot be imported: {error!r}"
        os.dup2(self.streams[2], 2)
        self.say({"ready": True})

    def turn(self) -> None:
        """Waits for something to happen and deals with it, or else does one chore."""
        poll = select.poll()
        poll.register(self.streams[0], select.POLLIN)
        owners = {}
        for run in self.runs.values():
            for pipe in [*run.open.intersection(run.received), *run.unsent]:
                poll.register(pipe, select.POLLOUT if pipe in run.unsent else select.POLLIN)
                owners[pipe] = run
        wants_spare = not (self.spare or self.refusal or self.runs)
        timeout = None
        if self.chores or wants_spare:
            timeout = 0
        elif any(run.is_silent() for run in self.runs.values()):
            timeout = REAP_EVERY

        ready = [pipe for pipe, _ in poll.poll(timeout)]
        for pipe in ready:
            if pipe in owners:
                run = owners[pipe]
                (run.write if pipe in run.unsent else run.read)(pipe)
        if self.streams[0] in ready:
            self.listen()
        for number, run in list(self.runs.items()):
            outcome = run.outcome()
            if outcome is not None:
                self.answer(number, outcome)
        if not ready and self.chores:
            self.do_chore()
        elif not ready and wants_spare:
            with contextlib.suppress(OSError):
                self.spare = self.fork()
            if not self.spare:
                self.give_up("it cannot fork")

    def listen(self) -> None:
        data = os.read(self.streams[0], CHUNK)
        if not data:
            self.end()
        self.unread += data
        while (end := self.unread.find(b"\n") + 1) > 0:
            message = json.loads(self.unread[:end])
            stop = end + message.get("length", 0)
            if len(self.unread) < stop:
                return
            body = bytes(self.unread[end:stop])
            del self.unread[:stop]
            if "start" in message:
                self.start(message)
            elif message.get("input") in self.runs:
                run = self.runs[message["input"]]
                run.send(run.stdin, body)
            elif message.get("cancel") in self.runs:
                self.answer(message["cancel"], {"declined": "it was cancelled"})

    def start(self, request: dict[str, Any]) -> None:
        try:
            changed = self.tool.watch.changed_folder()
            if changed:
                self.give_up(f"the modules in {changed} have changed")
            if self.refusal:
                raise Declined(self.refusal)
            self.tool.check(request)
            run, self.spare = self.spare or self.fork(), None
        except (Declined, OSError) as reason:
            self.say({"done": request["start"], "declined": str(reason)})
            return
        self.runs[request["start"]] = run
        run.max_output = request["max_output"]
        run.send(run.orders, marshal.dumps(request))

    def answer(self, number: int, outcome: dict[str, Any]) -> None:
        run = self.runs.pop(number)
        if "declined" in outcome:
            self.discard(run)
            self.say({"done": number, "declined": outcome["declined"]})
            return
        stdout = self.tool.printed[0] + run.received[run.stdout]
        stderr = self.tool.printed[1] + run.received[run.stderr]
        sizes = {"stdout": len(stdout), "stderr": len(stderr)}
        self.say({"done": number, "code": outcome["code"], **sizes}, stdout + stderr)
        self.discard(run)
        if outcome.get("patterns"):
            self.chores.append(functools.partial(self.tool.learn_patterns, outcome["patterns"]))
        notes = outcome.get("notes", [])
        self.chores.extend(functools.partial(self.tool.learn, note) for note in notes)

    def do_chore(self) -> None:
        if self.spare:
            self.discard(self.spare)
            self.spare = None
        try:
            self.chores.popleft()()
        except Exception as error:
            self.give_up(f"the adapter failed: {error!r}")
        if not self.chores:
            self.tool.settle()

    def fork(self) -> Run:
        self.unreaped = [each for each in self.unreaped if not os.waitpid(each, os.WNOHANG)[0]]
        return Run([*self.streams, *(pipe for run in self.runs.values() for pipe in run.open)])

    def discard(self, run: Run) -> None:
        run.end()
        if not run.is_reaped:
            self.unreaped.append(run.process)

    def give_up(self, reason: str) -> None:
        self.refusal, self.must_retire = reason, True
        self.chores.clear()

    def say(self, message: dict[str, Any], body: bytes = b"") -> None:
        message.update(self.tool.watch.news(), memory=self.memory.used())
        if self.must_retire:
            message["retire"] = True
        rest = memoryview(json.dumps(message).encode() + b"\n" + body)
        try:
            while rest:
                rest = rest[os.write(self.streams[1], rest) :]
        except OSError:
            self.end()

    def end(self) -> None:
        for run in filter(None, [self.spare, *self.runs.values()]):
            self.discard(run)
        for process in self.unreaped:
            os.waitpid(process, 0)
        os._exit(0)


def serve(early_names: set[str]) -> tuple[Tool, int, int]:
    """Returns only in a forked process, with what `execute` needs."""
    host = Host(Tool(json.loads(os.environ.pop("LINTMUX_HOST")), early_names))
    host.load()
    try:
        while True:
            host.turn()
    except Forked as forked:
        orders, report = forked.args
        host.memory.unshare(orders)
        return host.tool, orders, report
