"""What a person sees who types a command that may take long, or none."""

import contextlib
import os
import select
import subprocess
import tty

from harness import BINARY, finder
from harness.client import PATIENCE


@contextlib.contextmanager
def terminal(box, *arguments):
    """Gives the process, and a function that types keys and reads the screen up to some words."""
    ours, theirs = os.openpty()
    tty.setraw(theirs)

    def read_until(words, keys=b""):
        os.write(ours, keys)
        seen = b""
        while words not in seen:
            assert select.select([ours], [], [], PATIENCE)[0], seen
            seen += os.read(ours, 1)
        return seen

    streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
    env = box.env | {"TERM": "xterm"}
    with subprocess.Popen([BINARY, *arguments], cwd=box.root, env=env, **streams) as process:
        try:
            yield process, read_until
        finally:
            process.terminate()
            os.close(ours)
            os.close(theirs)


def test_with_no_command_it_says_what_it_is_and_ends(box):
    with terminal(box) as (process, read_until):
        assert b"lintmux check" in read_until(b"--stdio")
        assert process.wait(PATIENCE) == 2


def test_the_flag_makes_it_serve_all_the_same(box):
    with terminal(box, "--stdio") as (_, read_until):
        body = b'{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}'
        read_until(b'"serverInfo"', b"Content-Length: %d\r\n\r\n%s" % (len(body), body))


def test_doctor_names_the_tool_that_it_waits_for_and_wipes_that(box, gate):
    box.configure({"languages": {"text": [finder("slowest", gate), finder("slow", gate)]}})
    box.write("a.txt", "fine\n")
    with terminal(box, "doctor", "a.txt") as (process, read_until):
        first = read_until(b"Trying slowest (1 of 2)")
        gate.next().release()
        read_until(b"Trying slow (2 of 2)")
        gate.next().release()
        assert read_until(b"lintmux ").endswith(b"\r" + b" " * (len(first) - 1) + b"\rlintmux ")
        read_until(b"Nothing needs doing")
        assert process.wait(PATIENCE) == 0


def test_doctor_is_silent_about_that_in_a_pipe(box):
    box.configure({"languages": {"text": [finder()]}})
    box.write("a.txt", "fine\n")
    done = box.run("doctor", "a.txt")
    assert (done.returncode, done.stderr) == (0, "")
