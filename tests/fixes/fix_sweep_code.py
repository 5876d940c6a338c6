"""Other people's code on this machine, and ways to give a linter more to fix in it."""

import os
import random
import re
import sysconfig
from collections.abc import Callable, Iterable
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
TOOLS = Path(os.environ.get("LINTMUX_TOOLS") or TESTS / ".tools").resolve()
NODE_MODULES = TOOLS / "npm" / "shared" / "node_modules"

Corpus = Callable[[], Iterable[Path]]
Mess = Callable[[str, random.Random], str]


def under(folder: str | Path, *patterns: str) -> Corpus:
    return lambda: (path for pattern in patterns for path in Path(folder).glob(pattern))


def sample(preset: str, file: str) -> Corpus:
    return under(TESTS / "presets" / "cases" / preset, file)


def joined(*corpora: Corpus) -> Corpus:
    return lambda: (path for corpus in corpora for path in corpus())


def go_packages() -> Iterable[Path]:
    """The files of Go's library that are a whole package, and so compile anywhere."""
    for folder in {path.parent for path in Path("/usr/share").glob("go-*/src/*/*/*.go")}:
        files = [path for path in folder.glob("*.go") if not path.name.endswith("_test.go")]
        if len(files) == 1 and not folder.match("runtime/*") and not any(folder.glob("*.s")):
            text = files[0].read_text(encoding="utf-8")
            if not re.search(r'internal|golang\.org/x|"C"|go:(build|linkname|embed)', text):
                yield files[0]


PYTHON = under(sysconfig.get_path("stdlib"), "*.py", "[a-r]*/*.py")
JAVASCRIPT = under(NODE_MODULES, "*/index.js", "*/lib/*.js", "eslint/lib/*/*.js")
MARKDOWN = under(NODE_MODULES, "*/*.md")
CSS = joined(under(TOOLS / "pip", "**/*.css"), sample("stylelint", "sample.css"))
RUBY = under("/usr/lib/ruby", "[0-9]*/*.rb", "[0-9]*/*/*.rb")
PHP = under("/usr/share/php", "**/*.php")
SQL = joined(under("/usr/share/postgresql", "**/*.sql"), sample("sqlfluff", "sample.sql"))
HTML = joined(under(TOOLS / "npm", "*/node_modules/*/*/*.html"), sample("markuplint", "*.html"))
WORKFLOWS = joined(
    under(TOOLS / "npm", "*/node_modules/*/.github/workflows/*.yml"),
    sample("zizmor", ".github/workflows/*.yml"),
)


def sometimes(*changes: tuple[str, str]) -> Mess:
    """Replaces about a third of each pattern's matches."""

    def mess(text: str, chance: random.Random) -> str:
        for pattern, new in changes:

            def replace(match: re.Match[str], new: str = new) -> str:
                return match.expand(new) if chance.random() < 1 / 3 else match[0]

            text = re.sub(pattern, replace, text, flags=re.MULTILINE)
        return text

    return mess


BLANKS = (r"(?<=[\w;{}])$", "  ")
TYPOS = sometimes((r"\bthe\b", "teh"), (r"\band\b", "adn"), (r"\bwhich\b", "wich"))
LOOSE_JAVASCRIPT = sometimes((r"\bconst\b", "let"), (r"\bif \((\w+)\)", r"if (!!\1)"))
LOOSE_MARKDOWN = sometimes((r"^(#+) ", r"\1  "), (r"\n\n(?=[#*`-])", r"\n"), (r"(?<=\w)$", " "))
