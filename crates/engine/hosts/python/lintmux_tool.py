"""Loads a console script's imports, and its adapter, without running the tool."""

from __future__ import annotations

import ast
import builtins
import contextlib
import gc
import json
import os
import re
import sys
import warnings
from collections.abc import Iterator
from importlib.machinery import SourceFileLoader
from types import CodeType, ModuleType
from typing import Any, NoReturn

from lintmux_watch import Watch, list_folder, module_name

EASY_INSTALL = re.compile(rb"# EASY-INSTALL-ENTRY-SCRIPT: '([\w.-]+)[^']*','\w+','([^']+)'")
# Well within the size of the cache of `re`.
MAX_PATTERNS = 400


class Declined(Exception):
    """The host cannot answer as the command would."""


class Arguments(list):  # type: ignore[type-arg]
    """`sys.argv` while the tool loads, when no run's arguments are known."""

    was_read = False

    def __getitem__(self, index: Any) -> Any:
        self.was_read |= index != 0
        return super().__getitem__(index)

    def __iter__(self) -> Iterator[str]:
        self.was_read = True
        return super().__iter__()

    def __contains__(self, word: object) -> bool:
        self.was_read = True
        return super().__contains__(word)


class Tool:
    """The loaded tool. An adapter's functions are given this."""

    def __init__(self, settings: dict[str, Any], early_names: set[str]) -> None:
        self.settings = settings
        self.command = list(sys.argv)
        self.environment = dict(os.environ)
        self.program = sys.argv[1]
        self.scratch: str = settings["scratch"]
        private = [self.scratch, os.path.dirname(__file__)]
        self.watch = Watch(private)
        self.adapter: dict[str, Any] = {}
        self.arguments = Arguments([self.program])
        self.code: CodeType
        self.main = ModuleType("__main__")
        #: What the imports print to each stream, which every run must print too.
        self.printed = [b"", b""]
        #: The top-level modules that a cold run has loaded before it can change its search path.
        self.early_names = early_names
        #: What a run wants the adapter's `learn` to be given. `marshal` must be able to carry it.
        self.notes: list[Any] = []
        #: Set in a run, it has that run declined.
        self.objection: str | None = None
        self.known_patterns = 0
        self._own_main = sys.modules["__main__"]

    def load(self) -> None:
        self.watch.loaded.add(os.path.abspath(self.program))
        wanted = self.settings.get("arguments")
        if wanted is not None and sys.argv[2:] not in ([], wanted):
            raise Declined("a wrapper changes its arguments")
        if not os.path.samefile(self.settings.get("folder", "."), "."):
            raise Declined("a wrapper changes its folder")
        file = self.program
        if sys.version_info[:2] != (3, 8):
            file = os.path.join(os.getcwd(), file)
        with open(file, "rb") as script:
            source = script.read()
        self.code = compile(source, file, "exec", dont_inherit=True)
        loader = SourceFileLoader("__main__", file)
        vars(self.main).update(__file__=file, __cached__=None, __loader__=loader)
        vars(self.main).update(__builtins__=builtins, __annotations__={})
        sys.modules["__main__"] = self.main
        sys.argv = self.arguments

        gc.disable()
        own_names = set(self.watch.names)
        with self._capture() as self.printed, self.watch.on():
            import_for(source, file)
        self.early_names |= self.watch.names - own_names
        self._check_imports()
        if "argparse" in sys.modules:
            # It imports these as soon as it is used.
            with self.loading():
                for name in "locale", "shutil":
                    __import__(name)
        if self.settings["adapter"]:
            self._load_adapter(self.settings["adapter"])
        self.settle()

    @contextlib.contextmanager
    def loading(self) -> Iterator[None]:
        """Notes all that the block rests on. It must print nothing."""
        with self._capture() as printed, self.watch.on():
            yield
        if any(printed):
            raise Declined(f"it printed {printed}")
        self._check_imports()

    def require(self, version: str, first: int, last: int) -> None:
        """Ends an adapter, unless `version` is among the major versions that it knows."""
        if not first <= int(version.partition(".")[0]) <= last:
            raise Declined(f"it does not know version {version}")

    def settle(self) -> None:
        """Keeps the collector off what is loaded, since it would write to every shared page."""
        gc.collect()
        gc.freeze()

    def check(self, request: dict[str, Any]) -> None:
        for name, value in request["env"].items():
            if self.environment.get(name) != value and self.watch.is_fixed(name):
                raise Declined(f"it has already read ${name}")
        is_elsewhere = os.path.realpath(request["folder"]) != self.watch.folder
        search = "" if sys.flags.ignore_environment else self.environment.get("PYTHONPATH", "")
        named = [self.program, *(search.split(os.pathsep) if search else [])]
        if is_elsewhere and not all(map(os.path.isabs, named)):
            raise Declined("it was found through its working folder")
        if is_elsewhere and self.watch.folder_users:
            raise Declined(f"{min(self.watch.folder_users)} is bound to its working folder")

    def learn(self, note: Any) -> None:
        """Gets ready for work that a run had to do, and that later ones may have to do again."""
        self.adapter["learn"](self, note)

    def learn_patterns(self, patterns: list[tuple[Any, int]]) -> None:
        with warnings.catch_warnings():
            # One that warns must do so in each run.
            warnings.simplefilter("error")
            for pattern, flags in patterns[: MAX_PATTERNS - self.known_patterns]:
                with contextlib.suppress(Exception):
                    re.compile(pattern, flags)
                    self.known_patterns += 1

    def look_for_shadows(self) -> None:
        """In a run, objects if a folder that it has put in `sys.path` hides a loaded module."""
        late_names = self.watch.names - self.early_names
        folders = [os.path.abspath(entry) for entry in sys.path]
        while folders and folders[-1] not in self.watch.search_path:
            folders.pop()
        for folder in set(folders).difference(self.watch.search_path):
            for entry in list_folder(folder):
                if entry.partition(".")[0] in late_names and module_name(folder, entry):
                    self.objection = f"{folder} has its own {entry}"

    def _check_imports(self) -> None:
        if self.arguments.was_read:
            raise Declined("it reads its arguments while it is imported")
        if "threading" in sys.modules and sys.modules["threading"].active_count() > 1:
            raise Declined("it starts a thread while it is imported")

    def _load_adapter(self, path: str) -> None:
        try:
            with open(path, "rb") as file:
                code = compile(file.read(), path, "exec", dont_inherit=True)
            self.adapter["__name__"] = "lintmux_adapter"
            with self.loading():
                exec(code, self.adapter)
                self.adapter["prepare"](self)
        except (Exception, SystemExit) as error:
            raise AdapterFailed(repr(error)) from error

    def restart_without_adapter(self) -> NoReturn:
        settings = json.dumps({**self.settings, "adapter": None})
        if hasattr(sys, "orig_argv"):
            flags = sys.orig_argv[1 : -len(self.command)]
        else:
            flags = __import__("subprocess")._args_from_interpreter_flags()
        os.chdir(self.watch.folder)
        command = [sys.executable, *flags, *self.command]
        os.execve(sys.executable, command, {**self.environment, "LINTMUX_HOST": settings})

    @contextlib.contextmanager
    def _capture(self) -> Iterator[list[bytes]]:
        """Gives what was written to standard output and error, once the block is over."""
        printed: list[bytes] = []
        paths = [os.path.join(self.scratch, name) for name in ("stdout", "stderr")]
        for number, path in enumerate(paths, 1):
            with open(path, "wb") as file:
                os.dup2(file.fileno(), number)
        try:
            yield printed
        finally:
            for stream in sys.stdout, sys.stderr:
                stream.flush()
            for path in paths:
                with open(path, "rb") as written:
                    printed.append(written.read())
                os.remove(path)


class AdapterFailed(Exception):
    """It may have left the tool in any state."""


def import_for(source: bytes, file: str) -> None:
    """Imports what a console script does."""
    named = EASY_INSTALL.search(source)
    if named:
        package, name = (group.decode() for group in named.groups())
        entries = __import__("importlib.metadata").metadata.distribution(package).entry_points
        next(entry for entry in entries if entry.name == name).load()
        return
    module = ast.parse(source)
    *head, last = module.body
    is_guarded = isinstance(last, ast.If) and "'__main__'" in ast.dump(last.test)
    if not is_guarded or not all(map(is_import_or_text, head)):
        raise Declined("it is not a console script")
    module.body = head
    exec(compile(module, file, "exec", dont_inherit=True), vars(sys.modules["__main__"]))


def is_import_or_text(statement: ast.stmt) -> bool:
    if isinstance(statement, ast.Expr):
        return isinstance(statement.value, ast.Constant)
    return isinstance(statement, (ast.Import, ast.ImportFrom))
