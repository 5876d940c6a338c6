"""Edits many files for a long time: the server's memory, open files and children stay flat."""

import itertools
import random

import pytest

from processes import children, open_files, status, wait_until

ROUNDS = 10
BURST = 100
LINE = "a line that is bad, or else odd\n"
TOOLS = [
    {"name": "warm", "lint-command": "grep -n bad", "lint-stdin": True, "lint-prewarm": True}
    | {"lint-formats": ["%l:%m"]},
    {"name": "copy", "lint-command": "grep -n odd ${INPUT} | cat", "lint-formats": ["%l:%m"]},
    {"name": "jq", "lint-command": "grep -n bad", "lint-stdin": True, "lint-jq-input": "lines"}
    | {"lint-jq": '{message: ., range: {start: {line: (split(":")[0] | tonumber - 1)}}}'},
]


@pytest.mark.parametrize(
    ("edits", "file_count"), [(2000, 8), pytest.param(100_000, 200, marks=pytest.mark.all)]
)
def test_nothing_grows(box, edits, file_count):
    server = box.serve(*TOOLS)
    pid = server.process.pid
    at_the_start = open_files(pid)
    names = [f"folder{number % 10}/{number}.txt" for number in range(file_count)]
    files = [server.open(name, LINE * 10) for name in names]
    chance, memory, turns = random.Random(1), [], itertools.cycle(range(file_count))

    def is_at_rest():
        # One warm process may wait, with its pipes.
        return len(children(pid)) <= 1 and open_files(pid) <= at_the_start + 8

    for done in range(edits // ROUNDS, edits + 1, edits // ROUNDS):
        for at in itertools.islice(turns, edits // ROUNDS // BURST):
            type_a_burst(files[at], chance)
            forget_all_but_the_latest_publishes(server)
            if chance.random() < 0.1:
                files[at].close()
                files[at] = server.open(names[at], LINE * 10)
        wait_until(is_at_rest)
        memory.append(int(status(pid, "VmRSS")))
        print(
            f"{done} edits: {memory[-1]} KiB, {open_files(pid)} open, {len(children(pid))} children"
        )

    # The first rounds fill buffers and caches.
    assert memory[-1] <= memory[ROUNDS // 2 - 1] * 1.05 + 1024


def type_a_burst(file, chance):
    """It ends with a new last line, and waits until every tool has marked that."""
    for _ in range(BURST // 2 - 1):
        at = chance.randrange(10) * len(LINE)
        file.splice(at, at, "é\n")
        file.splice(at, at + 2, "")
    file.splice(10 * len(LINE), len(file.text), "")
    file.append(LINE)
    if chance.random() < 0.3:
        file.save()
    file.diagnostics(lambda found: len(found) == 11 * len(TOOLS))


def forget_all_but_the_latest_publishes(server):
    """The client searches all that it has received, each time that it waits."""
    with server._arrival:
        assert server.unread_messages() == []
        publishes = (message for message in server.received if "method" in message)
        latest = {message["params"]["uri"]: message for message in publishes}
        server.received[:] = latest.values()
        server._taken.clear()
