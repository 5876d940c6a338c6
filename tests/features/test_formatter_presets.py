"""The formatter presets with the real formatters, and which of them detection chooses."""

import shutil
import sys
import tomllib

import pytest

from feature_requests import format_edits, formatted, formatter
from format_sweep_tools import FORMATTERS
from full_pipe import with_full_pipes
from harness import REPOSITORY
from preset_case import format_cases

FOLDER = REPOSITORY / "tests/presets/cases"
PRESETS = {case.name: case for case in format_cases()}
CASES = {name: case.settings for name, case in PRESETS.items()}
INSTALLED = tomllib.loads((REPOSITORY / "tests/needs/features.toml").read_text())["cases"]
PYTHON = ["black", "isort", "ruff", "yapf"]


@pytest.fixture(autouse=True)
def environment_of_the_case(request, box):
    case = PRESETS[request.getfixturevalue("name")] if "name" in request.fixturenames else None
    if case:
        box.env |= case.env
    yield
    if case:
        case.tear_down(box.root, box.env)


def marks(name):
    return [] if name in [*INSTALLED, "rustfmt"] else pytest.mark.all


def each(key):
    names = [name for name, case in CASES.items() if key in case["format"]]
    return pytest.mark.parametrize("name", [pytest.param(n, marks=marks(n)) for n in names])


def each_config(rows):
    cases = [pytest.param(name, files, id=name, marks=marks(name)) for name, files in rows]
    return pytest.mark.parametrize(("name", "files"), cases)


def open_sample(box, name, text=None):
    """Opens the case's sample as an unsaved buffer, in a folder whose name is awkward."""
    shutil.copytree(FOLDER / name, box.root / "my café")
    sample = box.root / "my café" / CASES[name]["file"]
    text = text or sample.read_text(encoding="utf-8")
    sample.write_text("")
    server = box.start({"languages": {"demo": [name]}})
    return server.open(sample, text, saved=False)


def test_every_formatter_that_takes_a_range_is_tried_with_one():
    for name, case in CASES.items():
        assert "output" in case["format"], name
        assert ("range" in case["format"]) == PRESETS[name].preset.get("format-can-range", False), (
            name
        )


@each("output")
def test_it_follows_the_projects_config_and_writes_nothing(box, name):
    file = open_sample(box, name)
    before, expected = box.files(), CASES[name]["format"]["output"]
    assert formatted(file) == expected, file.client.unread_messages()
    file.set(file.text.replace("\n", "\r\n"))
    assert formatted(file) == expected.replace("\n", "\r\n")
    assert box.files() == before


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=marks(name)) for name in CASES if PRESETS[name].is_from_npm]
)
def test_no_output_is_lost_to_a_full_pipe(box, name):
    """A preset that fails here needs `blocking-output`."""
    box.env |= with_full_pipes(box.top)
    file = open_sample(box, name)
    assert formatted(file) == CASES[name]["format"]["output"], file.client.unread_messages()


@each("range")
def test_it_formats_a_range_alone(box, name):
    case = CASES[name]["format"]
    assert formatted(open_sample(box, name), case["range"]) == case["range-output"]


@each("syntax-error")
def test_a_syntax_error_changes_nothing(box, name):
    file = open_sample(box, name, CASES[name]["format"]["syntax-error"])
    assert format_edits(file) == []
    assert file.client.message().startswith(f"lintmux: {name} failed with exit code")


def open_in_project(box, name, files, folder):
    """Opens a copy of the sample in `folder`, with `files` added to those of the case."""
    box.git("init", "--quiet", "--template=")
    shutil.copytree(FOLDER / name, box.root, dirs_exist_ok=True)
    sample = box.root / CASES[name]["file"]
    text = sample.read_text(encoding="utf-8")
    for file, more in files.items():
        path = box.root / file
        if more is None:
            path.unlink()
        else:
            box.write(file, more.replace("<own>", path.read_text() if path.exists() else ""))
    server = box.start({"languages": {"demo": [name]}})
    return server.open(f"{folder}/{CASES[name]['file']}", text)


PRINTING = 'console.log("Loading");\nmodule.exports = { singleQuote: true };\n'
MIX_PLUGIN = {
    ".formatter.exs": "[plugins: [Own], locals_without_parens: [say: 1]]\n",
    "mix.exs": 'defmodule M do use Mix.Project; def project, do: [app: :m, version: "1.0.0"] end',
    "lib/own.ex": "defmodule Own do def features(_), do: []; def format(text, _), do: text end",
}
# `<own>` is the text of the case's own file, and None removes that file.
MEDDLING = [
    ("black", {"pyproject.toml": "<own>diff = true\n"}),
    ("black", {"pyproject.toml": "<own>diff = true\ncolor = true\nexclude = 'gen'\n"}),
    ("black", {"pyproject.toml": "<own>check = true\n"}),
    ("black", {"pyproject.toml": "<own>verbose = true\n"}),
    ("black", {"pyproject.toml": "<own>cache-dir = 'cache'\n"}),
    (
        "cmake-format",
        {".cmake-format.json": None, ".cmake-format.py": "print('Loading')\ntab_size = 3\n"},
    ),
    ("isort", {".isort.cfg": "<own>verbose = True\n"}),
    ("isort", {".isort.cfg": "<own>sort_reexports = true\n"}),
    ("isort", {".isort.cfg": "<own>atomic = true\noverwrite_in_place = true\n"}),
    ("mix-format", {".formatter.exs": 'IO.puts("Loading")\n<own>'}),
    ("mix-format", MIX_PLUGIN),
    ("prettier", {".prettierrc": None, "prettier.config.cjs": PRINTING}),
    (
        "prettier",
        {
            ".prettierrc": None,
            ".prettierrc.cjs": 'module.exports = require("./shared.cjs");\n',
            "shared.cjs": PRINTING,
        },
    ),
    ("ruff-format", {"ruff.toml": 'fix = true\ncache-dir = "cache"\n<own>'}),
    ("rustfmt", {"rustfmt.toml": '<own>emit_mode = "Diff"\nmake_backup = true\n'}),
]
BIOME = '{"javascript": {"formatter": {"quoteStyle": "single"}}, %s}'
EXCLUDING = [
    ("biome-format", {"biome.json": BIOME % '"files": {"includes": ["**", "!pkg/gen"]}'}),
    (
        "biome-format",
        {
            "biome.json": BIOME
            % '"overrides": [{"includes": ["pkg/gen/**"], "formatter": {"enabled": false}}]'
        },
    ),
    ("black", {"pyproject.toml": "<own>force-exclude = '/gen/'\n"}),
    ("black", {"pyproject.toml": "<own>extend-exclude = '''\n(\n  ^/pkg/gen/\n)\n'''\n"}),
    ("black", {"pyproject.toml": "<own>exclude = 'gen'\n"}),
    ("black", {"pyproject.toml": "<own>exclude = 'gen'\ncheck = true\n"}),
    ("clang-format", {".clang-format-ignore": "pkg/gen/*\n", "pkg/.clang-format": ""}),
    ("isort", {".isort.cfg": "<own>skip = gen\n"}),
    ("isort", {".isort.cfg": "<own>skip_glob = pkg/gen/*\nverbose = true\n"}),
    ("isort", {".isort.cfg": "<own>skip_gitignore = true\n", ".gitignore": "gen\n"}),
    ("prettier", {".prettierignore": "pkg/gen\n", "pkg/.prettierrc": "{}"}),
    ("prettier", {".gitignore": "gen/\n", "pkg/.prettierrc": "{}"}),
    ("ruff-format", {"ruff.toml": '<own>exclude = ["pkg/gen/*"]\n'}),
    ("ruff-format", {"ruff.toml": 'extend-exclude = ["pkg"]\n<own>', "pkg/gen/ruff.toml": ""}),
    ("rustfmt", {"rustfmt.toml": '<own>ignore = ["pkg/gen"]\n'}),
    ("shfmt", {".editorconfig": "<own>[pkg/gen/**]\nignore = true\n"}),
    ("shfmt", {".editorconfig": "<own>[pkg/gen/**]\nignore = true\n", "pkg/.editorconfig": ""}),
    ("stylua", {".styluaignore": "pkg/gen/\n", "pkg/stylua.toml": ""}),
    ("taplo-format", {"taplo.toml": 'exclude = ["pkg/gen/**"]\n<own>'}),
    ("taplo-format", {"taplo.toml": 'include = ["*id*/*.toml"]\n<own>'}),
    ("yapf", {".yapfignore": "pkg/gen/*.py\n", "pkg/.style.yapf": "[style]\n"}),
    ("yapf", {".yapfignore": "p*.py\n"}),
    ("yapf", {"pyproject.toml": '[tool.yapfignore]\nignore_patterns = ["pkg/gen"]\n'}),
]


@each_config(MEDDLING + EXCLUDING)
def test_no_config_spoils_the_text_or_makes_it_write(box, name, files):
    file = open_in_project(box, name, files, "[id] é")
    box.write(file.path.with_stem("neighbour"), file.text)
    before = box.files(), set(box.root.rglob("*"))
    case = CASES[name]["format"]
    assert formatted(file) == case["output"], file.client.unread_messages()
    if "range" in case:
        assert formatted(file, case["range"]) == case["range-output"]
    file.set(case["output"])
    assert format_edits(file) == []
    if "syntax-error" in case:
        file.set(case["syntax-error"])
        assert format_edits(file) == []
        assert file.client.message().startswith(f"lintmux: {name} failed with exit code")
    assert (box.files(), set(box.root.rglob("*"))) == before


@each_config(EXCLUDING)
def test_an_excluded_file_gets_no_edit_and_no_message(box, name, files):
    assert format_edits(open_in_project(box, name, files, "pkg/gen")) == []


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("isort", "\ufeffimport sys\nimport os\n", "\ufeffimport os\nimport sys\n"),
        pytest.param("yapf", 'a  = """b  \n"""\n', 'a = """b  \n"""\n', marks=marks("yapf")),
    ],
)
def test_what_a_tool_gets_wrong_on_standard_input(box, name, text, expected):
    assert formatted(open_sample(box, name, text)) == expected


@pytest.mark.all
def test_mdformat_leaves_an_excluded_file(box):
    file = open_in_project(box, "mdformat", {".mdformat.toml": 'exclude = ["gen/**"]\n'}, "gen")
    assert format_edits(file) == []
    # With an older Python it refuses the config, as it does by hand.
    if sys.version_info < (3, 13):
        assert "only available on Python 3.13" in file.client.message()


@each_config((tool.name, tool.nested) for tool in FORMATTERS if tool.nested)
def test_the_nearest_config_holds(box, name, files):
    """The top has another style, and the package has the case's."""
    box.git("init", "--quiet", "--template=")
    for file, text in files.items():
        box.write(file, text.replace('"root": false, ', ""))
    assert formatted(open_sample(box, name)) == CASES[name]["format"]["output"]


def sign(box, *programs):
    """Stand-ins that add their name to the text. As linters, they find nothing."""
    for program in programs:
        box.program(program, f'[ "$1" = check ] || {{ cat; echo {program}; }}')


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({}, []),
        ({"ruff.toml": ""}, ["ruff"]),
        ({"pyproject.toml": "[tool.black]\n[tool.isort]\n"}, ["isort", "black"]),
        ({"pyproject.toml": "[tool.black]\n[tool.ruff.lint]\n"}, ["black"]),
        ({"ruff.toml": "", ".style.yapf": ""}, ["yapf"]),
        ({"pyproject.toml": "[tool.black]\n", "sub/ruff.toml": ""}, ["ruff"]),
    ],
)
def test_detection_chooses_one_formatter_of_a_group(box, files, expected):
    sign(box, *PYTHON)
    for name, text in files.items():
        box.write(name, text)
    server = box.start({"trusted": [str(box.root)]})
    file = server.open("sub/a.py", '"""Text."""\n', "python")
    assert formatted(file).split()[1:] == expected


@pytest.mark.parametrize("own", ["yapf", formatter("cat; echo yapf")])
def test_a_listed_formatter_replaces_the_detected_one(box, own):
    sign(box, *PYTHON)
    box.write("pyproject.toml", "[tool.black]\n[tool.isort]\n")
    server = box.start({"languages": {"python": ["auto", own]}})
    assert formatted(server.open("a.py", "x\n", "python")).split() == ["x", "isort", "yapf"]


def test_a_detected_formatter_that_loads_project_code_waits_for_trust(box):
    sign(box, "prettier")
    box.write("prettier.config.js", "")
    server = box.start()
    file = server.open("a.graphql", "x\n", "graphql")
    server.next("window/showMessageRequest")
    assert formatted(file) == "x\n"
    assert "prettier did not format: it can run the project's code" in server.message()
    server.execute("lintmux.trustProject")
    assert formatted(file) == "x\nprettier\n"


def test_check_does_not_mind_a_formatter_that_is_missing_or_untrusted(box):
    sign(box, "prettier")
    box.write("prettier.config.js", "")
    box.write(".mdformat.toml", "")
    box.configure({"tools": {"mdformat": {"programs": "absent", "languages": "graphql"}}})
    done = box.run("check", box.write("a.graphql", "x\n"))
    assert done.returncode == 0, done.stderr
    assert "prettier" not in done.stderr
    assert "mdformat" not in done.stderr


BATCHED = [name for name, case in PRESETS.items() if "format-batch-command" in case.preset]


@pytest.mark.parametrize("name", [pytest.param(name, marks=marks(name)) for name in BATCHED])
def test_a_batch_spares_the_formatted_files_their_runs_and_hides_no_other(box, name):
    shutil.copytree(FOLDER / name, box.root, dirs_exist_ok=True)
    sample, case, log = box.root / CASES[name]["file"], CASES[name]["format"], box.top / "log"
    ugly, folder = sample.read_text(encoding="utf-8"), sample.parent / "many"
    texts = {"tidy1": case["output"], "tidy2": case["output"], "c d": ugly, "[e]": ugly}
    for stem, text in texts.items():
        box.write(folder / stem / sample.name, text)
    box.configure({"auto": False, "languages": {"=": name}, "log-file": str(log), "log-level": 2})

    def check():
        done = box.run("format", "--check", "--no-cache", "--trust", "--jobs", "1", cwd=folder)
        return done.returncode, sorted(done.stdout.splitlines())

    before, changed = box.files(), [f"[e]/{sample.name}", f"c d/{sample.name}"]
    assert check() == (1, changed)
    assert ("on 3 files" in log.read_text(), "tidy" in log.read_text()) == (True, False)
    assert box.files() == before
    if "syntax-error" in case:
        box.write(folder / "tidy2" / sample.name, case["syntax-error"])
        assert check() == (2, changed)
