"""Reads which Rust files of a crate name which others."""

import re
from collections.abc import Iterator
from pathlib import Path

Module = tuple[str, ...]
Graph = dict[Module, set[Module]]

COMMENT_OR_STRING = re.compile(r"""//[^\n]*|'\\?"'|r(#+)".*?"\1|"(?:\\.|[^"\\])*\"""", re.DOTALL)
USE = re.compile(r"(pub(?:\([a-z]+\))? )?\buse ([^;<]+);")
PATH = re.compile(r"(?<![\w:])\w+(?:::\w+)+")


def graph(source: Path) -> Graph:
    """What each file uses. A name that `pub use` passes on counts for the file that has it."""
    texts = {module_of(file, source): code_of(file) for file in source.rglob("*.rs")}
    texts.pop(("compat",), None)
    imported = {
        module: {name: path for _, tree in USE.findall(text) for name, path in leaves(tree)}
        for module, text in texts.items()
    }

    def owner(module: Module, path: list[str], depth: int = 0) -> Module | None:
        """`None` for what another crate has."""
        if path[0] not in ("crate", "super", *imported[module]) and (*module, path[0]) not in texts:
            return None
        for index, step in enumerate(path):
            if step == "crate":
                module = ()
            elif step == "super":
                module = module[:-1]
            elif (*module, step) in texts:
                module = (*module, step)
            elif step in imported[module] and depth < 8:
                return owner(module, imported[module][step] + path[index + 1 :], depth + 1)
            elif step != "self":
                break
        return module

    def paths(text: str) -> Iterator[list[str]]:
        for is_public, tree in USE.findall(text):
            for name, path in leaves(tree):
                if not is_public or re.search(rf"\b{re.escape(name)}\b", USE.sub("", text)):
                    yield path
        yield from (path.split("::") for path in PATH.findall(USE.sub("", text)))

    def used_by(module: Module) -> set[Module]:
        owners = (owner(module, path) for path in paths(texts[module]))
        return {other for other in owners if other is not None and other != module}

    return {module: used_by(module) for module in texts}


def circles(edges: Graph) -> list[list[Module]]:
    """The groups whose members all reach each other."""

    def reach(start: Module) -> set[Module]:
        seen: set[Module] = set()
        todo = [start]
        while todo:
            new = edges[todo.pop()] - seen
            seen |= new
            todo.extend(new)
        return seen

    reached = {module: reach(module) for module in edges}
    groups = {
        frozenset(other for other in reached[module] if module in reached[other])
        for module in edges
    }
    return sorted(sorted(group) for group in groups if group)


def between_children(edges: Graph, parent: Module) -> Graph:
    """The same, with each file or folder directly in `parent` as one."""
    size = len(parent) + 1
    folded: Graph = {}
    for module, used in edges.items():
        if module[:-1][: len(parent)] == parent and len(module) >= size:
            inside = {
                other[:size]
                for other in used
                if other[: len(parent)] == parent and len(other) >= size
            }
            folded.setdefault(module[:size], set()).update(inside - {module[:size]})
    return folded


def module_of(file: Path, source: Path) -> Module:
    parts = file.relative_to(source).with_suffix("").parts
    return parts[:-1] if parts[-1] == "mod" or parts in [("lib",), ("main",)] else parts


def code_of(file: Path) -> str:
    return COMMENT_OR_STRING.sub("", file.read_text(encoding="utf-8").split("\n#[cfg(test)]")[0])


def leaves(tree: str) -> Iterator[tuple[str, list[str]]]:
    """Each name that a `use` brings in, with its path."""
    stack: list[list[str]] = [[]]
    for text, mark in re.findall(r"([^{},]*)([{},]|$)", "".join(tree.replace(" as ", "@").split())):
        written, _, alias = text.partition("@")
        path = stack[-1] + [step for step in written.split("::") if step and step != "self"]
        if mark == "{":
            stack.append(path)
        elif text:
            yield alias or path[-1], path
        if mark == "}":
            stack.pop()
