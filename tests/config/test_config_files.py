"""Reading config: its shapes, its encodings, and what is said about its mistakes."""

import json
import subprocess

import jsonschema
import pytest
import yaml

from harness import REPOSITORY, shared

# YAML 1.1 gives a bare `=` a type of its own.
yaml.SafeLoader.add_constructor("tag:yaml.org,2002:value", yaml.SafeLoader.construct_yaml_str)

CLEAN = """\
version: 2
tools:
  base: &base
    lint-stdin: true
    env: [WHO=café]
  one: &one
    <<: *base
    lint-command: first
    lint-offset: 1
    lint-debounce: 1m30s
languages:
  demo:
    - <<: *one
      lint-formats: ['%l: %m']
"""
TOOL = {
    "name": "one",
    "env": ["WHO=café"],
    "lint-command": "first",
    "lint-stdin": True,
    "lint-debounce": "90s",
    "lint-formats": ["%l: %m"],
    "lint-offset": 1,
}


def dump(box, config, code=0):
    done = box.run("-c", box.write("config.yaml", config), "-d")
    assert done.returncode == code, done.stderr
    return yaml.safe_load(done.stdout), done.stderr.replace(f"{box.root}/", "")


def tool_of(box, config):
    loaded, problems = dump(box, config)
    assert problems == ""
    [[tool]] = loaded["languages"].values()
    return tool


@pytest.mark.parametrize(
    "config",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        b"\xfe\xff" + CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("true", '"true"'),
        CLEAN.replace("true", "yes"),
        CLEAN.replace("offset: 1", "offset: '1'").replace("version: 2", 'version: "2"'),
        CLEAN.replace("[WHO=café]", "{WHO: café}"),
        CLEAN.replace("[WHO=café]", "WHO=café"),
        CLEAN.replace("['%l: %m']", "'%l: %m'"),
        CLEAN.replace("lint-stdin", "lintStdin").replace("lint-command", "LintCommand"),
        CLEAN.replace("- <<", "- !!merge <<"),
        CLEAN.replace("- <<: *one", "- <<: [*one, {lint-offset: 9}]"),
        CLEAN.replace("version: 2", "version: 1").replace("- <<", "  <<"),
        CLEAN.replace("version: 2", "$schema: x\nroot-markers:\nrules: []\nexclude: {}"),
        CLEAN + "---\nsecond: document\n",
    ],
    ids=range(19),
)
def test_each_way_of_saving_a_config_reads_the_same(box, config):
    assert tool_of(box, config) == TOOL


WORDS = [
    ("Größe überschritten", "cp1252", False),
    ("c\u2019est déjà vérifié", "cp1252", False),
    ("Ошибка проверки", "cp1251", True),
    ("błąd składni żądania", "cp1250", True),
    ("構文エラーがあります", "cp932", True),
    ("这是一个语法错误", "gbk", True),
    ("문법 오류가 있습니다", "cp949", True),
]


@pytest.mark.parametrize("words, code_page, is_doubted", WORDS, ids=range(len(WORDS)))
def test_a_code_page_is_guessed_and_a_doubtful_guess_is_named(box, words, code_page, is_doubted):
    config = CLEAN.replace("café", words)
    loaded, problems = dump(box, config.encode(code_page))
    assert loaded["languages"]["demo"][0]["env"] == [f"WHO={words}"]
    assert ("config.yaml:5:" in problems and "not UTF-8" in problems) == is_doubted

    declared = f"# coding: {code_page}\n{config}".encode(code_page)
    assert tool_of(box, declared)["env"] == [f"WHO={words}"]
    in_comments = f"# {words}\n{CLEAN.replace('café]', f'x] # {words}')}".encode(code_page)
    assert tool_of(box, in_comments)["env"] == ["WHO=x"]


@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
def test_a_stray_byte_leaves_the_rest_of_a_config_utf8(box, mark):
    assert tool_of(box, mark + b"# na\xefve\n" + CLEAN.encode()) == TOOL
    loaded, problems = dump(box, mark + CLEAN.encode().replace(b"first", b"f\xefrst"))
    assert loaded["languages"]["demo"] == [TOOL | {"lint-command": "fïrst"}]
    assert "config.yaml:8:20: this is not UTF-8" in problems


@pytest.mark.parametrize(
    "plain, odd, place",
    [
        ("version: 2", "version:\xa02", "1:9"),
        ("version: 2", "version\xa0: 2", "1:8"),
        ("tools:\n", "tools:\xa0\n", "2:7"),
        ("lint-command: first", "lint-command:\xa0first", "8:18"),
        ("    lint-offset", "  \xa0\xa0lint-offset", "9:3"),
        ("- <<", "-\xa0<<", "13:6"),
        ("lint-formats: [", "lint-formats:\u3000[", "14:20"),
    ],
    ids=range(7),
)
def test_a_space_that_yaml_takes_for_a_letter_is_named(box, plain, odd, place):
    problems = dump(box, CLEAN.replace(plain, odd), code=2)[1]
    assert f"config.yaml:{place}: this is a no-break or other special space" in problems


def test_a_no_break_space_inside_a_value_is_kept(box):
    config = CLEAN.replace("first", "echo voilà\xa0!")
    assert tool_of(box, config)["lint-command"] == "echo voilà\xa0!"


@pytest.mark.parametrize("config", ["", "\n", "# nothing\n", "---\n", "{}", "languages:\n"])
def test_an_empty_config_is_no_config(box, config):
    assert dump(box, config) == ({"version": 2, "languages": {}}, "")


def test_a_dump_reads_back_as_itself(box):
    config = CLEAN + "  sh: [auto, shellcheck, yamllint]\nrules: {'a:b': off, c: hint}\n"
    first = box.run("-c", box.write("first.yaml", config), "-d").stdout
    second = box.run("-c", box.write("second.yaml", first), "-d")
    assert (second.stdout, second.stderr) == (first, "")


@pytest.mark.parametrize(
    "config, words",
    [
        ("languages:\n\tsh: []\n", "config.yaml:2:2: a tab is used for indentation"),
        ("a: 1\nb: 'open\n", "config.yaml:2:4: this quote is never closed"),
        ("languages:\n  sh: [*nope]\n", "config.yaml:2:8: this alias has no anchor"),
        ("tools:\n  a:\n    lint-formats: [%f]\n", "config.yaml:3:20: a value cannot start with"),
        ("tools:\n  a:\n    <<: text\n", "config.yaml:3:5: `<<` merges a mapping"),
        ("- a list\n", "config.yaml:1:1: a config must be a mapping"),
        ("# " + "x" * 2**20, "config.yaml: is larger than 1 MiB"),
        ("a: " + "[" * 200 + "]" * 200, "nests deeper than 64 levels"),
        (
            "a0: &a0 [x, x]\n"
            + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(50)),
            "250,000 nodes",
        ),
        ("a: &a [*a]\n", "alias"),
        ("auto: maybe\n", "config.yaml:1:7: `auto` must be true or false, not `maybe`"),
        ("lint-debounce: 500\n", "config.yaml:1:16: `lint-debounce` must be a duration with a"),
        ("rules:\n  a: off\n  b: loud\n", "config.yaml:3:6: `b` must be off, hint,"),
        ("exclude:\n  - ok\n  - '[z'\n", "config.yaml:3:5: error parsing glob '[z'"),
        ("languages: sh\n", "config.yaml:1:12: `languages` must be a mapping"),
        (
            "languages:\n  sh: [shelcheck]\n",
            "2:8: no tool or preset is named `shelcheck`; the near",
        ),
        ("tools:\n  a:\n    lint-columns: cells\n", "3:19: `lint-columns` must be one of chars,"),
        ("tools:\n  a:\n    lint-command: [x]\n", "3:19: `lint-command` must be text, not a list"),
        ("tools:\n  a:\n    env: [x]\n", "3:11: `env` must be KEY=value, not `x` (a is disabled)"),
        ("tools:\n  a:\n    lint-command: x\n    lint-jq: 'nope(1)'\n", "4:14: `lint-jq`: "),
        ("tools:\n  a:\n    lint-command: x\n    lint-formats:\n    - '%m'\n    - '%y'\n", "6:7: "),
        ("tools:\n  a:\n    lint-command: x\n    lint-rule-pattern: (\n", "4:24: `lint-rule-pat"),
    ],
    ids=range(22),
)
def test_an_error_names_the_file_the_line_and_the_cause(box, config, words):
    assert words in dump(box, config, code=2)[1]


@pytest.mark.parametrize(
    "config, words",
    [
        ("langauges: {}\n", "1:1: unknown key `langauges`; the nearest is `languages`"),
        ("tools:\n  a:\n    lint-stdn: true\n", "3:5: unknown key `lint-stdn`; the nearest is `li"),
        ("auto: no\nauto: yes\n", "2:1: duplicate key `auto`: it replaces the one on line 1"),
        ("languages:\n  _: []\n", "2:3: the language `_` matches nothing; `=` is every language"),
    ],
)
def test_a_warning_costs_nothing(box, config, words):
    assert words in dump(box, config)[1]


def test_a_mistake_costs_only_its_own_key_or_tool(box):
    config = CLEAN + "    - {lint-command: x, lint-stdin: perhaps}\nrules: {a: off, b: loud}\n"
    loaded, _ = dump(box, config, code=2)
    assert (loaded["languages"], loaded["rules"]) == ({"demo": [TOOL]}, {"a": "off"})


@pytest.mark.parametrize(
    "tool, name",
    [
        ("{name: given, lint-source: source, lint-command: x}", "given"),
        ("{lint-source: source, lint-command: x}", "source"),
        ("{lint-command: 'A=1 npx --no-install ./bin/prog --flag'}", "prog"),
        ("{use: ruff}", "ruff"),
    ],
)
def test_a_tools_name(box, tool, name):
    assert tool_of(box, f"languages: {{demo: [{tool}]}}")["name"] == name


def test_keys_under_a_presets_name_go_on_top_of_it(box):
    tool = tool_of(box, "tools: {ruff: {lint-args: -q, suppress: null}}\nlanguages: {a: ruff}")
    assert (tool["lint-args"], "lint-jq" in tool, "suppress" in tool) == (["-q"], True, False)


@pytest.mark.parametrize("item", ["*tool", "eslint"])
def test_an_efm_tool_that_has_a_presets_name_keeps_its_own_ways(box, item):
    own = "{lint-command: eslint -f unix, lint-formats: '%f:%l:%c: %m'}"
    tool = tool_of(box, f"tools: {{eslint: &tool {own}}}\nlanguages: {{a: [{item}]}}")
    assert not {"lint-jq", "lint-stdin", "lint-cache", "lint-batch-command"} & set(tool)
    assert "eslint-disable" in tool["suppress"]["next-line"]


def test_every_shared_efm_config_loads_with_the_tools_that_efm_langserver_shows(box):
    def is_set(value):
        return value not in ("", 0, False, None, [], {})

    files = sorted(shared("efm-configs").glob("*.yaml"))
    assert len(files) == 55
    for file in files:
        ours = box.run("-c", file, "-d")
        assert ours.returncode == 0, ours.stderr
        peer = subprocess.check_output(["efm-langserver", "-c", file, "-d"], env=box.env)
        ours, theirs = (yaml.safe_load(text)["languages"] or {} for text in (ours.stdout, peer))
        assert sorted(ours) == sorted(theirs), file
        for language, tools in theirs.items():
            assert len(ours[language]) == len(tools), (file, language)
            for our, their in zip(ours[language], tools, strict=True):
                if our.get("lint-severity"):
                    names = ["error", "warning", "information", "hint"]
                    our["lint-severity"] = names.index(our["lint-severity"]) + 1
                # It fills in `hover-chars` for every tool.
                their.pop("hover-chars", None)
                wanted = {key: value for key, value in their.items() if is_set(value)}
                assert {key: our.get(key) for key in wanted} == wanted, file
                commands = {key for key in our if key.endswith("-command")}
                assert commands <= set(wanted), file


def test_the_reference_page_has_not_drifted(box):
    page = (REPOSITORY / "schema.md").read_text()
    assert box.run("schema", "--markdown").stdout == page, "lintmux schema --markdown > schema.md"


def test_the_json_schema_accepts_every_preset_and_loose_form_and_refuses_mistakes(box):
    schema = json.loads(box.run("schema").stdout)
    jsonschema.Draft7Validator.check_schema(schema)
    validator = jsonschema.Draft7Validator(schema)
    presets = REPOSITORY.glob("crates/config/presets/*.yaml")
    validator.validate({"tools": {f.stem: yaml.safe_load(f.read_text()) for f in presets}})
    loose = {"rootMarkers": ".git/", "languages": {"a": {"lintCommand": "x"}, "b": None, "c": "x"}}
    for config in (yaml.safe_load(CLEAN), loose, {"rules": {"a": "off"}}):
        validator.validate(config)
    for config in ({"langauges": {}}, {"tools": {"a": {"lint-stdn": 1}}}, {"rules": {"a": "loud"}}):
        assert not validator.is_valid(config)
