"""A block gets what it would get as a file of its own, and its edits keep the host whole."""

import json
import textwrap

import pytest

HOSTS = ["markdown", "yaml", "dockerfile", "html"]
WORKFLOW = ".github/workflows/ci.yml"
JOB = "on: push\njobs:\n  a:\n    runs-on: ubuntu-latest\n    steps:\n"
PYTHON = (
    'import sys, re\n\n\ndef f():\n    print(f"é", sys, re)\n\n    if sys == None:\n        pass\n'
)
# Each has shellcheck's SC2086 on `$1`, and this is the host after that is fixed, if it can be.
SHELL = {
    "fence": ("a.md", "# T\n\n```bash\necho é $1\n```\n", '"$1"'),
    "in a list in a quote": (
        "a.md",
        "> 1. a\n>\n>    ~~~sh title=x\n>    :\n>\n>    echo $1\n>    ~~~\n",
        '"$1"',
    ),
    "CRLF": ("a.md", "- a\r\n\r\n  ```sh\r\n  :\r\n  echo $1\r\n  ```\r\n", '"$1"'),
    "literal": (
        WORKFLOW,
        JOB + "      - run: |\n          echo ${{ a.b }}\n\n          echo ${{ c }} $1\n",
        '"$1"',
    ),
    "plain": (WORKFLOW, JOB + "      - run: echo $1\n", '"$1"'),
    "double quotes": (WORKFLOW, JOB + '      - run: "echo \\"\\u00e9\\" $1"\n', '\\"$1\\"'),
    "single quotes": (WORKFLOW, JOB + "      - run: 'echo ''a'' $1'\n", '"$1"'),
    "folded": (WORKFLOW, JOB + "      - run: >-\n          echo a\n          b $1\n", None),
    "plain on two lines": (WORKFLOW, JOB + "      - run: echo a\n          b $1\n", None),
    "action": (
        "action.yml",
        "runs:\n  using: composite\n  steps:\n  - shell: bash\n    run: |\n      echo $1\n",
        '"$1"',
    ),
    "GitLab": (".gitlab-ci.yml", "a:\n  script:\n    - 'true'\n    - |\n      echo $1\n", '"$1"'),
    "RUN": ("Dockerfile", "FROM a:1\nRUN --network=none true \\\n # why\n\n && echo $1\n", '"$1"'),
    "here-document": (
        "Dockerfile",
        "FROM a:1\nCOPY <<A /a\nRUN $2\nA\nRUN <<EOF\n:\necho $1\nEOF\n",
        '"$1"',
    ),
}


@pytest.fixture(autouse=True)
def embedded(box):
    box.write(".lintmux.yaml", {"embedded": HOSTS})


def shown(box, *arguments):
    found = box.check("--trust", *arguments)
    lines = {each["file"]: (box.root / each["file"]).read_text().split("\n") for each in found}
    return [
        (
            each["rule"],
            lines[each["file"]][each["line"] - 1][each["column"] - 1 : each["end_column"] - 1],
        )
        for each in found
    ]


def test_it_is_off_by_default(box):
    box.write(".lintmux.yaml", "")
    box.write(*SHELL["fence"][:2])
    assert shown(box, "--tool", "shellcheck") == []


@pytest.mark.parametrize(("name", "text", "fixed"), SHELL.values(), ids=SHELL)
def test_a_finding_is_on_its_token_and_can_be_fixed_and_suppressed(box, name, text, fixed):
    box.write(name, text)
    assert shown(box, "--tool", "shellcheck") == [("SC2086", "$1")]
    language = {"md": "markdown", "yml": "yaml"}.get(name.rsplit(".")[-1], "dockerfile")

    def opened():
        box.write(name, text)
        document = box.start({"languages": {"sh": ["shellcheck"]}}).open(name, language=language)
        document.expect("$1")
        return document

    edits = [action for action in opened().actions("$1") if "Turn off" not in action["title"]]
    assert bool(edits) == bool(fixed)
    assert len(edits) != 1
    for title in [action["title"] for action in edits]:
        document = opened()
        document.apply(document.action(title, "$1"))
        assert title.startswith("Suppress") or document.text == text.replace("$1", fixed)
        box.write(name, document.text)
        assert shown(box, name) == []


@pytest.mark.parametrize("lead", ["", "   ", "> "])
def test_findings_and_fixes_are_those_of_the_block_as_a_file(box, lead):
    def host(code):
        block = textwrap.indent(f"```python\n{code}```\n", lead, lambda _: True)
        return "1. Text\n\n" * (lead == "   ") + block.replace(lead + "\n", lead.rstrip() + "\n")

    box.write("ruff.toml", 'lint.select = ["E", "F", "I"]\n')
    alone, inside = box.write("a.py", PYTHON), box.write("a.md", host(PYTHON))
    assert [rule for rule, _ in shown(box, "--tool", "ruff", "a.md")] == [
        rule for rule, _ in shown(box, "a.py")
    ]
    box.check("--tool", "ruff", "--fix")
    assert alone.read_text() != PYTHON
    assert inside.read_text() == host(alone.read_text())


def test_rules_that_make_no_sense_in_a_fragment_are_neither_shown_nor_fixed(box):
    file = box.write("a.md", '```py\nimport os\n\nprint(f"", missing)\n```\n')
    assert shown(box, "--tool", "ruff") == [("F541", 'f""')]
    box.check("--tool", "ruff", "--fix")
    assert file.read_text() == '```py\nimport os\n\nprint("", missing)\n```\n'


def test_scripts_and_styles_with_the_tools_own_fixers(box):
    box.write(
        "eslint.config.mjs", 'export default [{rules: {semi: "error", "no-undef": "error"}}];\n'
    )
    box.write(".stylelintrc.json", {"rules": {"color-hex-length": "short"}})
    page = (
        "<!-- <script>no()</script> -->\n"
        '<a title="<script>"></a><script type="text/x">no()</script>\n'
        "<script>one()END</script>\n<script type=module>\n  two()END\n\n  three();\n</script>\n"
        "<STYLE>\n\ta {\n\t  color: #fffMORE;\n\t}\n</STYLE>\n"
    )
    file = box.write("a.html", page.replace("END", "").replace("MORE", "fff"))
    tools = ["--tool", "eslint,stylelint", "a.html"]
    assert [rule for rule, _ in shown(box, *tools)] == ["semi", "semi", "color-hex-length"]
    assert shown(box, "--fix", *tools) == []
    assert file.read_text() == page.replace("END", ";").replace("MORE", "")


def test_a_step_gets_the_tools_of_its_shell(box):
    steps = "      - {shell: python, run: 'print(f\"\")'}\n      - {shell: pwsh, run: echo $1}\n"
    box.write(WORKFLOW, JOB + steps)
    box.write("ruff.toml", 'lint.select = ["F"]\n')
    assert shown(box, "--tool", "ruff,shellcheck") == [("F541", 'f""')]


@pytest.mark.parametrize(("case", "tool"), [("literal", "actionlint"), ("RUN", "hadolint")])
def test_what_the_hosts_linter_passes_on_is_shown_once(box, case, tool):
    name, text, _ = SHELL[case]
    box.write(name, text.replace("a.b", "github.sha").replace("{{ c }}", "{{ github.sha }}"))
    assert "SC2086" in json.dumps(box.check("--tool", tool))
    assert shown(box, "--tool", f"{tool},shellcheck") == [("SC2086", "$1")]


def test_directives_hold_in_the_host_and_in_the_block(box):
    blocks = ["echo $1", "echo $2  # lintmux: disable-line SC2086\necho $3"]
    text = "<!-- lintmux: disable-next-line * -->\n" + "\n".join(
        f"```sh\n{it}\n```\n" for it in blocks
    )
    box.write("a.md", text)
    assert shown(box, "--tool", "shellcheck") == [("SC2086", "$3")]


def test_many_blocks_take_one_run_and_an_edit_lints_only_its_own(box):
    log = box.top / "runs"
    box.program("find-bad", f'echo $# >> {log}; grep -Hn bad "$@"; true')
    tool = {"lint-command": "find-bad", "lint-batch-command": "find-bad"}
    client = box.start({"languages": {"lua": [tool]}})
    document = client.open("a.md", "text\n", "markdown")
    document.append("".join(f"```lua\nbad {number};\n```\n" for number in range(100)))
    document.diagnostics(lambda all: len(all) == 100)
    document.replace("bad 7;", "good\nbad\nbad")
    document.diagnostics(lambda all: len(all) == 101)
    assert log.read_text().split() == ["100", "1"]


def test_an_option_is_set_in_a_block_or_around_it(box):
    box.write("ruff.toml", 'lint.select = ["E501"]\nline-length = 60\n')
    long, directive = "x = " + " + ".join("1" * 20), "lintmux: set ruff:line-length 99"
    block = f"```python\n{long}\n```\n"
    box.write("in.md", f"```python\n{long}\n# {directive}\n{long}\n```\n{block}")
    box.write("out.md", f"{block}\n<!-- {directive} -->\n{block}")
    found = [(each["file"], each["line"]) for each in box.check("--trust", "--tool", "ruff")]
    assert found == [("in.md", 2), ("in.md", 7), ("out.md", 2)]
