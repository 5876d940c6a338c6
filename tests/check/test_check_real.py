"""`check` with real linters on real files, and under real pre-commit."""

import json
import re
import subprocess
import sysconfig
from collections import Counter
from pathlib import Path

from harness import BINARY, REPOSITORY


def bare(box, *command):
    return subprocess.run(command, cwd=box.root, env=box.env, capture_output=True, text=True)


def test_gives_the_findings_of_the_bare_linters_cold_and_cached(box):
    library = Path(sysconfig.get_path("stdlib"))
    small = [path for path in sorted(library.rglob("*.py")) if 500 < path.stat().st_size < 4000]
    sources = [path for path in small if path.read_bytes().isascii()][:200]
    names = [f"d{number % 7}/m{number}.py" for number in range(len(sources))]
    for name, path in zip(names, sources, strict=True):
        box.write(name, path.read_bytes())
    presets = sorted((REPOSITORY / "crates/config/presets").glob("*.yaml"))
    configs = [str(box.write(f"presets/{path.name}", path.read_bytes())) for path in presets]
    box.write("ruff.toml", '[lint]\nselect = ["B", "E", "F", "UP"]\n')
    box.write(".flake8", "[flake8]\nmax-line-length = 72\n")
    box.write(".codespellrc", "[codespell]\n")
    box.configure(
        {
            "languages": {"python": ["ruff", "flake8", "codespell"], "yaml": ["yamllint"]},
            "lint-generated": True,
        }
    )
    assert len(names) + len(configs) > 200

    expected = Counter()
    for each in json.loads(bare(box, "ruff", "check", "-n", "--output-format=json").stdout):
        name = str(Path(each["filename"]).relative_to(box.root))
        rule = None if each["code"] == "invalid-syntax" else each["code"]
        expected["ruff", name, each["location"]["row"], rule] += 1
    for tool, arguments, pattern in [
        ("flake8", names, r"(?m)^(\S+):(\d+):\d+: (\w+)"),
        ("codespell", names, r"(?m)^(\S+):(\d+): (\S+) ==>"),
        ("yamllint", ["-f", "parsable", "presets"], r"(?m)^(\S+):(\d+):\d+: .*\((\S+)\)$"),
    ]:
        for name, line, rule in re.findall(pattern, bare(box, tool, *arguments).stdout):
            expected[tool, name, int(line), rule.lower() if tool == "codespell" else rule] += 1
    assert expected.total() > 500

    cold = box.check()
    assert Counter((it["tool"], it["file"], it["line"], it["rule"]) for it in cold) == expected
    log = box.top / "log"
    cached = box.run("--logfile", log, "--loglevel", "2", "check", "--format", "json")
    assert [json.loads(line) for line in cached.stdout.splitlines()] == cold
    # ruff's preset declares no cache.
    assert set(re.findall(r"(\S+) exited with", log.read_text())) == {"ruff"}


def test_a_workspace_tool_reports_on_the_files_that_were_asked_for(box):
    box.write("tsconfig.json", {"compilerOptions": {"strict": True, "lib": ["es5"]}})
    box.write("a.ts", 'export const a: number = "one";\n')
    box.write("sub/b.ts", 'import { a } from "../a";\nexport const b: string = a;\n')
    found = box.check("--trust", "--tool", "tsc", "sub")
    assert [(each["file"], each["line"], each["rule"]) for each in found] == [
        ("sub/b.ts", 2, "TS2322")
    ]


def test_pre_commit_hooks(box):
    box.git("init")
    box.write(".pre-commit-hooks.yaml", (REPOSITORY / ".pre-commit-hooks.yaml").read_bytes())
    script = box.write("-x.py", "import os\nVALUE = 1\n")
    box.write("ruff.toml", 'lint.select = ["F"]\n')
    box.git("add", ".")
    box.git("commit", "-m", "first")
    (box.bin / "lintmux").symlink_to(BINARY)

    def hook(name):
        return bare(box, "pre-commit", "try-repo", str(box.root), name, "--all-files")

    done = hook("lintmux")
    assert (done.returncode, "-x.py:1:8" in done.stdout) == (1, True), done.stdout
    assert "files were modified" in hook("lintmux-fix").stdout
    assert script.read_text() == "VALUE = 1\n"
    assert hook("lintmux").returncode == 0
