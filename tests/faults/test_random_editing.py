"""Seeded random edits, saves and tool delays, on the real server. LINTMUX_SEED tries others."""

import os
import random
import re

import pytest

from harness import finder
from harness.document import covered, index

PARTS = ["bad", " bad ", " odd ", " ", "x", "\t", "\n", "\n", "\r\n", "é", "😀", "漢"]
SEED = int(os.environ.get("LINTMUX_SEED", "1"))


def edit(file, chance, parts):
    """Never inside a CRLF, where no position can be."""
    text = file.text
    places = [at for at in range(len(text) + 1) if text[max(at - 1, 0) : at + 1] != "\r\n"]
    first = chance.randrange(len(places))
    last = min(first + chance.choice([0, 0, 1, 3, 12]), len(places) - 1)
    new = "".join(chance.choices(parts, k=chance.randrange(4)))
    if chance.random() < 0.1:
        file.set(text[: places[first]] + new + text[places[last] :])
    else:
        file.splice(places[first], places[last], new)


@pytest.mark.parametrize("seed", range(SEED, SEED + 3))
def test_the_servers_text_is_the_editors(box, gate, seed):
    chance = random.Random(seed)
    file = box.serve(finder(gate=gate, lint_debounce="1h")).open("a.txt", "")
    gate.next().release()
    for _ in range(5):
        for _ in range(300):
            edit(file, chance, [*PARTS, "\r", "\x00", "\u2028", "\ufeff"])
        file.save()
        assert gate.next().text == file.text


@pytest.mark.parametrize("seed", range(SEED, SEED + 3))
def test_every_publish_fits_its_version_and_the_last_equals_a_fresh_run(box, seed):
    chance = random.Random(seed)
    slow = finder("odd", lint_stdin=False)
    slow["lint-command"] = f"sleep 0.0$(($$ % 7)); {slow['lint-command']}"
    on_save = finder("x", lint_stdin=False, lint_tempfile=False)
    server = box.serve(finder(lint_cache=True, lint_prewarm=True), slow, on_save)
    files = [server.open(f"{n}.txt", "bad odd x\n") for n in range(3)]
    texts = {(file.uri, 1): file.text for file in files}

    for _ in range(200):
        file = chance.choice(files)
        edit(file, chance, PARTS)
        texts[file.uri, file.version] = file.text
        if chance.random() < 0.1:
            box.write(file.path, file.text)
            server.notify("textDocument/didSave", file.identifier)
        if chance.random() < 0.1:
            # Lets some runs end, so that their findings meet later edits.
            file.diagnostics(lambda _: True)

    for file in files:
        box.write(file.path, file.text)
        server.notify("textDocument/didSave", file.identifier)
        fresh = {(m.start(), m[0], m[0]) for m in re.finditer(r"\b(bad|odd|x)\b", file.text)}

        def is_fresh(found, file=file, fresh=fresh):
            marks = [
                (index(file.text, d["range"]["start"]), file.token(d), d["source"]) for d in found
            ]
            return sorted(marks) == sorted(fresh)

        file.diagnostics(is_fresh)
        publishes = server.publishes(file.uri)
        versions = [publish["version"] for publish in publishes]
        assert versions == sorted(versions)
        for publish in publishes:
            for diagnostic in publish["diagnostics"]:
                assert covered(texts[file.uri, publish["version"]], diagnostic["range"])
