"""Each formatter as a person runs it, with real code for it. Nothing here comes from a preset.

A formatter that has no real code to be tried on has `by-hand` in its case's `[format]` instead.
"""

import os
import re
import sys
import sysconfig
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "presets"))
from preset_case import TOOLS, Case, Table, format_cases

CRATES = Path(os.environ.get("CARGO_HOME") or Path.home() / ".cargo") / "registry" / "src"
PACKAGES = TOOLS / "npm" / "shared" / "node_modules"
SHARE = Path("/usr/share")

Corpus = Callable[[], Iterable[Path]]
Files = dict[str, str]


@dataclass(frozen=True)
class Formatter:
    name: str
    by_hand: str
    """A shell command that rewrites the file `$1`, run at the project's top."""
    corpus: Corpus
    comment: str
    """A comment, with `{}` for its words."""
    config: Files = field(default_factory=dict)
    nested: Files = field(default_factory=dict)
    """Another style, for a folder below the top."""
    excluding: Files = field(default_factory=dict)
    """Added to the top's files, these exclude the folder `gen`."""
    walk: str = ""
    """In place of `by_hand`, if its excludes hold only when it is given a folder."""
    suffix: str = ""
    """For files whose own name does not tell their language."""

    @staticmethod
    def of_case(case: Case) -> "Formatter":
        """With no corpus, the sweep takes the case's sample."""
        table: Table = {"comment": "# {}"} | case.fields("format")
        for key in ("output", "syntax_error", "range", "range_output", "version"):
            table.pop(key, None)
        table["config"] = case.other_files | table.get("config", {})
        return Formatter(name=case.name, corpus=list, **table)


@cache
def under(folder: Path, *suffixes: str) -> list[Path]:
    return [
        Path(parent, name)
        for parent, _, names in os.walk(folder)
        for name in names
        if name.endswith(suffixes)
    ]


def files(suffixes: str, *folders: Path) -> Corpus:
    return lambda: [path for folder in folders for path in under(folder, *suffixes.split())]


def python_library() -> Iterator[Path]:
    for entry in Path(sysconfig.get_paths()["stdlib"]).iterdir():
        if entry.name != "site-packages":
            yield from [entry] if entry.suffix == ".py" else under(entry, ".py")


def debian_scripts() -> Iterator[Path]:
    for path in [*Path("/var/lib/dpkg/info").glob("*"), *Path("/usr/bin").glob("*")]:
        if path.is_file() and os.access(path, os.R_OK | os.X_OK):
            with path.open("rb") as file:
                if re.match(rb"#! ?\S*/(env )?(ba|da)?sh\b", file.read(40)):
                    yield path


def go_library() -> Iterator[Path]:
    for folder in SHARE.glob("go-*/src"):
        yield from under(folder, ".go")


FORMATTERS = [
    Formatter(
        "biome-format",
        'biome format --write "$1"',
        files(".js .ts .json .css", PACKAGES),
        "/* {} */",
        config={"biome.json": "{}"},
        nested={"biome.json": '{"root": false, "formatter": {"indentStyle": "space"}}'},
        excluding={"biome.json": '{"files": {"includes": ["**", "!gen"]}}'},
        walk="biome format --write .",
    ),
    Formatter(
        "black",
        'black "$1"',
        python_library,
        "# {}",
        config={"pyproject.toml": "[tool.black]\nline-length = 100\n"},
        nested={"pyproject.toml": "[tool.black]\nline-length = 60\n"},
        excluding={"pyproject.toml": "[tool.black]\nextend-exclude = '^/gen/'\n"},
        walk="black .",
    ),
    Formatter(
        "clang-format",
        'clang-format -i "$1"',
        files(".c .h", Path("/usr/include"), CRATES),
        "/* {} */",
        config={".clang-format": "BasedOnStyle: Google\n"},
        nested={".clang-format": "BasedOnStyle: GNU\n"},
        excluding={".clang-format-ignore": "gen/*\n"},
    ),
    Formatter(
        "cmake-format",
        'cmake-format -i "$1"',
        files(".cmake CMakeLists.txt", SHARE, Path("/usr/lib"), CRATES),
        "# {}",
        config={".cmake-format.json": '{"format": {"tab_size": 3}}'},
        nested={".cmake-format.py": "line_width = 60\n"},
    ),
    Formatter("fish_indent", 'fish_indent -w "$1"', files(".fish", SHARE / "fish"), "# {}"),
    Formatter("gofmt", 'gofmt -w "$1"', go_library, "// {}", config={"go.mod": "module a\n"}),
    Formatter(
        "isort",
        'isort "$1"',
        python_library,
        "# {}",
        config={".isort.cfg": "[settings]\nprofile = black\n"},
        nested={".isort.cfg": "[settings]\nforce_single_line = true\n"},
        excluding={".isort.cfg": "[settings]\nskip = gen\n"},
        walk="isort .",
    ),
    Formatter(
        "mdformat",
        'mdformat "$1"',
        files(".md", PACKAGES),
        "<!-- {} -->",
        config={".mdformat.toml": "number = true\n"},
        nested={".mdformat.toml": "wrap = 60\n"},
        excluding={".mdformat.toml": 'exclude = ["gen/**"]\n'},
    ),
    Formatter(
        "prettier",
        'prettier --write "$1"',
        files(".js .ts .json .css .md .yml", PACKAGES),
        "/* {} */",
        config={".prettierrc": '{"singleQuote": true}'},
        nested={"prettier.config.cjs": 'console.log("read");\nmodule.exports = {useTabs: true};\n'},
        excluding={".prettierignore": "gen\n", "gen/.prettierrc": "{}"},
    ),
    Formatter(
        "ruff-format",
        'ruff format --no-cache "$1"',
        python_library,
        "# {}",
        config={"ruff.toml": "line-length = 100\n"},
        nested={"ruff.toml": '[format]\nindent-style = "tab"\n'},
        excluding={"ruff.toml": 'extend-exclude = ["gen"]\n', "gen/ruff.toml": ""},
        walk="ruff format --no-cache .",
    ),
    Formatter(
        "rustfmt",
        # The file's modules are not copied with it.
        'rustfmt --edition 2021 --config skip_children=true "$1"',
        files(".rs", CRATES),
        "// {}",
        config={"rustfmt.toml": "max_width = 90\n"},
        nested={"rustfmt.toml": "hard_tabs = true\n"},
    ),
    Formatter(
        "shfmt",
        'shfmt -w "$1"',
        debian_scripts,
        "# {}",
        config={".editorconfig": "[*]\nindent_style = space\nindent_size = 3\n"},
        nested={".editorconfig": "[*]\nindent_size = 5\nswitch_case_indent = true\n"},
        excluding={".editorconfig": "[gen/**]\nignore = true\n"},
        walk="shfmt -w .",
        suffix=".sh",
    ),
    Formatter(
        "stylua",
        'stylua "$1"',
        files(".lua", SHARE / "lua", SHARE / "nvim"),
        "-- {}",
        config={"stylua.toml": "column_width = 100\n"},
        nested={"stylua.toml": 'indent_type = "Spaces"\n'},
        excluding={".styluaignore": "gen/\n", "gen/stylua.toml": ""},
        walk="stylua .",
    ),
    Formatter(
        "taplo-format",
        # It looks for its config from the working folder.
        'cd "$(dirname "$1")" && taplo format "$(basename "$1")"',
        files("Cargo.toml Cargo.toml.orig", CRATES),
        "# {}",
        config={"taplo.toml": "[formatting]\nalign_entries = true\n"},
        nested={"taplo.toml": "[formatting]\nreorder_keys = true\n"},
        excluding={"taplo.toml": 'exclude = ["gen/**"]\n'},
        walk="taplo format",
        suffix=".toml",
    ),
    Formatter(
        "yapf",
        'yapf -i "$1"',
        python_library,
        "# {}",
        config={".style.yapf": "[style]\nbased_on_style = google\n"},
        nested={".style.yapf": "[style]\nindent_width = 2\n"},
        excluding={".yapfignore": "gen/*\n", "gen/.style.yapf": "[style]\n"},
        walk="yapf -i -r .",
    ),
    *(Formatter.of_case(case) for case in format_cases() if "by_hand" in case.fields("format")),
]
