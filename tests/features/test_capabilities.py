"""What is declared, and config that arrives in the shapes and order that editors send it."""

import pytest

from feature_requests import ask, formatted, formatter, tool
from harness import finder

ALWAYS = {"codeAction", "executeCommand"}
LINT_ONLY = {"languages": {"demo": [finder()]}}
UPPER = {"formatCommand": "tr a-z A-Z", "formatStdin": True}


def declared(server):
    names = (name for name, value in server.capabilities.items() if value)
    return {name.removesuffix("Provider") for name in names if name.endswith("Provider")} - ALWAYS


@pytest.mark.parametrize(
    ("config", "options", "expected"),
    [
        (None, None, {"documentFormatting"}),
        (None, [], {"documentFormatting"}),
        (None, {"documentFormatting": False}, set()),
        (LINT_ONLY, None, set()),
        (LINT_ONLY, {"codeAction": True, "hover": False}, set()),
        (LINT_ONLY, {"documentFormatting": True}, {"documentFormatting"}),
        (LINT_ONLY, {"documentRangeFormatting": True}, {"documentRangeFormatting"}),
        (LINT_ONLY, {"rangeFormatting": True}, {"documentRangeFormatting"}),
        (LINT_ONLY, {"hover": True, "completion": True}, {"hover", "completion"}),
        (LINT_ONLY, {"lintmux": {"documentSymbol": True}}, {"documentSymbol"}),
        (LINT_ONLY, {"provideDefinition": True}, {"definition"}),
        (LINT_ONLY, {"languages": {"other": [UPPER]}}, {"documentFormatting"}),
        ({"languages": {"demo": [UPPER]}}, {"documentFormatting": False}, {"documentFormatting"}),
        (
            {"languages": {"c": "clang-format"}},
            {},
            {"documentFormatting", "documentRangeFormatting"},
        ),
    ],
)
def test_switches_config_and_detection_declare(box, config, options, expected):
    assert declared(box.start(config, initializationOptions=options)) == expected


@pytest.mark.parametrize("is_projects", [True, False])
def test_what_a_config_uses_is_declared(box, is_projects):
    own = tool(hover_command="a", completion_command="b", symbol_command="c")
    config = {"languages": {"demo": [own]}, "provide-definition": True, "trigger-chars": [":", "@"]}
    if is_projects:
        box.write(".lintmux.yaml", config)
    server = box.start(LINT_ONLY if is_projects else config)
    assert declared(server) == {"hover", "completion", "documentSymbol", "definition"}
    assert server.capabilities["completionProvider"]["triggerCharacters"] == [":", "@"]


def test_the_default_trigger_is_a_dot(box):
    server = box.start(initializationOptions={"completion": True})
    assert server.capabilities["completionProvider"]["triggerCharacters"] == ["."]


def test_neovim_sends_empty_tables_as_lists_and_holes_as_nulls(box):
    server = box.start(initializationOptions={"documentFormatting": True, "hover": True})
    server.configure([])
    own = [None, UPPER | {"env": [], "rootMarkers": []}, None, {"hoverCommand": "echo is"}]
    languages = {"demo": own, "empty": [], "hollow": [[]]}
    server.configure({"rootMarkers": [".git/"], "commands": [], "languages": languages})
    file = server.open("a.txt", "word\n")
    assert formatted(file) == "WORD\n"
    assert ask(file, "hover", "|word")["contents"]["value"] == "is word"


def test_helix_sends_one_table_as_options_and_as_settings(box):
    table = {"documentFormatting": True, "languages": {"demo": [UPPER, finder()]}}
    server = box.start(initializationOptions=table)
    server.configure(table)
    file = server.open("a.txt", "bad\n")
    assert formatted(file) == "BAD\n"
    file.expect("bad")


def test_eglot_opens_the_file_before_it_sends_settings(box):
    server = box.start(initializationOptions={})
    file = server.open("a.txt", "bad\n")
    server.configure(None)
    server.configure({"pylsp": {"plugins": {}}, "lintmux": {"languages": {"demo": UPPER}}})
    assert "documentFormatting" in declared(server)
    assert formatted(file) == "BAD\n"


def test_keys_match_in_any_case_and_a_number_is_nanoseconds(box):
    server = box.start()
    own = {"FormatCommand": "tr a-z A-Z", "formatstdin": True}
    server.configure({"Languages": {"demo": [own]}, "FORMATDEBOUNCE": 3600 * 10**9})
    file = server.open("a.txt", "a\n")
    assert [formatted(file), formatted(file)] == ["A\n", "a\n"]


def test_settings_that_need_what_was_not_declared_name_the_switch_once(box):
    server = box.start(LINT_ONLY, initializationOptions={"completion": False})
    own = [formatter("cat"), tool(hover_command="echo", completion_command="cat")]
    for language in ("demo", "other"):
        server.configure({"languages": {language: own}})
    assert "Set `documentFormatting` and `hover` to true" in server.message()


def test_a_config_file_that_comes_to_need_more_names_the_switch(box):
    server = box.start(LINT_ONLY)
    server.open("a.txt", "bad\n").expect("bad")
    box.configure({"languages": {"demo": [tool(symbol_command="true")]}})
    assert "Set `documentSymbol` to true" in server.message()


def test_a_tags_file_in_the_workspace_declares_definition_unless_it_is_turned_off(box):
    box.write("tags", "")
    assert box.start().capabilities["definitionProvider"]
    assert "definitionProvider" not in box.start({"provide-definition": False}).capabilities
