"""Keeps pylint's checkers, and the syntax trees of the library modules that runs have asked for.

A tree is kept as the parser left it, under its source text, so it cannot go out of date. Each run
still finds and reads every module, and does all inference, in the order of a cold run. A tree that
had been through inference would not do: building one module changes others.
"""

from __future__ import annotations

import builtins
import contextlib
import copy
import importlib
import os
import pkgutil
import sys
import warnings
from types import FrameType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lintmux_tool import Tool

# A tree takes about 25 bytes for each character.
MAX_SOURCE = 4_000_000
# astroid builds some snippets of its own many times in a run, and each use needs a fresh tree.
MAX_COPIES = 40
# What a transform's predicate may call, and still depend on syntax alone.
SYNTAX_METHODS = {"root", "frame", "scope", "statement", "qname", "cast", "<genexpr>", "<listcomp>"}
# The fields of a node that inference changes.
STATE_FIELDS = ("locals", "globals", "instance_attrs")


class NeedsInference(BaseException):
    pass


class Library:
    """Stands between astroid and its parser."""

    def __init__(self, tool: Tool, maybe_absent: set[str]) -> None:
        self.tool = tool
        #: The modules that are loaded here, but that a cold run may not have imported yet.
        self.maybe_absent = maybe_absent
        self.manager = importlib.import_module("astroid").MANAGER
        self.builder = importlib.import_module("astroid.builder").AstroidBuilder
        self.builder(self.manager)
        self.builtins = dict(vars(builtins))
        self.visitor = self.manager._transform
        self.transforms = self.current_transforms()
        self.trees: dict[tuple[Any, ...], list[Any]] = {}
        #: How many trees have been made for each key, those that were not kept included.
        self.copies: dict[tuple[Any, ...], int] = {}
        #: For each kept tree, its branches in which no transform can apply.
        self.inert: dict[Any, set[Any]] = {}
        #: For each compiled module: its tree, its members, and which modules it found loaded.
        self.compiled: dict[str, tuple[Any, dict[str, Any], dict[str, bool]]] = {}
        self.consulted: dict[str, bool] = {}
        self.size = 0
        self.has_begun = False
        self.is_in_library = False

        self.parse = self.builder._data_build
        self.inspect = self.builder.inspect_build
        self.imported_member = self.builder.imported_member
        self.visit = self.visitor.visit
        self.builder._data_build = lambda *given, **named: self.give_tree(*given, **named)
        self.builder.inspect_build = lambda *given, **named: self.give_compiled(*given, **named)
        self.builder.imported_member = lambda *given: self.note_member(*given)
        self.visitor.visit = self.transform

    def current_transforms(self) -> dict[type, list[Any]]:
        return {kind: list(each) for kind, each in self.visitor.transforms.items() if each}

    def give_tree(self, builder: Any, data: str, name: str, path: Any, **options: Any) -> Any:
        if not self.has_begun:
            # The config has been applied, and the file's own folder is in `sys.path`.
            self.has_begun = True
            self.tool.look_for_shadows()
            if vars(builtins) != self.builtins:
                self.tool.objection = "the config changes the built-in names"
        key = (data, name, path, tuple(options.items()))
        if self.trees.get(key):
            return self.trees[key].pop()
        is_wanted = self.is_in_library if path is None else self.tool.watch.is_library(path)
        if is_wanted and self.size + len(data) < MAX_SOURCE:
            limit = MAX_COPIES if path is None else 1
            if self.copies.get(key, 0) < limit:
                self.tool.notes.append(key)
        return self.parse(builder, data, name, path, **options)

    def keep_tree(self, key: tuple[Any, ...]) -> None:
        data, name, path, options = key
        count = self.copies.get(key, 0)
        if count >= (MAX_COPIES if path is None else 1) or self.size + len(data) >= MAX_SOURCE:
            return
        self.copies[key] = count + 1
        self.size += len(data)
        # What makes the parser warn must do so in each run.
        with warnings.catch_warnings(record=True) as warned, contextlib.suppress(Exception):
            warnings.simplefilter("always")
            built = self.parse(self.builder(self.manager), data, name, path, **dict(options))
            if not warned:
                self.keep_inert(built[0])
                self.trees.setdefault(key, []).append(built)

    def give_compiled(
        self, builder: Any, module: Any, modname: Any = None, path: Any = None
    ) -> Any:
        name = modname
        if module is sys.modules.get(name) and path == getattr(module, "__file__", None):
            if name not in self.compiled:
                self.tool.notes.append(name)
            else:
                tree, members, consulted = self.compiled.pop(name)
                is_same = all((each in sys.modules) == was for each, was in consulted.items())
                if tree is not None and is_same and vars(module) == members:
                    self.manager.cache_module(tree)
                    return tree
        return self.inspect(builder, module, modname=modname, path=path)

    def keep_compiled(self, name: str) -> None:
        if name in self.compiled:
            return
        self.compiled[name] = (None, {}, {})
        module = sys.modules.get(name)
        if module is None or module is sys or name in self.manager.astroid_cache:
            return
        self.consulted = {}
        path = getattr(module, "__file__", None)
        tree = self.inspect(self.builder(self.manager), module, modname=name, path=path)
        del self.manager.astroid_cache[name]
        if not self.tool.objection:
            members = {
                key: copy.copy(value) if type(value) in (dict, list, set) else value
                for key, value in vars(module).items()
            }
            self.keep_inert(tree)
            self.compiled[name] = (tree, members, dict(self.consulted))
        self.tool.objection = None

    def note_member(self, builder: Any, node: Any, member: Any, name: str) -> Any:
        """What astroid makes of a compiled module's member depends on which modules are loaded."""
        with contextlib.suppress(Exception):
            home = member.__module__
            if isinstance(home, str) and home != builder._module.__name__:
                self.consulted[home] = home in sys.modules
                if home in self.maybe_absent:
                    self.tool.objection = f"it may matter that {home} is loaded"
        return self.imported_member(builder, node, member, name)

    def transform(self, tree: Any) -> Any:
        inert = self.inert.pop(tree, None)
        was_in_library = self.is_in_library
        file = getattr(tree, "file", None)
        if file and file != "<?>":
            self.is_in_library = self.tool.watch.is_library(file)
        try:
            if inert is None or self.current_transforms() != self.transforms:
                return self.visit(tree)
            pruning = copy.copy(self.visitor)
            visit = pruning._visit
            pruning._visit = lambda node: node if node in inert else visit(node)
            return visit(tree)
        finally:
            self.is_in_library = was_in_library

    def keep_inert(self, tree: Any) -> None:
        inert = set()

        def is_inert(node: Any) -> bool:
            fields = [getattr(node, field) for field in node._astroid_fields]
            children = list(nodes_in(fields))
            quiet = [child for child in children if is_inert(child)]
            if len(quiet) == len(children) and node is not tree and not self.may_transform(node):
                return True
            inert.update(quiet)
            return False

        base = importlib.import_module("astroid.nodes").NodeNG
        for field in STATE_FIELDS:
            setattr(base, field, property(stop_at_state))
        try:
            is_inert(tree)
        finally:
            for field in STATE_FIELDS:
                delattr(base, field)
        self.inert[tree] = inert

    def may_transform(self, node: Any) -> bool:
        transforms = self.transforms.get(type(node))
        if not transforms:
            return False
        sys.setprofile(stop_at_inference)
        try:
            for _, predicate in transforms:
                if predicate is None or predicate(node):
                    return True
        except (NeedsInference, Exception):
            return True
        finally:
            sys.setprofile(None)
        return False


def stop_at_inference(frame: FrameType, event: str, _: object) -> None:
    if event == "call":
        code = frame.f_code
        is_predicate = frame.f_globals["__name__"].startswith("astroid.brain.")
        if not (is_predicate or code.co_name in SYNTAX_METHODS):
            raise NeedsInference


def stop_at_state(_: object) -> None:
    raise NeedsInference


def nodes_in(value: Any) -> list[Any]:
    if isinstance(value, (list, tuple)):
        return [node for each in value for node in nodes_in(each)]
    return [value] if value and not isinstance(value, str) else []


def keep_checkers() -> None:
    """pylint finds each of its own checkers by searching `sys.path` for its file."""
    modules = {}
    for package in map(importlib.import_module, ["pylint.checkers", "pylint.reporters"]):
        for each in pkgutil.iter_modules(package.__path__):
            path = os.path.join(package.__path__[0], each.name + ("" if each.ispkg else ".py"))
            modules[path] = importlib.import_module(f"{package.__name__}.{each.name}")
    modutils: Any = importlib.import_module("astroid.modutils")
    load = modutils.load_module_from_file
    modutils.load_module_from_file = lambda filepath: modules.get(filepath) or load(filepath)


library: Library


def prepare(tool: Tool) -> None:
    global library
    tool.require(importlib.import_module("pylint").__version__, 3, 4)
    names = set(tool.watch.names)
    importlib.import_module("pylint.lint")
    tool.early_names |= tool.watch.names - names
    tool.require(importlib.import_module("astroid").__version__, 3, 4)
    keep_checkers()
    modules, folder_users = set(sys.modules), set(tool.watch.folder_users)
    importlib.import_module("isort")
    # isort keeps the working folder in its default settings, but pylint makes its own.
    tool.watch.folder_users = folder_users
    library = Library(tool, maybe_absent=set(sys.modules) - modules)


def learn(tool: Tool, note: Any) -> None:
    if isinstance(note, str):
        library.keep_compiled(note)
    else:
        library.keep_tree(note)
