"""Files in which a directive is there already, spelt as people do and not as manuals say."""

import re
from collections.abc import Iterator

from sweep_linters import Linter

REASON = "kept for plugins"
COMMENT = re.compile(r'(<!--|/\*|\{[-#]|[#/%!"-]+)( ?)(.*?)( ?(?:-->|\*/|[-#]\}))?')


def spellings(linter: Linter, form: str) -> dict[str, str]:
    """The form's comment for the linter's other rule. The linter reads only some of them."""
    template = linter.comment.replace("@", linter.templates[form])
    parts = COMMENT.fullmatch(template.replace("${REASON}", "why"))
    if not parts:
        return {}
    mark, gap, inner, close = parts.groups("")
    head, _, tail = inner.partition("${RULE}")
    rule = linter.other if "${RULE}" in inner else ""
    words = f"{head}{rule}{tail}"
    again = f" {close} {mark} " if close else f" {mark} "
    loose = re.sub(r"([:=(\[]) ?", r" \1 ", head)
    inners = {
        "plain": f"{gap}{words}",
        "dashes": f"{gap}{words} -- {REASON}",
        "comma": f"{gap}{words}, {REASON}",
        "words": f"{gap}{words} {REASON}",
        "brackets": f"{gap}{words} ({REASON})",
        "comment after": f"{gap}{words}{again}{REASON}",
        "comment before": f" {REASON}{again.rstrip()}{gap}{words}",
        "other gap": f"{'' if gap else ' '}{words}",
        "tight": f"{gap}{head.replace(': ', ':')}{rule}{tail}",
        "loose": f"{gap}{loose}{rule}{tail}",
        "other case": f"{gap}{head.swapcase()}{rule}{tail}",
        "prose": f" {REASON}",
    }
    unique = {text: name for name, text in reversed(inners.items())}
    return {name: f"{mark}{text}{close}" for text, name in reversed(unique.items())}


def line_texts(linter: Linter) -> Iterator[tuple[str, str]]:
    """For each form, a file with the linter's fault under every spelling."""
    first, newline, rest = linter.fault.partition("\n")
    indent = first[: len(first) - len(first.lstrip())]
    forms = [form for form in ("line", "next-line") if form in linter.templates]
    for form in forms or {"start"} & set(linter.templates):
        faults = []
        for comment in spellings(linter, form).values():
            if form == "line":
                faults.append(f"{first}  {comment}{newline}{rest}")
            elif form == "next-line":
                faults.append(f"{indent}{comment}\n{linter.fault}")
            else:
                faults.append(f"{comment}\n{linter.fault}\n{spellings(linter, 'end')['plain']}")
        yield f"{form} directives", file_of(linter, faults)


def file_texts(linter: Linter) -> Iterator[tuple[str, str]]:
    """A file for each of a few spellings of the comment that covers it."""
    written = spellings(linter, "file") if "file" in linter.templates else {}
    for name in ("comma", "other gap", "other case"):
        if name in written:
            text = file_of(linter, [linter.fault])
            top = text.index("\n") + 1 if text.startswith(("#!", "<!")) else 0
            yield f"file directive, {name}", f"{text[:top]}{written[name]}\n{text[top:]}"


def file_of(linter: Linter, faults: list[str]) -> str:
    numbered = [fault.replace("@N", str(number)) for number, fault in enumerate(faults, 1)]
    return "".join(f"{part}\n" for part in [linter.head, *numbered, linter.foot] if part)
