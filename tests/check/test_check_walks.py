"""A folder's files are those that the tool, and git, would take from it."""

import pytest

from check_tools import grep, places, spelt, use

# Like most linters, it keeps to the excludes of its working folder's config only as it walks.
WALKER = """echo "$*" >> "$LOG"
skip=$(sed -n 's/^skip //p' walker.conf 2>/dev/null)
word=$(sed -n 's/^word //p' walker.conf 2>/dev/null)
[ $# = 0 ] && set -- $(sed -n 's/^files //p' walker.conf)
for path; do
  if [ -d "$path" ]; then
    find "$path" -name "${skip:-/}" -prune -o \
        ! -type d '(' -name '*.txt' -o -name '*.note' ')' -print 2>/dev/null
  else echo "$path"; fi
done | tee -a "$LOG.files" |
    while read -r file; do grep -aHn "${word:-bad}" "$file" | cut -d: -f1,2; done | sed 's/$/: m/'
"""
MODES = ["whole", "copy"]


def walker(box, mode, **keys):
    box.git("init")
    box.program("walker", WALKER)
    box.env["LOG"] = str(box.top / "log")
    box.write("walker.conf", "skip legacy\n")
    tool = {
        "name": "walker",
        "lint-command": "walker ${INPUT}",
        "lint-batch-command": "walker ${INPUTS}",
        "lint-walk": mode,
        "lint-config-files": ["walker.conf"],
        "lint-formats": ["%f:%l: %m"],
    }
    use(box, tool | spelt(keys))


def taken(box, log="log.files"):
    """What the tool has looked at, or with "log" was given, since this was last asked."""
    path = box.top / log
    lines = path.read_text().splitlines() if path.exists() else []
    path.unlink(missing_ok=True)
    return sorted(lines)


def files(findings):
    return [finding["file"] for finding in findings]


@pytest.mark.parametrize("mode", MODES)
def test_an_excluded_folder_is_left_out_unless_a_file_is_named(box, mode):
    walker(box, mode)
    for name in ["a.txt", "src/b.txt", "src/legacy/c.txt"]:
        box.write(name, "fine\nbad\n")
    assert places(box.check()) == [("a.txt", 2), ("src/b.txt", 2)]
    assert files(box.check("src")) == ["src/b.txt"]
    assert files(box.check(cwd=box.root / "src")) == ["b.txt"]
    assert taken(box, "log") == [".", "./src", "./src"]
    assert files(box.check("src/legacy/c.txt")) == ["src/legacy/c.txt"]


def test_a_config_that_names_its_files_is_given_no_folder(box):
    walker(box, "whole", lint_own_files="(?m)^files ")
    box.write("walker.conf", "files src\n")
    for name in ["src/a.txt", "scripts/b.txt"]:
        box.write(name, "bad\n")
    assert files(box.check()) == ["src/a.txt"]
    assert files(box.check("scripts")) == ["scripts/b.txt"]


@pytest.mark.parametrize("mode", MODES)
def test_what_git_ignores_is_not_reported_nor_walked_in_a_copy(box, mode):
    walker(box, mode)
    box.write(".gitignore", "env\n")
    for name in ["a.txt", "env/b.txt"]:
        box.write(name, "bad\n")
    assert files(box.check()) == ["a.txt"]
    assert ("./env/b.txt" in taken(box)) == (mode == "whole")


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("cached", [False, True])
def test_shards_add_up_to_the_whole(box, mode, cached):
    walker(box, mode, lint_cache=cached)
    for number in range(12):
        box.write(f"{['src', 'legacy'][number % 2]}/{number}.txt", "bad\n")
    parts = [files(box.check("--no-cache", "--shard", f"{n}/2")) for n in (1, 2)]
    if (mode, cached) == ("copy", True):
        assert len(taken(box)) == 6
    assert all(parts)
    assert sorted(parts[0] + parts[1]) == files(box.check())
    assert len(parts[0] + parts[1]) == 6


def test_the_cache_spares_unchanged_files_and_follows_the_excludes(box):
    walker(box, "copy", lint_cache=True)
    for name in ["a.txt", "b.txt", "legacy/c.txt"]:
        box.write(name, "bad\n")
    assert files(box.check()) == ["a.txt", "b.txt"]
    taken(box)
    box.write("b.txt", "fine\n")
    box.write("legacy/c.txt", "very bad\n")
    assert (files(box.check()), taken(box)) == (["a.txt"], ["./b.txt"])
    assert (files(box.check()), taken(box)) == (["a.txt"], [])
    assert files(box.check("legacy/c.txt")) == ["legacy/c.txt"]
    assert files(box.check()) == ["a.txt"]
    box.write("walker.conf", "")
    assert files(box.check()) == ["a.txt", "legacy/c.txt"]


def test_a_pattern_that_would_match_the_copy_keeps_the_walk_in_place(box):
    walker(box, "copy", lint_batch_command='pwd >> "$LOG.folder"; walker ${INPUTS}')
    box.write("walker.conf", f"skip */{box.temp.name}/*\n")
    box.write("a.txt", "bad\n")
    assert files(box.check()) == ["a.txt"]
    assert taken(box, "log.folder") == [str(box.root)]


def test_a_tool_that_keeps_to_its_excludes_is_given_the_names_of_a_few(box):
    walker(box, "names")
    box.write("a.txt", "bad\n")
    box.git("add", ".")
    box.git("commit", "-m", "first")
    box.write("b.txt", "bad\n")
    assert files(box.check("--since", "HEAD")) == ["b.txt"]
    assert files(box.check()) == ["a.txt", "b.txt"]
    assert taken(box, "log") == [".", str(box.root / "b.txt")]


@pytest.mark.parametrize("mode", MODES)
def test_a_nested_config_holds_unless_the_outer_one_excludes_its_folder(box, mode):
    walker(box, mode)
    for folder in ["pkg", "legacy/lib"]:
        box.write(f"{folder}/walker.conf", "word odd\n")
        box.write(f"{folder}/a.txt", "bad\nodd\n")
    assert places(box.check()) == [("pkg/a.txt", 2)]
    assert places(box.check("legacy/lib")) == [("legacy/lib/a.txt", 2)]


def test_the_outer_config_of_a_tool_that_also_skips_named_files_holds(box):
    named = 'case "${INPUT}" in */legacy/*) [ -d legacy ] && exit;; esac; walker "${INPUT}"'
    walker(box, "whole", lint_command=named, lint_batch_command=None, lint_walk_command="walker .")
    box.write("legacy/lib/walker.conf", "")
    box.write("legacy/lib/a.txt", "bad\n")
    assert box.check() == []
    assert files(box.check("legacy/lib")) == ["legacy/lib/a.txt"]


@pytest.mark.parametrize("when", ["walk", "always"])
def test_a_tool_that_finds_nested_configs_works_from_the_outermost(box, when):
    walker(box, "whole", lint_nested_config=when)
    box.write("pkg/walker.conf", "word odd\n")
    box.write("pkg/a.txt", "bad\nodd\n")
    assert (places(box.check()), taken(box, "log")) == ([("pkg/a.txt", 1)], ["."])
    assert places(box.check("pkg/a.txt")) == [("pkg/a.txt", 1 if when == "always" else 2)]


def test_no_walk_leads_a_tool_into_an_untrusted_repository(box):
    walker(box, "whole", lint_nested_config="walk", loads_project_code=True)
    for name in ["a.txt", "inner/.git/HEAD", "inner/b.md"]:
        box.write(name, "bad\n")
    assert box.run("trust").returncode == 0
    assert (files(box.check()), taken(box, "log")) == (["a.txt"], [str(box.root / "a.txt")])
    assert (files(box.check("--trust")), taken(box, "log")) == (["a.txt"], ["."])


def test_a_walk_reports_other_kinds_of_file_where_the_tool_is_wanted(box):
    walker(box, "whole", languages=["text"])
    box.write("a.txt", "fine\n")
    box.write("b.note", "bad\n")
    assert box.check() == []
    assert files(box.check("--tool", "walker")) == ["b.note"]


def test_other_kinds_of_file_are_reported_after_a_fix_has_mended_all_the_rest(box):
    box.write("pyproject.toml", '[project]\nname = 1\n[tool.ruff.lint]\nselect = ["F", "RUF200"]\n')
    box.write("a.py", "import os\n")
    assert files(box.check("--trust", "--fix")) == ["pyproject.toml"]
    assert (box.root / "a.py").read_text() == ""


@pytest.mark.parametrize("mode", MODES)
def test_a_file_in_another_encoding_is_linted_again_as_text(box, mode):
    walker(box, mode)
    for name in ["a.txt", "legacy/b.txt"]:
        box.write(name, b"\xef\xbb\xbfbad\n")
    assert files(box.check()) == ["a.txt"]
    # The walk, the text, and the file as it is, for the rules about the mark.
    assert len(taken(box, "log")) == 3


def test_a_failed_walk_is_told_once_and_is_not_run_file_by_file(box):
    walker(box, "whole", lint_walk_command='echo run >> "$LOG"; echo no such plugin; exit 2')
    for name in ["a.txt", "b.txt"]:
        box.write(name, "bad\n")
    done = box.run("check")
    assert (done.returncode, done.stderr.count("no such plugin")) == (2, 1)
    assert taken(box, "log") == ["run"]


def test_a_config_adds_a_language_in_which_the_tool_displaces_nothing(box):
    keys = {"languages": ["text"], "languages-if-config": {"json": "JSON"}}
    box.configure({"tools": {"bad": grep(box, lint_config_files=["bad.conf"]) | keys}})
    box.write("a.json", "bad\n")
    for config, tools in [("", {"json-syntax"}), ("JSON", {"bad", "json-syntax"})]:
        box.write("bad.conf", config)
        assert {finding["tool"] for finding in box.check("a.json")} == tools


def test_a_tracked_file_is_never_ignored(box):
    use(box, grep(box))
    box.git("init")
    box.write(".gitignore", "build/\n")
    for name in ["tracked", "deleted", "other"]:
        box.write(f"build/{name}.txt", "bad\n")
    box.git("add", "-f", "build/tracked.txt", "build/deleted.txt")
    (box.root / "build/deleted.txt").unlink()
    assert files(box.check()) == ["build/tracked.txt"]


def test_a_tool_is_given_paths_without_the_link_that_leads_to_its_folder(box):
    box.program("inside", 'case "$1" in "$(pwd -P)"/*) echo "$1:1: m";; esac')
    use(box, {"lint-command": "inside ${INPUT}", "root-markers": ["mark"]})
    box.write("real/mark", "")
    box.write("real/a.txt", "x\n")
    (box.root / "link").symlink_to("real")
    assert files(box.check("link/a.txt")) == ["link/a.txt"]


def test_a_large_batch_size_starts_the_tool_once(box):
    walker(box, None, lint_batch_size=1000, lint_relative_paths=True)
    for number in range(300):
        box.write(f"{number}.txt", "bad\n")
    assert len(box.check("--jobs", "4")) == 300
    assert len(taken(box, "log")) == 1
