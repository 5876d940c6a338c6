"""`fix-command` and the keys around it, with small tools. tests/fixes has the real ones."""

import signal
import subprocess

import pytest

from check_tools import grep, places, use
from harness import BINARY, finder

SED = "sed -i s/bad/good/"


def fixer(box, command=SED, **keys):
    return grep(box, batch=True, fix_command=command, lint_severity="warning", **keys)


@pytest.mark.parametrize(
    "keys",
    [
        {"command": SED},
        {"command": f"{SED} ${{INPUTS}}; echo 2 files fixed"},
        {"command": "sed s/bad/good/", "fix_stdin": True},
        {"command": f"{SED} ${{INPUT}}; exit 3", "fix_exit_codes": [3]},
        {
            "command": f"find . -type f -exec {SED} {{}} +; touch litter",
            "lint_workspace": True,
            "lint_command": "find-bad a.txt deep/b.txt",
        },
    ],
)
def test_each_kind_of_fixer_changes_only_the_files_that_were_named(box, keys):
    use(box, fixer(box, **keys))
    for name in ["a.txt", "deep/b.txt", "c.txt", "other/d.txt"]:
        box.write(name, "bad\r\n")
    before = box.files()
    assert box.check("--fix", "a.txt", "deep") == []
    fixed = {box.root / name: b"good\r\n" for name in ["a.txt", "deep/b.txt"]}
    assert box.files() == before | fixed


def test_many_files_take_one_run_of_the_fixer_and_one_of_the_linter(box):
    use(box, fixer(box, f"echo fixer >> {box.top}/runs.log; {SED} ${{INPUTS}}"))
    for number in range(9):
        box.write(f"{number}.txt", "bad\n")
    assert box.check("--fix") == []
    assert (box.top / "runs.log").read_text().split() == ["fixer", "9"]


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"command": "echo half > ${INPUT}; echo broken >&2; exit 2"}, "exit code 2: broken"),
        ({"command": "rm ${INPUT}"}, "is gone"),
        ({"command": "true", "fix_stdin": True}, "printed nothing"),
        ({"command": "echo 1 file fixed", "fix_stdin": True}, "a report"),
        ({"command": "diff -u - /dev/null; true", "fix_stdin": True}, "a diff"),
        ({"list_command": "echo no list >&2; exit 2"}, "no list"),
    ],
)
def test_a_fixer_that_fails_changes_nothing(box, keys, says):
    use(box, fixer(box, **keys))
    file = box.write("a.txt", "bad\n")
    done = box.run("check", "--fix")
    assert (done.returncode, file.read_text()) == (2, "bad\n")
    assert says in done.stderr


@pytest.mark.parametrize(("faults", "text"), [([], "bad worse\n"), (["no-*"], "worse\n")])
def test_a_fixer_is_trusted_with_its_own_rules_but_for_its_faults(box, faults, text):
    use(box, finder(fix_command="sed -i 's/^worse/bad worse/'", fix_faults=faults))
    file = box.write("a.txt", "worse\n")
    box.run("check", "--fix")
    assert file.read_text() == text


def test_a_file_that_was_written_for_a_batch_is_put_back(box):
    use(box, fixer(box, f"{SED} ${{INPUTS}}"), grep(box, "goodbye", batch=True))
    fine, broken = box.write("a.txt", "bad\n"), box.write("b.txt", "badbye\n")
    assert places(box.check("--fix", code=2)) == [("b.txt", 1)]
    assert (fine.read_text(), broken.read_text()) == ("good\n", "badbye\n")


def test_an_interrupt_puts_back_what_has_not_been_verified(box, gate):
    slow = finder(gate=gate, lint_stdin=False, fix_command=f"{SED} ${{INPUTS}}")
    use(box, slow | {"lint-batch-command": slow["lint-command"]})
    box.write("a.txt", "bad\n")
    box.write("b.txt", "bad\n")
    before = box.files()
    with subprocess.Popen([BINARY, "check", "--fix"], cwd=box.root, env=box.env) as check:
        run = gate.next("good\ngood\n")
        check.send_signal(signal.SIGINT)
        run.wait_until_killed()
    assert (check.returncode, box.files()) == (130, before)


def test_what_is_hidden_stays_unfixed_though_the_fixer_reports_nothing(box):
    use(box, finder(fix_command=SED))
    hidden = "bad # lintmux: disable-line\n"
    file = box.write("a.txt", f"bad\n{hidden}bad\n")
    assert box.check("--fix") == []
    assert file.read_text() == f"good\n{hidden}good\n"


def test_a_fixer_whose_edits_cannot_be_told_apart_is_not_used_beside_hidden_findings(box):
    use(box, finder(fix_command="sed -i 's/bad/good/; $a footer'"))
    file = box.write("a.txt", text := "bad\nbad # lintmux: disable-line\n\n\n")
    done = box.run("check", "--fix")
    assert (done.returncode, file.read_text()) == (1, text)
    assert "cannot be told apart" in done.stderr


def test_a_rule_that_is_off_is_not_fixed_even_when_a_fix_brings_it_about(box):
    box.configure({"rules": {"ruff:F401": "off"}})
    box.write("ruff.toml", 'lint.select = ["F", "UP006"]\n')
    file = box.write("a.py", "from typing import List\n\nx: List[int] = []\n")
    assert box.check("--fix", file) == []
    assert file.read_text() == "from typing import List\n\nx: list[int] = []\n"


def test_a_command_of_the_users_own_does_not_get_the_presets_fixer(box):
    command = "ruff check --select F541 --output-format json --stdin-filename ${INPUT} -"
    box.configure({"languages": {"python": [{"use": "ruff", "lint-command": command}]}})
    file = box.write("a.py", 'import os\nprint(f"x")\n')
    assert box.check("--fix") == []
    assert file.read_text() == 'import os\nprint("x")\n'


def test_no_copy_is_given_to_a_launcher_that_may_put_the_real_files_in_its_place(box):
    box.program("container", f'cd {box.root} && exec "$@"')
    keys = {"use": "codespell", "launcher": "container"}
    use(box, keys)
    box.write(".codespellrc", "[codespell]\nwrite-changes =\n")
    file = box.write("a.txt", typo := "t" + "eh cat\n")
    done = box.run("check", "a.txt")
    assert (done.returncode, file.read_text()) == (2, typo)
    assert "`lint-tempfile: true`" in done.stderr


@pytest.mark.parametrize(
    "keys",
    [
        {"list_command": "find ${INPUTS} -name '*.txt' -not -path '*vendor*'"},
        {"list_command": "grep -rn --exclude-dir=vendor bad ${INPUTS}"},
        {"ignore_files": [".toolignore"]},
        {"ignore_files": ["tool.toml#files.skip"]},
        {"ignore_files": ["tool.yaml#files.skip"]},
        {"ignore_files": ["tool.jsonc#skip"]},
    ],
)
def test_what_the_outer_config_excludes_stays_though_it_has_a_config(box, keys):
    use(box, fixer(box, lint_config_files=["tool.toml"], **keys))
    box.git("init")
    box.write("tool.toml", '[files]\nskip = ["./vendor"]\n')
    box.write("tool.yaml", "files:\n  skip: [vendor]\n")
    box.write("tool.jsonc", '{\n\t// Why\n\t"skip": ["vendor/**/*", /* and */ "x",],\n}')
    box.write(".toolignore", "vendor/\n")
    box.write("vendor/lib/tool.toml", "")
    own, vendored = box.write("a.txt", "bad\n"), box.write("vendor/lib/a.txt", "bad\n")
    done = box.run("check", "--fix")
    assert (own.read_text(), vendored.read_text()) == ("good\n", "bad\n")
    if "ignore_files" in keys:
        assert (done.returncode, done.stderr) == (0, "")
    else:
        assert "did not fix vendor/lib/a.txt: bad itself leaves it out" in done.stderr
