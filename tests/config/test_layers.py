"""Which layer wins, which language matches, and how changes arrive."""

import pytest

from harness import finder

TEXT = "bad odd ill\n"


def words(box, *paths):
    return [(f["file"], f["tool"]) for f in box.check(*paths)]


def demo(*tools, **settings):
    return {"languages": {"demo": list(tools)}, **settings}


def named(**settings):
    tools = {word: finder(word) for word in TEXT.split()}
    return {"tools": tools, "filetypes": {"*.demo": "demo"}, **settings}


def test_the_users_file_is_the_named_one_else_ours_else_efms(box):
    box.write("a.demo", TEXT)
    box.write(box.home / ".config/efm-langserver/config.yaml", named(**demo("ill")))
    assert words(box) == [("a.demo", "ill")]
    box.configure(named(**demo("odd")))
    assert words(box) == [("a.demo", "odd")]
    box.env["XDG_CONFIG_HOME"] = str(box.top / "xdg")
    box.write(box.top / "xdg/lintmux/config.yaml", named(**demo("bad")))
    assert words(box) == [("a.demo", "bad")]
    assert words(box, "-c", box.write(box.top / "c", named(**demo("ill")))) == [("a.demo", "ill")]


@pytest.mark.parametrize(
    "languages, id, found",
    [
        ({"sh": "bad", "bash": "odd"}, "bash", ["odd"]),
        ({"sh": "bad"}, "shellscript", ["bad"]),
        ({"sh": "bad"}, "bash-ts", ["bad"]),
        ({"git-commit": "bad"}, "gitcommit", ["bad"]),
        ({"yaml": "bad", "ansible": "odd"}, "yaml.ansible", ["bad", "odd"]),
        ({"yaml": "bad", "yaml.ansible": "odd"}, "yaml.ansible", ["odd"]),
        ({"demo": "bad", "=": ["bad", "ill"]}, "demo", ["bad", "ill"]),
        ({"sh": "bad", "=": "ill"}, "zsh", ["ill"]),
        ({"sh": None, "bash": "bad", "=": "ill"}, "sh", ["ill"]),
        ({"python": "bad"}, "", ["bad"]),
    ],
)
def test_a_language_matches_exactly_then_by_alias_then_by_its_parts(box, languages, id, found):
    file = box.start(named(languages=languages)).open("a.py", TEXT, id)
    file.expect(*found)


@pytest.mark.parametrize("wrap", [lambda s: s, lambda s: {"lintmux": s, "python": {"x": 1}}])
def test_settings_come_bare_or_wrapped_and_replace_only_the_keys_they_name(box, wrap):
    server = box.start(named(**demo("bad")), initializationOptions=wrap(demo("odd", "ill")))
    file = server.open("a", TEXT)
    file.expect("odd", "ill")
    server.configure(wrap({"rules": {"no-ill": "off"}}))
    file.expect("odd")
    server.configure(wrap({"languages": []}))
    file.expect("bad")


@pytest.mark.parametrize("settings", [None, {}, [], "", {"lintmux": []}, {"gopls": {"a": 1}}])
def test_empty_or_foreign_settings_change_nothing(box, settings):
    server = box.start(initializationOptions=demo(finder()))
    server.configure(settings)
    server.open("a", TEXT).expect("bad")


def test_settings_that_come_after_the_file_lint_it(box):
    server = box.start()
    file = server.open("a", TEXT)
    tool = {key.title().replace("-", ""): value for key, value in finder().items()}
    server.configure({"languages": {"demo": [None, tool | {"env": [], "lintDebounce": 1e6}]}})
    file.expect("bad")


def test_a_mistake_in_settings_is_reported_and_the_rest_holds(box):
    server = box.start(initializationOptions=demo(finder(), finder("odd", lint_offset="x")))
    assert "the editor's settings: `lint-offset` must be a whole number" in server.message()
    server.open("a", TEXT).expect("bad")


def test_a_changed_file_takes_effect_and_a_broken_one_leaves_the_last_good_config(box):
    server = box.start(demo(finder()))
    file = server.open("a", TEXT)
    file.expect("bad")
    box.configure(demo(finder("odd")))
    file.expect("odd")

    path = box.configure("languages:\n  demo: [\n")
    assert f"{path}:2:9: " in server.message()
    file.append(TEXT)
    file.expect("odd", "odd")
    box.configure(demo(finder("ill")))
    file.expect("ill", "ill")


def test_a_missing_named_file_is_reported_and_read_when_it_appears(box):
    server = box.start(arguments=["-c", box.top / "later.yaml"])
    assert "later.yaml: cannot be read" in server.message()
    file = server.open("a", TEXT)
    box.write(box.top / "later.yaml", demo(finder()))
    file.expect("bad")


def test_project_files_nest_and_inherit_until_a_root(box):
    box.configure(named(**demo("bad")))
    box.write(box.top / ".lintmux.yaml", {"rules": {"*": "off"}})
    box.git("init")
    box.write(".lintmux.yaml", demo("odd"))
    box.write("more/.lintmux.yaml", demo("inherit", "ill"))
    box.write("alone/.lintmux.yaml", demo("inherit", "ill", root=True))
    for folder in (".", "more", "alone"):
        box.write(f"{folder}/a.demo", TEXT)
    assert words(box, "a.demo", "more/a.demo", "alone/a.demo") == [
        ("a.demo", "odd"),
        ("alone/a.demo", "bad"),
        ("alone/a.demo", "ill"),
        ("more/a.demo", "odd"),
        ("more/a.demo", "ill"),
    ]


def test_a_project_file_applies_without_a_restart(box):
    file = box.start(named(**demo("bad", "odd"))).open("sub/a", TEXT)
    file.expect("bad", "odd")
    config = box.write("sub/.lintmux.yaml", {"rules": {"odd:*": "off"}})
    file.expect("bad")
    config.unlink()
    file.expect("bad", "odd")


def severities(box, path):
    return {f["tool"]: f["severity"] for f in box.check(path)}


def test_the_most_exact_rule_wins_then_overrides_then_later_layers(box):
    rules = {"bad:no-bad": "warning", "no-*": "hint", "*": "off", "ill:no-*": "information"}
    box.configure(named(**demo("bad", "odd", "ill"), rules=rules))
    overrides = [{"files": "tests/**", "rules": {"odd:*": "error"}}]
    box.write("sub/.lintmux.yaml", {"rules": {"no-odd": "off"}, "overrides": overrides})
    for name in ("a.demo", "sub/a.demo", "sub/tests/a.demo"):
        box.write(name, TEXT)
    assert severities(box, "a.demo") == {"bad": "warning", "odd": "hint", "ill": "information"}
    assert "odd" not in severities(box, "sub/a.demo")
    assert severities(box, "sub/tests/a.demo")["odd"] == "error"


def test_exclude_is_written_as_gitignore_from_its_own_folder(box):
    box.configure(named(**demo("bad"), exclude="*.min.demo"))
    box.write("sub/.lintmux.yaml", {"exclude": ["vendor/**", "build/", "!vendor/keep.demo"]})
    kept = ["sub/deep/vendor/a.demo", "sub/vendor/keep.demo", "vendor/a.demo"]
    for name in [*kept, "sub/vendor/a.demo", "sub/deep/build/a.demo", "sub/a.min.demo"]:
        box.write(name, TEXT)
    assert [file for file, _ in words(box)] == kept


def test_files_limits_a_tool_by_the_end_of_the_path(box):
    box.configure(named(**demo(finder(files=["ci/*.demo"]), finder("odd", files="project/**"))))
    for name in ("ci/a.demo", "deep/ci/a.demo", "ci/deep/a.demo", "sci/a.demo"):
        box.write(name, TEXT)
    assert words(box) == [("ci/a.demo", "bad"), ("deep/ci/a.demo", "bad")]


def test_editorconfig_sets_severities_and_marks_generated_code(box):
    tool = finder(lint_rule_pattern="(found)", name="Bad")
    box.configure(named(**demo(tool, "odd")))
    sections = "[*.demo]\nlintmux.Bad.found.severity = hint\nlintmux.odd.severity = off\n"
    box.write(".editorconfig", sections + "[gen/**]\ngenerated_code = true\n")
    for name in ("a.demo", "gen/a.demo"):
        box.write(name, TEXT)
    assert severities(box, ".") == {"Bad": "hint"}
    assert words(box, "gen") == []


@pytest.mark.parametrize(
    "header, is_generated",
    [
        ("// Code generated by stringer. DO NOT EDIT.", True),
        ("#!/bin/sh\n\n# @generated", True),
        ("/*\n * This file was automatically generated.\n * Do not modify it.\n */", True),
        ("# Checks that generated files are fresh.", False),
        ("x = 1\n# @generated", False),
    ],
)
def test_a_generated_file_is_skipped_unless_asked_for(box, header, is_generated):
    box.write("a.demo", f"{header}\n{TEXT}")
    box.configure(named(**demo("bad")))
    assert len(words(box)) == (not is_generated)
    box.configure(named(**demo("bad"), lintGenerated=True))
    assert len(words(box)) == 1


@pytest.mark.parametrize("name", [".lintmux.yaml", "../home/.config/efm-langserver/config.yaml"])
def test_an_open_config_shows_its_own_mistakes(box, name):
    server = box.start(demo(finder()))
    text = "exlude: [a]\nlanguages:\n  é: [ruff, rufff]\nlint-timeout: 'soon'\n"
    file = server.open(box.root.joinpath(name).resolve(), text, "yaml", saved=False)
    found = file.expect("exlude", "rufff", "'soon'")
    assert [d["severity"] for d in found] == [2, 1, 1]
    file.set("exclude: [a]\n")
    file.expect()
