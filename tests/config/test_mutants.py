"""One slip in any word of the manual's config examples works as meant, or gets a message."""

import re

import pytest

from harness import REPOSITORY

PAGES = [REPOSITORY / "README.md", *sorted((REPOSITORY / "docs").glob("*.md"))]
TOP_KEYS = r"(version|tools|languages|rules|overrides|exclude|auto|commands|embedded|new-since):"
EXAMPLES = [
    pytest.param(text, id=f"{page.stem}-{number}")
    for page in PAGES
    for number, text in enumerate(re.findall(r"(?s)```yaml\n(.*?)```", page.read_text()))
    if re.match(TOP_KEYS, text)
]


def names():
    """The words that mean something to lintmux. A slip in any other is the user's own word."""
    keys = re.findall(r"(?m)^\| `([a-z-]+)`", (REPOSITORY / "schema.md").read_text())
    presets = [path.stem for path in (REPOSITORY / "crates/config/presets").glob("*.yaml")]
    values = "true false off hint warning error auto inherit project python markdown"
    return {*keys, *presets, *values.split()}


def mutants(text, known):
    # Commands, arguments, patterns and comments are not lintmux's to judge.
    free = r"(?m)(?<=command:).*|(?<=args:).*|(?<=launcher:).*|(?<=arguments:).*"
    free += r"| #.*|: [|>]-?(\n {6,}.*)+"
    masked = re.sub(free + r"|'[^'\n]*[ %][^'\n]*'", lambda found: " " * len(found[0]), text)
    for word in re.finditer(r"(?<![\w&*./-])[a-z][a-z0-9-]{2,}(?![\w./*])", masked):
        is_own_tool = re.match(r":.*\n    lint-command", text[word.end() :])
        if word[0] in known and not is_own_tool:
            swapped = word[0][:-2] + word[0][:-3:-1]
            for slip in {word[0][:-1], swapped, word[0].replace("-", "_")} - {word[0], *known}:
                yield slip, text[: word.start()] + slip + text[word.end() :]


@pytest.mark.parametrize("example", EXAMPLES)
def test_every_slip_gets_a_message(box, example):
    def complaints(text):
        box.write(".lintmux.yaml", text)
        errors = box.run("check", "--trust", "--tool", "json-syntax", "a.json").stderr
        return re.findall(r"\.lintmux\.yaml:\d+:.*", errors)

    box.write("a.json", "{}\n")
    assert complaints(example) == []
    tried = list(mutants(example, names()))
    assert tried
    assert [slip for slip, text in tried if not complaints(text)] == []
