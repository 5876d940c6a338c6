"""Flags, logging, and the commands that explain: `doctor` and `tools`."""

import json
import re
import subprocess

import pytest
import yaml

from harness import REPOSITORY, finder


@pytest.mark.parametrize("flag", ["-v", "--v", "-v=true", "--version"])
def test_version(box, flag):
    assert re.fullmatch(r"lintmux \d+\.\d+\.\d+\n", box.run(flag).stdout)


@pytest.mark.parametrize(
    "flags", ["-c {} -d", "--c={} --d", "-d=true -c={} -q", "-q=false -loglevel 3 --config {} -d"]
)
def test_flags_are_written_as_go_writes_them(box, flags):
    config = box.write("c.yaml", "auto: false\n")
    assert "auto: false" in box.run(*flags.format(config).split()).stdout


def test_an_unknown_flag_is_named(box):
    done = box.run("--nonsense")
    assert done.returncode == 2 and "--nonsense" in done.stderr


def run_once(box, *arguments, **settings):
    server = box.start({"languages": {"demo": [finder()]}, **settings}, arguments=arguments)
    server.open("a.txt", "bad\n").expect("bad")
    return server


@pytest.mark.parametrize(
    "flags, logged",
    [("--stdio", ""), ("-loglevel 2", "bad exited with 1"), ("-loglevel=5", "didOpen")],
)
def test_stderr_is_quiet_unless_logging_is_asked_for(box, flags, logged):
    stderr = run_once(box, *flags.split()).stderr()
    assert logged in stderr and bool(stderr) == bool(logged)


def test_quiet_silences_stderr(box):
    assert run_once(box, "-q", "-loglevel", "5").stderr() == ""


def test_the_flags_log_file_wins_and_is_appended_to(box):
    log = box.write(box.top / "flag.log", "earlier\n")
    server = run_once(box, "-logfile", log, **{"log-file": "~/config.log"})
    assert log.read_text().startswith("earlier\n") and "bad exited with 1" in log.read_text()
    assert server.stderr() == "" and not (box.home / "config.log").exists()


@pytest.mark.parametrize("path", ["~/lint.log", "${HOME}/lint.log"])
def test_the_configs_log_file_is_expanded(box, path):
    run_once(box, **{"log-file": path, "log-level": 3})
    assert "find_word.py" in (box.home / "lint.log").read_text()


def test_a_bad_log_file_is_only_a_warning(box):
    server = run_once(box, **{"log-file": "/no/such/folder/log"})
    assert "/no/such/folder/log cannot be opened" in server.message()


def test_tools_lists_one_line_a_preset_and_prints_each_as_yaml(box):
    presets = sorted(path.stem for path in REPOSITORY.glob("crates/config/presets/*.yaml"))
    assert [line.split()[0] for line in box.run("tools").stdout.splitlines()] == presets
    assert "lint-command" in yaml.safe_load(box.run("tools", "ruff").stdout)
    assert "the nearest is `ruff`" in box.run("tools", "rufff").stderr


def doctor(box, *arguments, code):
    done = box.run("doctor", *arguments)
    assert done.returncode == code, done.stdout + done.stderr
    return re.sub(" +", " ", done.stdout)


def test_doctor_shows_a_real_tools_run_from_choice_to_findings(box):
    box.configure({"rules": {"SC2148": "off"}})
    box.write(".lintmux.yaml", "")
    box.write("a b.sh", "echo $1\n")
    report = doctor(box, "a b.sh", code=0)
    for pattern in [
        r"user config .*/lintmux/config.yaml",
        r"project config \.lintmux\.yaml",
        r"shellcheck: chosen, as the first choice",
        r"program /.*shellcheck \(version: \d",
        rf"command /.*shellcheck --format json1 '{box.root}/a b.sh'",
        rf"folder {box.root}\n",
        r"exit code 1, after \d+ ms",
        r"findings 1, and 1 hidden",
        r"1:6 information SC2086",
        r"codespell.*: the project has no config for it",
        r"Nothing needs doing",
    ]:
        assert re.search(pattern, report), (pattern, report)


def test_doctor_takes_no_usage_error_for_a_version(box):
    """dash has no flag for its version, and its complaint about one holds a digit."""
    box.configure({"languages": {"sh": "dash"}})
    box.write("a.sh", "echo\n")
    assert re.search(r"program /\S*dash\n", doctor(box, "a.sh", code=0))


def test_doctor_says_which_lines_matched_did_not_or_named_another_file(box):
    command = "printf 'a.txt:1: mine\\nnoise\\nb.txt:1: theirs\\n'"
    box.configure({"languages": {"text": {"lint-command": command, "lint-stdin": True}}})
    box.write("a.txt", "x\n")
    report = doctor(box, "a.txt", code=0)
    assert "\n matched a.txt:1: mine\n did not match noise\n" in report
    assert "dropped names another file, b.txt: theirs" in report


@pytest.mark.parametrize(
    "config, advice",
    [
        ({"languages": {"sh": "shellcheck"}}, "No linter is listed for python"),
        ({"languages": {"python": {"use": "ruff", "programs": "x"}}}, "Install ruff: pip install"),
        ({"exclude": "*.py"}, "because it matches `exclude`"),
        ({"auto": "perhaps"}, "config.yaml:2:10"),
        ({"languages": {"python": {"lint-command": "echo b.py:1: x"}}}, "names `b.py`, not this"),
        (
            {"languages": {"python": {"lint-command": "echo a", "lint-formats": r"\(a\|b\)%m"}}},
            "Try `lint-dialect: reviewdog`",
        ),
    ],
)
def test_doctor_says_what_to_do(box, config, advice):
    box.configure(config)
    box.write("a.py", "\n")
    assert advice in doctor(box, "a.py", code=1).partition("What to do")[2]


def test_doctor_names_the_linter_to_install_on_a_bare_machine(box):
    box.env["PATH"] = str(box.bin)
    box.write("a.py", "\n")
    box.write("a.json", "\n")
    assert "Install ruff: pip install ruff" in doctor(box, "a.py", code=1)
    overview = doctor(box, code=1)
    assert "json json-syntax" in overview and "Install ruff" in overview


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish", "powershell"])
def test_completions_know_the_commands(box, shell):
    assert "stdin-filename" in box.run("completions", shell).stdout


def test_bash_completes_a_command(box):
    script = box.run("completions", "bash").stdout
    script += 'COMP_WORDS=(lintmux doc); COMP_CWORD=1; _lintmux lintmux doc; echo "$COMPREPLY"'
    assert subprocess.check_output(["bash", "-c", script], text=True) == "doctor\n"


def test_the_man_page_holds_every_command_and_its_flags(box):
    page = box.run("man").stdout
    assert page.count(".TH lintmux 1") == 1
    assert ".SS lintmux doctor" in page and r"\-\-stdin\-filename" in page


def test_doctor_takes_the_editors_settings_and_language(box):
    box.write("a.txt", "bad\n")
    settings = json.dumps({"lintmux": {"languages": {"demo": finder()}}})
    assert "found bad" in doctor(box, "a.txt", "--language=demo", "--settings", settings, code=0)
