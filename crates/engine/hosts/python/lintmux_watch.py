"""Finds out what the loaded tool rests on: paths, variables, and the working folder."""

from __future__ import annotations

import contextlib
import os
import site
import sys
from collections.abc import Callable, Iterable, Iterator
from types import FrameType
from typing import Any

METADATA = (".dist-info", ".egg-info", ".egg-link")
# Python or the C library reads these, unseen.
START_VARIABLES = ("PYTHON", "LC_", "LANG", "LD_", "DYLD_", "TZ", "HOME")
# These only pass on a question about the working folder.
PATH_MODULES = ("posixpath", "pathlib", "os")


class Spy:
    """Stands in for a built-in function. Like one, it never becomes a method."""

    def __init__(self, function: Callable[..., Any], tell: Callable[..., None]) -> None:
        self.function, self.tell = function, tell
        self.__name__ = function.__name__

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        self.tell(*arguments)
        return self.function(*arguments, **options)

    # For tests such as `os.stat in os.supports_fd`.
    def __eq__(self, other: object) -> bool:
        return other is self or other is self.function

    def __hash__(self) -> int:
        return hash(self.function)


class Watch:
    def __init__(self, private: Iterable[str]) -> None:
        self.folder = os.getcwd()
        self.search_path = [os.path.abspath(entry) for entry in sys.path]
        self.standard = os.path.dirname(os.__file__)
        sites = [*getattr(site, "getsitepackages", list)(), site.USER_SITE]
        self.sites = [folder for folder in sites if folder]
        self.libraries = tuple(folder + os.sep for folder in [self.standard, *self.sites])
        self.ignored = ("/proc/", "/dev/", "/sys/", *(folder + os.sep for folder in private))
        self.is_on = False
        self.loaded: set[str] = set()
        self.probed: set[str] = set()
        self.written: set[str] = set()
        self.reported: set[tuple[str, str]] = set()
        self.has_news = False
        self.variables: set[str] = set()
        self.saw_every_variable = False
        #: The modules that asked for the working folder.
        self.folder_users: set[str] = set()
        #: The top-level modules that were loaded, or looked for in vain.
        self.names: set[str] = set()
        # Any other folder may be the project's, where files come and go all the time.
        self.listings = {
            entry: list_folder(entry) for entry in self.search_path if not self.is_library(entry)
        }
        self._note_start()
        sys.addaudithook(self._audit)

    def is_library(self, path: str) -> bool:
        return (path + os.sep).startswith(self.libraries)

    @contextlib.contextmanager
    def on(self) -> Iterator[None]:
        """Watches while the host loads something that it will keep."""
        environ: Any = type(os.environ)
        get, iterate = environ.__getitem__, environ.__iter__

        def get_variable(mapping: object, name: str) -> Any:
            if sys._getframe(1).f_code.co_name != "__iter__":
                self.variables.add(os.fsdecode(name))
            return get(mapping, name)

        def iterate_variables(mapping: object) -> Any:
            self.saw_every_variable = True
            return iterate(mapping)

        spies = [Spy(os.stat, self._probe), Spy(os.lstat, self._probe), Spy(os.getcwd, self._ask)]
        environ.__getitem__, environ.__iter__ = get_variable, iterate_variables
        for spy in spies:
            setattr(os, spy.__name__, spy)
        self.is_on = True
        try:
            yield
        finally:
            self.is_on = False
            for spy in spies:
                setattr(os, spy.__name__, spy.function)
            environ.__getitem__, environ.__iter__ = get, iterate
            self._note_modules()

    def news(self) -> dict[str, list[str]]:
        """The fields `loaded` and `probed` of the next message."""
        if not self.has_news:
            return {}
        self.has_news = False
        fields = {}
        for field, paths in ("loaded", self.loaded), ("probed", self.probed - self.loaded):
            fresh = [
                path
                for path in sorted(paths - self.written)
                if (field, path) not in self.reported
                and "__pycache__" not in path
                and not (path + os.sep).startswith(self.ignored)
            ]
            self.reported.update((field, path) for path in fresh)
            if fresh:
                fields[field] = fresh
        return fields

    def changed_folder(self) -> str | None:
        """A folder of the search path that has gained or lost something that the tool uses."""
        for folder, before in self.listings.items():
            for entry in list_folder(folder) ^ before:
                if entry.endswith(METADATA) or module_name(folder, entry) in self.names:
                    return folder
        return None

    def is_fixed(self, variable: str) -> bool:
        """Whether it is too late for a run to change it."""
        # What goes through all variables is looking for its own, and every run may change PWD.
        is_seen = variable in self.variables or (self.saw_every_variable and variable != "PWD")
        return is_seen or variable.startswith(START_VARIABLES)

    def _note_start(self) -> None:
        self.loaded.update([sys.executable, os.path.join(sys.prefix, "pyvenv.cfg")])
        self.loaded.update(entry for entry in self.search_path if self.is_library(entry))
        self.loaded.update(self.sites)
        for folder in self.sites:
            files = (name for name in list_folder(folder) if name.endswith(".pth"))
            for file in (os.path.join(folder, name) for name in files):
                self.loaded.add(file)
                # `site` leaves out a folder that is not there yet.
                with contextlib.suppress(OSError, ValueError), open(file) as lines:
                    named = (
                        line.rstrip() for line in lines if not line.startswith(("#", "import"))
                    )
                    self.probed.update(os.path.join(folder, line) for line in named if line)
        self.names.update(["sitecustomize", "usercustomize"])
        self._note_modules()

    def _note_modules(self) -> None:
        self.has_news = True
        for name, module in list(sys.modules.items()):
            self.names.add(name.partition(".")[0])
            # A lazy module would load itself at the sight of `getattr`.
            with contextlib.suppress(AttributeError):
                file = object.__getattribute__(module, "__dict__").get("__file__")
                if isinstance(file, str) and file not in self.loaded:
                    self._add(self.loaded, file)
        # Python notices a change to a folder only by its time, which may be coarse.
        for folder in list(sys.path_importer_cache):
            if not self.is_library(folder):
                del sys.path_importer_cache[folder]

    def _audit(self, event: str, arguments: tuple[Any, ...]) -> None:
        if not self.is_on:
            return
        if event == "open":
            writes = arguments[2] & (os.O_WRONLY | os.O_RDWR)
            if not str(arguments[0]).endswith(".pyc"):
                self._add(self.written if writes else self.loaded, arguments[0])
        elif event in ("os.listdir", "os.scandir"):
            folder = self._absolute(arguments[0] or ".")
            is_import = caller(sys._getframe(1)).startswith(("importlib._boot", "_frozen_import"))
            if (
                folder
                and folder not in self.listings
                and (self.is_library(folder) or not is_import)
            ):
                self.loaded.add(folder)
        elif event == "import":
            self.names.add(arguments[0].partition(".")[0])

    def _probe(self, path: object = None, *_: object) -> None:
        if self.is_on:
            # A cache of entry points may take this file's time in place of its content.
            is_metadata = str(path).endswith("entry_points.txt")
            self._add(self.loaded if is_metadata else self.probed, path)

    def _ask(self) -> None:
        user = caller(sys._getframe(2))
        # Each run puts right what this module keeps.
        if self.is_on and user != "multiprocessing.process":
            self.folder_users.add(user)

    def _add(self, paths: set[str], path: object) -> None:
        absolute = self._absolute(path)
        if absolute:
            paths.add(absolute)

    def _absolute(self, path: object) -> str | None:
        if not isinstance(path, (str, bytes, os.PathLike)):
            return None
        name = os.fsdecode(path)
        if not os.path.isabs(name):
            self.folder_users.add(name)
        return os.path.normpath(os.path.join(self.folder, name))


def caller(start: FrameType) -> str:
    frame = start
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in PATH_MODULES:
        frame = frame.f_back
    return str(frame.f_globals.get("__name__"))


def list_folder(folder: str) -> set[str]:
    try:
        return set(os.listdir(folder))
    except OSError:
        return set()


def module_name(folder: str, entry: str) -> str | None:
    """The module that an entry of a folder may be."""
    name, dot, _ = entry.partition(".")
    if dot:
        return name if entry.endswith((".py", ".pyc", ".so")) else None
    return None if os.path.isfile(os.path.join(folder, entry)) else name
