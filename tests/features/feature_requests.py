"""The requests that an editor makes of a document, and fake tools to answer them."""

from harness import finder
from harness.document import apply_edits, position

OPTIONS = {"tabSize": 4, "insertSpaces": True}


def formatter(command, **keys):
    """A formatter that reads standard input, unless `keys` say otherwise. They have `_` for `-`."""
    return tool(format_command=command, **({"format_stdin": True} | keys))


def tool(**keys):
    return {key.replace("_", "-"): value for key, value in keys.items()}


def held(gate, then):
    """A command that reads standard input, waits at the gate, and then runs `then`."""
    return f"{finder(gate=gate)['lint-command']} >/dev/null; {then}"


def begin_format(file, part=None, **options):
    """Asks to format the file, or the first place that has the text `part`."""
    params = file.identifier | {"options": OPTIONS | options}
    if part is None:
        return file.client.begin("textDocument/formatting", params)
    start = file.text.index(part)
    params["range"] = file.range(start, start + len(part))
    return file.client.begin("textDocument/rangeFormatting", params)


def format_edits(file, part=None, **options):
    return file.client.result(begin_format(file, part, **options)) or []


def formatted(file, part=None, **options):
    return apply_edits(file.text, format_edits(file, part, **options))


def at(file, marked):
    """The params for the place of the `|` in `marked`, which is part of the text."""
    index = file.text.index(marked.replace("|", "", 1)) + marked.index("|")
    return file.identifier | {"position": position(file.text, index)}


def ask(file, method, marked=None):
    params = file.identifier if marked is None else at(file, marked)
    return file.client.request(f"textDocument/{method}", params)


def run_action(file, title):
    command = file.action(title)["command"]
    assert command["command"] in file.client.capabilities["executeCommandProvider"]["commands"]
    return file.client.execute(command["command"], *command["arguments"])
