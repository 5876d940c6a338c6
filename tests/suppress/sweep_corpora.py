"""Other people's code on this machine, by kind. A kind may have none."""

import json
import os
import re
import sysconfig
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from sweep_tools import NODE_MODULES, TOOLS

SHARE = Path("/usr/share")


def under(folder: Path, *patterns: str) -> Callable[[], Iterable[Path]]:
    return lambda: (path for pattern in patterns for path in folder.glob(pattern))


def standard_library() -> Iterator[Path]:
    library = Path(sysconfig.get_paths()["stdlib"])
    return (path for path in library.rglob("*.py") if "site-packages" not in path.parts)


def debian_scripts() -> Iterator[Path]:
    """The shell scripts that installed packages own, and their maintainer scripts."""
    info = Path("/var/lib/dpkg/info")
    owned = {line for listing in info.glob("*.list") for line in listing.read_bytes().splitlines()}
    for path in {*info.iterdir(), *(Path(os.fsdecode(line)) for line in owned)}:
        if path.is_file() and not path.is_symlink() and os.access(path, os.R_OK | os.X_OK):
            with path.open("rb") as file:
                if re.match(rb"#! ?\S*/(env )?(ba|da)?sh\b", file.read(40)):
                    yield path


def eslint_packages() -> Iterator[Path]:
    """The eslint package and those that it depends on."""
    manifest = json.loads((NODE_MODULES / "eslint" / "package.json").read_text(encoding="utf-8"))
    for name in ["eslint", *manifest["dependencies"]]:
        yield from (NODE_MODULES / name).rglob("*.js")


def typescript_sources() -> Iterator[Path]:
    return (path for path in NODE_MODULES.glob("*/src/*.ts") if not path.name.endswith(".d.ts"))


def go_programs() -> Iterator[Path]:
    """Those of Go's own test programs that run, and so compile, as one file."""
    for path in SHARE.glob("go-*/test/*.go"):
        if path.read_bytes().startswith(b"// run\n"):
            yield path


CORPORA: dict[str, Callable[[], Iterable[Path]]] = {
    "c": under(SHARE, "doc/*/examples/**/*.c"),
    "c++": under(SHARE, "doc/*/examples/**/*.c[cp]*", "verilator/**/*.cpp"),
    "cmake": under(Path("/usr/lib"), "llvm-*/**/*.cmake", "*/cmake/**/*.cmake"),
    "css": under(SHARE, "doc/**/*.css", "source-highlight/*.css"),
    "dockerfile": under(TOOLS, "npm/*/node_modules/*/Dockerfile", "conda/*/go/**/Dockerfile"),
    "fortran": under(SHARE, "go-*/**/*.f90"),
    "go": go_programs,
    "haskell": under(SHARE, "hlint/*.hs"),
    "html": under(SHARE, "doc/**/*.html"),
    "javascript": eslint_packages,
    "lua": under(SHARE, "lua/**/*.lua", "nvim/**/*.lua"),
    "markdown": under(NODE_MODULES, "*/*.md"),
    "perl": under(SHARE, "perl5/**/*.pm"),
    "php": under(SHARE, "php/**/*.php"),
    "python": standard_library,
    "ruby": under(Path("/usr/lib/ruby"), "**/*.rb"),
    "shell": debian_scripts,
    "sql": under(SHARE, "postgresql*/**/*.sql"),
    "tex": under(SHARE, "emacs/**/*.tex"),
    "typescript": typescript_sources,
    "verilog": under(SHARE, "verilator/examples/**/*.v"),
    "vim": under(SHARE, "vim/*/*plugin/*.vim", "vim/*/indent/*.vim"),
    "workflows": under(TOOLS / "npm", "*/node_modules/*/.github/workflows/*.yml"),
    "yaml": under(TOOLS, "npm/*/node_modules/*/.*.yml", "npm/*/node_modules/*/.github/**/*.yml"),
}
