"""The linters that run on Node show what they show by hand, in their previous versions too.

`Project.check` fails if anything in the project changes.
"""

import json
import os
from contextlib import closing

import pytest

from harness import Client
from harness.document import apply_edits
from preset_case import TOOLS, Case, most_used
from preset_project import LINTMUX, Project, describe

PREVIOUS = TOOLS / "npm/previous-node-all/node_modules/.bin"
OLDER = TOOLS / "npm/previous-node-older-all/node_modules/.bin"
VERSIONS = {
    "biome": {"1": PREVIOUS},
    "eslint": {"9": PREVIOUS, "8": OLDER},
    "markdownlint-cli2": {"0.14": PREVIOUS},
    "stylelint": {"16": PREVIOUS, "15": OLDER},
    "tsc": {"6": PREVIOUS, "5": OLDER},
}

VAR = "var a;\n"
NO_VAR = 'export default [{rules: {"no-var": 2}}];\n'
ESLINTRC = {"root": True, "rules": {"no-var": 2}}
DEBUGGER = "debugger;\n"
HEX = {"rules": {"color-no-invalid-hex": True}}
BAD_HEX = "a { color: #ff; }\n"
BAD_HEADING = "# A\n\n##  B\n"
SMALL = {"lib": ["es5"], "types": []}
BAD_TYPE = 'export const a: number = "one";\n'


def versions(preset, *previous):
    """Runs a test with the pinned version of the preset's tool, and with those named."""
    marks = [] if preset in most_used() else pytest.mark.all
    pinned = pytest.param((preset, None), id=preset, marks=marks)
    return pytest.mark.parametrize("given", [pinned, *_previous(preset, previous)], indirect=True)


def only(preset, *previous):
    return pytest.mark.parametrize("given", _previous(preset, previous), indirect=True)


def _previous(preset, names):
    return [
        pytest.param((preset, VERSIONS[preset][name]), id=f"{preset} {name}", marks=pytest.mark.all)
        for name in names
    ]


@pytest.fixture
def given(request, tmp_path):
    """Fills a project that is opened through a link, and has none of the case's own files."""
    preset, programs = request.param
    with closing(Project(Case.load(preset), tmp_path, "my café")) as project:
        for path in project.root.iterdir():
            if path.is_file():
                path.unlink()
        real, project.root = project.root, tmp_path / "link"
        project.root.symlink_to(real)
        project.env["PWD"] = str(project.root)
        if programs:
            assert (programs / preset).exists(), "run tests/install --all"
            project.env["PATH"] = f"{programs}{os.pathsep}{project.env['PATH']}"

        def fill(files):
            for name, text in files.items():
                project.write(name, text if isinstance(text, str) else json.dumps(text))
            return project

        yield fill


def found(project, *arguments, stdin=""):
    """The file of each finding."""
    outcome = project.check(*arguments, stdin=stdin)
    assert outcome.code == bool(outcome.findings), outcome.stderr
    return [finding["file"] for finding in outcome.findings]


def unsaved(project, file):
    return found(project, "--stdin-filename", file, stdin=f"{(project.root / file).read_text()}\n")


def assert_only(project, wanted, *others):
    """A folder, named files and unsaved text all have findings in `wanted`, and not in `others`."""
    assert set(found(project)) == {wanted}
    assert set(found(project, "--jobs", "1", wanted, *others)) == {wanted}
    assert unsaved(project, wanted)
    for file in others:
        assert found(project, file) == []
        assert unsaved(project, file) == []


def assert_fails(project, words, *arguments):
    outcome = project.check(*arguments)
    assert outcome.code == 2, outcome.findings
    assert words in outcome.stderr


def starts(project, *arguments):
    """How many processes a check starts."""
    log, config = project.scratch / "log", project.scratch / "user.yaml"
    config.write_text(json.dumps({"log-file": str(log), "log-level": 2}))
    assert found(project, "-c", str(config), *arguments)
    return log.read_text().count(" exited with ")


@pytest.mark.parametrize(
    "given",
    [param for preset, names in VERSIONS.items() for param in _previous(preset, names)],
    indirect=True,
)
def test_a_previous_version_lints_the_sample(given):
    case = given({}).case
    paths = (path for path in case.folder.iterdir() if path.stem not in ("case", "recorded"))
    own = {
        "biome": {"package.json": {"devDependencies": {"@biomejs/biome": "^1.9.4"}}},
        "markdownlint-cli2": {".markdownlint-cli2.jsonc": {}},
    }
    project = given({path.name: path.read_text() for path in paths} | own.get(case.name, {}))
    wanted = {(finding["line"], finding["token"]) for finding in case.expected}
    runs = [project.check(), project.check(case.file)]
    if case.reads_unsaved_text:
        project.write(case.file, case.settings["clean"])
        runs.append(project.check("--stdin-filename", case.file, stdin=case.sample))
    for outcome in runs:
        places = {(f["line"], f["token"]) for f in describe(outcome.findings, case.sample)}
        # Biome 1 has fewer rules on, and markdownlint once marked a code span from its start.
        assert wanted ^ places <= {(1, "spare"), (5, " "), (5, "`")}, outcome.stderr


@versions("eslint", "9", "8")
def test_eslint_keeps_to_its_ignores(given):
    config = 'export default [{ignores: ["old/"]}, {files: ["src/**"], rules: {"no-var": 2}}];\n'
    project = given({"eslint.config.mjs": config, "src/a.js": VAR, "old/a.js": "=", "a.js": VAR})
    assert_only(project, "src/a.js", "old/a.js", "a.js")
    assert found(project, "old") == []


@versions("eslint", "9")
def test_eslint_top_ignores_hold_over_a_nested_config(given):
    top = 'export default [{ignores: ["demo/**"]}];\n'
    files = {"demo/x/eslint.config.mjs": NO_VAR, "demo/x/a.js": VAR}
    assert found(given({"eslint.config.mjs": top} | files)) == []


@versions("eslint", "9")
def test_eslint_lints_what_its_config_names(given):
    config = """\
const processor = {preprocess: text => [text], postprocess: lists => lists.flat()};
export default [{files: ["**/*.{md,yml}"], processor, rules: {"no-var": 2}}];
"""
    project = given({"eslint.config.mjs": config, "a.md": VAR, "a.yml": VAR, "a.css": VAR})
    assert found(project) == found(project, "a.md", "a.yml", "a.css") == ["a.md", "a.yml"]
    assert unsaved(project, "a.md")


@versions("eslint", "9")
def test_eslint_bulk_suppressions(given):
    hidden = {name: {"no-var": {"count": 1}} for name in ("a.js", "mended.js", "pkg/a.js")}
    files = {"a.js": VAR, "b.js": VAR, "mended.js": "", "pkg/a.js": VAR, ".eslintcache": ""}
    configs = {"eslint.config.mjs": NO_VAR, "pkg/eslint.config.mjs": NO_VAR}
    project = given({"eslint-suppressions.json": hidden} | configs | files)
    assert_only(project, "b.js", "a.js", "mended.js", "pkg/a.js")


@only("eslint", "8")
def test_eslintrc_takes_the_kinds_of_file_that_the_project_asks_for(given):
    project = given({".eslintrc.json": ESLINTRC, "a.js": VAR, "b.ts": VAR, "c.jsx": VAR})
    assert found(project) == ["a.js"]
    given({".eslintrc.json": ESLINTRC | {"overrides": [{"files": ["*.ts"]}]}})
    assert found(project) == ["a.js", "b.ts"]
    given({"package.json": {"scripts": {"lint": "eslint --ext .js,.jsx,.ts ."}}})
    assert found(project) == ["a.js", "b.ts", "c.jsx"]


@only("eslint", "8")
def test_eslintignore_holds_below_a_nested_config(given):
    configs = {".eslintrc.json": ESLINTRC, "web/.eslintrc.json": {}, ".eslintignore": "web/old\n"}
    project = given(configs | {"web/a.js": VAR, "web/old/a.js": VAR})
    assert_only(project, "web/a.js", "web/old/a.js")


@versions("tsc", "6", "5")
def test_tsc_follows_references(given):
    top = """\
{ // The "references" of a template.
  "files": [], "$schema": "https://json.schemastore.org/tsconfig",
  "references": [{"path": "./tsconfig.app.json"}, /* twice */ {"path": "./tsconfig.all.json"},],
}
"""
    options = SMALL | {"composite": True, "tsBuildInfoFile": "info", "outDir": "out"}
    project = given(
        {
            "tsconfig.json": top,
            "tsconfig.app.json": {"compilerOptions": options, "include": ["src"]},
            "tsconfig.test.json": {"compilerOptions": options, "include": ["src", "test"]},
            "tsconfig.all.json": {
                "files": [],
                "references": [{"path": "./tsconfig.test.json"}, {"path": "./lib"}],
            },
            "lib/tsconfig.json": {"compilerOptions": options},
        }
        | dict.fromkeys(["lib/a.ts", "src/a.ts", "test/a.ts", "other/a.ts"], BAD_TYPE)
    )
    assert found(project) == ["lib/a.ts", "src/a.ts", "test/a.ts"]
    assert found(project, "src/a.ts") == ["src/a.ts"]
    given({"tsconfig.test.json": {"compilerOptions": {"strikt": True}}})
    assert_fails(project, "strikt", "src/a.ts")
    (project.root / "tsconfig.test.json").unlink()
    assert_fails(project, "tsconfig.test.json", "src/a.ts")


@versions("tsc", "6", "5")
def test_tsc_fails_on_a_reference_that_is_not_built(given):
    files = {
        "app/tsconfig.json": {"compilerOptions": SMALL, "references": [{"path": "../lib"}]},
        "app/a.ts": 'export { one } from "../lib/b";\n',
        "lib/tsconfig.json": {"compilerOptions": SMALL | {"composite": True, "outDir": "out"}},
        "lib/b.ts": "export const one = 1;\n",
    }
    assert_fails(given(files), "has not been built", "app")


@versions("tsc", "5")
def test_tsc_stopped_by_another_file_is_not_clean(given):
    files = {"tsconfig.json": {"compilerOptions": SMALL}, "a.ts": BAD_TYPE, "b.ts": "let b = ;\n"}
    assert_fails(given(files), "Expression expected", "a.ts")


@versions("tsc", "5")
def test_tsc_checks_javascript(given):
    config = {"compilerOptions": SMALL | {"allowJs": True, "checkJs": True}}
    text = '/** @type {number} */\nexport const a = "one";\n'
    assert found(given({"tsconfig.json": config, "a.js": text})) == ["a.js"]


@versions("biome")
def test_biome_lints_components(given):
    script = f"<script>\n{DEBUGGER}</script>\n"
    files = {"a.vue": script, "b.svelte": script, "c.astro": f"---\n{DEBUGGER}---\n"}
    files["d.html"] = script
    assert found(given({"biome.json": {}} | files)) == list(files)


@versions("biome")
def test_biome_keeps_a_nested_config(given):
    off = {"root": False, "linter": {"rules": {"suspicious": {"noDebugger": "off"}}}}
    files = {"biome.json": {}, "pkg/biome.json": off, "a.js": DEBUGGER, "pkg/a.js": DEBUGGER}
    assert_only(given(files), "a.js", "pkg/a.js")


@only("biome", "1")
def test_biome_1_is_known_by_its_schema_or_else_fails(given):
    project = given({"biome.json": {}, "a, b%.js": DEBUGGER})
    assert_fails(project, "2.0")
    given({"biome.json": {"$schema": "https://biomejs.dev/schemas/1.9.4/schema.json"}})
    assert found(project) == ["a, b%.js"]


@versions("stylelint", "16", "15")
def test_stylelintignore_holds_below_a_nested_config(given):
    configs = {".stylelintrc.json": HEX, "web/.stylelintrc.json": HEX}
    files = {".stylelintignore": "web/old\n", "web/a.css": BAD_HEX, "web/old/a.css": BAD_HEX}
    assert_only(given(configs | files), "web/a.css", "web/old/a.css")


@versions("stylelint", "16", "15")
def test_stylelint_parse_errors_are_findings(given):
    config = {"rules": {"selector-max-id": 0}}
    project = given({".stylelintrc.json": config, "a.css": "a:::[b=] #x { color: red; }\n"})
    assert found(project) == ["a.css"]


@versions("stylelint")
def test_stylelint_lints_what_its_config_names(given):
    config = {"rules": {}, "overrides": [{"files": ["**/*.vue"]} | HEX]}
    manifest = {"files": ["*.md"]}
    files = {"a.vue": BAD_HEX, "a.md": "}", "a.html": "}", "package.json": manifest}
    assert_only(given({".stylelintrc.json": config} | files), "a.vue")


@versions("stylelint", "16")
def test_stylelint_bulk_suppressions(given):
    hidden = {"stylelint-suppressions.json": {"a.css": {"color-no-invalid-hex": {"count": 1}}}}
    project = given({".stylelintrc.json": HEX, "a.css": BAD_HEX, "b.css": BAD_HEX} | hidden)
    assert_only(project, "b.css", "a.css")


@pytest.mark.parametrize(
    ("given", "name", "key"),
    [
        (("markdownlint", None), ".markdownlint.json", None),
        pytest.param(
            ("markdownlint-cli2", None), ".markdownlint.json", None, marks=pytest.mark.all
        ),
        pytest.param(
            ("markdownlint-cli2", None), ".markdownlint-cli2.jsonc", "config", marks=pytest.mark.all
        ),
    ],
    indirect=["given"],
)
def test_markdownlint_keeps_its_severities(given, name, key):
    rules = {"default": False, "MD018": "error", "MD019": "warning"}
    project = given({name: {key: rules} if key else rules, "a.md": "#A\n\n#  B\n"})
    assert [finding["severity"] for finding in project.check().findings] == ["error", "warning"]


@versions("markdownlint-cli2", "0.14")
def test_markdownlint_cli2_ignores(given):
    config = {"ignores": ["NEWS.md", "old"], "config": {"MD012": False}}
    name = "#[a] (b) {c,d} !+/NEWS.md"
    files = dict.fromkeys([name, "NEWS.md", "old/a.md"], BAD_HEADING)
    project = given({".markdownlint-cli2.jsonc": config} | files)
    assert_only(project, name, "NEWS.md", "old/a.md")
    assert found(project, "--stdin-filename", "new/a.md", stdin=BAD_HEADING) == ["new/a.md"]


@versions("markdownlint-cli2", "0.14")
def test_markdownlint_cli2_globs(given):
    config = {"globs": ["docs/**/*.md", "!docs/old/**"], "ignores": ["docs/made"]}
    others = ["docs/old/a.md", "docs/made/a.md"]
    files = dict.fromkeys(["docs/a.md", "a.md", *others], BAD_HEADING)
    project = given({".markdownlint-cli2.jsonc": config} | files)
    assert_only(project, "docs/a.md", *others)
    assert found(project, "docs") == ["docs/a.md"]


@versions("markdownlint-cli2")
def test_markdownlint_cli2_with_only_negated_globs(given):
    files = dict.fromkeys(["a.md", "old/a.md"], BAD_HEADING)
    project = given({".markdownlint-cli2.yaml": "globs: ['!old/**']\n"} | files)
    assert_only(project, "a.md", "old/a.md")


@versions("markdownlint-cli2", "0.14")
@pytest.mark.parametrize("top", [{}, {"globs": ["**/*.md"]}], ids=["names", "globs"])
def test_markdownlint_cli2_never_writes(given, top):
    configs = {".markdownlint-cli2.jsonc": top, "pkg/.markdownlint-cli2.yaml": "fix: true\n"}
    assert_only(given(configs | {"a.md": "# A\n", "pkg/a.md": BAD_HEADING}), "pkg/a.md")


@versions("markdownlint-cli2")
def test_markdownlint_cli2_behind_a_shim(given):
    project = given({".markdownlint-cli2.jsonc": {}, "a.md": BAD_HEADING})
    shim = project.scratch / "shims/markdownlint-cli2"
    shim.parent.mkdir()
    shim.write_text(f'#!/bin/sh\nexec "{TOOLS}/bin/markdownlint-cli2" "$@"\n')
    shim.chmod(0o755)
    project.env["PATH"] = f"{shim.parent}{os.pathsep}{project.env['PATH']}"
    assert found(project) == ["a.md"]


@only("markdownlint-cli2", "0.14")
def test_markdownlint_cli2_that_read_no_input_is_not_clean(given):
    assert_fails(given({".markdownlint.json": {}, "a.md": BAD_HEADING}), "0.15", "a.md")


@versions("standard")
def test_standard_keeps_to_its_default_ignores(given):
    files = dict.fromkeys(["a.js", "a.min.js", "vendor/a.js"], VAR)
    project = given({"package.json": {"standard": {}}} | files)
    assert_only(project, "a.js", "a.min.js", "vendor/a.js")


@versions("xo")
def test_xo_lints_typescript_that_no_tsconfig_covers(given):
    package = {"type": "module", "devDependencies": {"xo": "^1.2.1"}}
    types = {"good.d.ts": "export type A = string;\n", "bad.d.ts": "export type b = string;\n"}
    assert found(given({"package.json": package} | types)) == ["bad.d.ts"]


@versions("cspell")
def test_cspell_keeps_to_its_files(given):
    files = dict.fromkeys(["src/a.txt", "a.txt"], "zzqqx\n")
    assert_only(given({"cspell.json": {"files": ["src/**"]}} | files), "src/a.txt", "a.txt")


@versions("cspell")
def test_cspell_fails_without_a_dictionary(given):
    own = {"dictionaryDefinitions": [{"name": "own", "path": "./own.txt"}], "dictionaries": ["own"]}
    assert_fails(given({"cspell.json": own, "a.txt": "zzqqx\n"}), "own.txt", "a.txt")


MANY = [
    ("alex", ".md", "He is a chairman.\n"),
    ("biome", ".js", DEBUGGER),
    ("cspell", ".txt", "zzqqx\n"),
    ("htmlhint", ".html", "<P></P>\n"),
    ("jshint", ".js", DEBUGGER),
    ("markdownlint", ".md", BAD_HEADING),
    ("markdownlint-cli2", ".md", BAD_HEADING),
    ("oxlint", ".js", DEBUGGER),
    ("standard", ".js", DEBUGGER),
    ("write-good", ".md", "It was written.\n"),
    ("xo", ".js", DEBUGGER),
]


@pytest.mark.all
@pytest.mark.parametrize(
    ("given", "ending", "text"),
    [pytest.param((preset, None), *rest, id=preset) for preset, *rest in MANY],
    indirect=["given"],
)
def test_a_folder_takes_one_process(given, ending, text):
    assert starts(given({f"src/file{n}{ending}": text for n in range(40)})) == 1


@versions("prettier")
def test_prettier_formats_mdx(given):
    project = given({".prettierrc": {}})
    config = project.scratch / "user.yaml"
    config.write_text(json.dumps({"trusted": [str(project.root), str(project.root.resolve())]}))
    server = Client([LINTMUX, "-c", config], project.env, project.root, cwd=project.scratch)
    try:
        server.initialize()
        file = server.open("a.mdx", "*  a\n", "mdx")
        params = file.identifier | {"options": {"tabSize": 2, "insertSpaces": True}}
        assert apply_edits(file.text, server.request("textDocument/formatting", params)) == "- a\n"
    finally:
        server.kill()
