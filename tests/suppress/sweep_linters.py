"""The linters of the sweep, run bare, with the code that each is tried on."""

import ast
import hashlib
import json
import os
import re
import subprocess
import sysconfig
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
TOOLS = Path(os.environ.get("LINTMUX_TOOLS") or HERE.parent / ".tools").resolve()
NODE_MODULES = TOOLS / "npm" / "shared" / "node_modules"


@dataclass(frozen=True, order=True)
class Finding:
    """`line` and `column` count from 0."""

    line: int
    column: int
    rule: str


Findings = dict[Path, list[Finding]]


@dataclass(frozen=True)
class Linter:
    name: str
    language: str
    suffix: str
    config: dict[str, str]
    line_length_rules: set[str]
    corpus: Callable[[], Iterable[Path]]
    report: Callable[[Path, list[Path]], Iterable[tuple[str, int, int, str]]]
    programs: Callable[[list[Path]], list[str | None]]
    """A digest of each file's program without its comments, or None if it does not parse."""

    def lint(self, root: Path, files: list[Path]) -> Findings:
        found: Findings = defaultdict(list)
        for file, line, column, rule in self.report(root, files) if files else []:
            found[root / file].append(Finding(max(line - 1, 0), max(column - 1, 0), rule))
        return {file: sorted(found[file]) for file in files}


def run(root: Path, program: str, *arguments: str | Path) -> str:
    """Exit code 1 means findings. Anything above is a failure."""
    command = [TOOLS / "bin" / program, *arguments]
    done = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8", check=False)
    if done.returncode not in (0, 1):
        raise RuntimeError(f"{program} failed: {done.stderr}")
    return done.stdout


def ruff(root: Path, files: list[Path]) -> Iterator[tuple[str, int, int, str]]:
    for found in json.loads(
        run(root, "ruff", "check", "--no-cache", "--output-format=json", *files)
    ):
        yield (
            found["filename"],
            found["location"]["row"],
            found["location"]["column"],
            found["code"],
        )


def flake8(root: Path, files: list[Path]) -> Iterator[tuple[str, int, int, str]]:
    output = run(root, "flake8", "--jobs=1", "--format=%(row)d %(col)d %(code)s %(path)s", *files)
    for row in output.splitlines():
        line, column, rule, file = row.split(" ", 3)
        yield file, int(line), int(column), rule


def shellcheck(root: Path, files: list[Path]) -> Iterator[tuple[str, int, int, str]]:
    for found in json.loads(run(root, "shellcheck", "--format=json1", *files))["comments"]:
        yield found["file"], found["line"], found["column"], f"SC{found['code']}"


def eslint(root: Path, files: list[Path]) -> Iterator[tuple[str, int, int, str]]:
    for result in json.loads(run(root, "eslint", "--format=json", *files)):
        for found in result["messages"]:
            yield result["filePath"], found["line"], found["column"], found["ruleId"] or ""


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
        yield from (path for path in (NODE_MODULES / name).rglob("*.js") if path.is_file())


def digest(program: str | bytes) -> str:
    return hashlib.sha256(program.encode() if isinstance(program, str) else program).hexdigest()


def python_programs(files: list[Path]) -> list[str | None]:
    def tree(file: Path) -> str | None:
        try:
            with warnings.catch_warnings(action="ignore"):
                return digest(ast.dump(ast.parse(file.read_bytes())))
        except (SyntaxError, ValueError):
            return None

    return [tree(file) for file in files]


def shell_programs(files: list[Path]) -> list[str | None]:
    def printed(file: Path) -> str | None:
        command: list[str | Path] = ["bash", "--pretty-print", "-O", "extglob", file]
        done = subprocess.run(command, capture_output=True, check=False)
        # bash prints an empty line in place of each comment between top-level commands.
        return None if done.returncode else digest(re.sub(rb"\n+", b"\n", b"\n" + done.stdout))

    return [printed(file) for file in files]


def javascript_programs(files: list[Path]) -> list[str | None]:
    command: list[str | Path] = ["node", HERE / "syntax_trees.cjs", NODE_MODULES / "eslint", *files]
    return list(json.loads(subprocess.run(command, capture_output=True, check=True).stdout))


ESLINT_RULES = json.dumps(str(NODE_MODULES / "eslint" / "lib" / "unsupported-api.js"))
ESLINT_CONFIG = f"""\
const {{ builtinRules }} = require({ESLINT_RULES});
const current = [...builtinRules].filter(([, rule]) => !rule.meta.deprecated);
module.exports = [{{ rules: Object.fromEntries(current.map(([name]) => [name, "error"])) }}];
"""

LINTERS = [
    Linter(
        name="ruff",
        language="python",
        suffix=".py",
        config={"ruff.toml": 'lint.select = ["ALL"]\n'},
        line_length_rules={"E501", "W505"},
        corpus=standard_library,
        report=ruff,
        programs=python_programs,
    ),
    Linter(
        name="flake8",
        language="python",
        suffix=".py",
        config={".flake8": "[flake8]\nselect = E,W,F\n"},
        line_length_rules={"E501", "W505"},
        corpus=standard_library,
        report=flake8,
        programs=python_programs,
    ),
    Linter(
        name="shellcheck",
        language="sh",
        suffix=".sh",
        config={".shellcheckrc": ""},
        line_length_rules=set(),
        corpus=debian_scripts,
        report=shellcheck,
        programs=shell_programs,
    ),
    Linter(
        name="eslint",
        language="javascript",
        suffix=".js",
        config={"eslint.config.cjs": ESLINT_CONFIG},
        line_length_rules=set(),
        corpus=eslint_packages,
        report=eslint,
        programs=javascript_programs,
    ),
]
