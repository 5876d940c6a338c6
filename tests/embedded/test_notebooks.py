"""A notebook's code cells are one program, and a fix changes only its own bytes."""

import json
import subprocess

import pytest


def notebook(*sources, language="python", outputs=(), **layout):
    """A source that starts with `#md` is a Markdown cell."""

    def cell(source):
        lines = source.splitlines(keepends=True)
        if source.startswith("#md"):
            return {"cell_type": "markdown", "metadata": {}, "source": lines}
        more = {"execution_count": 1, "outputs": list(outputs)}
        return {"cell_type": "code", "metadata": {}, "source": lines} | more

    metadata = {"language_info": {"name": language}}
    whole = {"cells": [cell(each) for each in sources], "metadata": metadata}
    return json.dumps(whole | {"nbformat": 4, "nbformat_minor": 4}, **({"indent": 1} | layout))


def sources(text):
    return ["".join(cell["source"]) for cell in json.loads(text)["cells"]]


def marked(box, finding):
    line = (box.root / finding["file"]).read_text().split("\n")[finding["line"] - 1]
    return line[finding["column"] - 1 : finding["end_column"] - 1]


@pytest.mark.parametrize("tool", ["ruff", "flake8", "pyflakes", "pylint", "mypy"])
@pytest.mark.parametrize("path", ["n.ipynb", "."])
def test_a_finding_is_in_the_file_and_names_its_cell(box, tool, path):
    box.write("n.ipynb", notebook("X = 1", "#md\nTitle", 'print(X)\nprint("é\\n", missing)\n'))
    (found,) = box.check("--trust", "--tool", tool, path)
    assert (found["cell"], found["cell_line"], marked(box, found)) == (3, 2, "missing")
    assert '2 | print("é\\n", missing)' in box.run("check", "--trust", "--tool", tool, path).stdout


@pytest.mark.parametrize("tool", ["flake8", "pyflakes", "mypy"])
def test_magics_and_the_joining_give_no_finding_and_hide_no_use(box, tool):
    cells = [
        "%matplotlib inline\nimport os\nimport sys\nimport re\nimport math\nimport json",
        "def f():\n    !ls {os.curdir} \\\n      -l\n    return (1\n            % 2)",
        "files = !ls json\n%timeit -n 1 sys.exit\n%time y = f()\nre.match?\nimport abc",
        "%%bash -s $math\nif [ -z x ]; then echo; fi",
        '%%time\ntext = """\n%not magic\n"""\ndisplay(files, y, text, abc);',
    ]
    box.write("n.ipynb", notebook(*cells))
    found = [(each["cell"], each["cell_line"]) for each in box.check("--trust", "--tool", tool)]
    assert found == ([] if tool == "mypy" else [(1, 6)])


@pytest.mark.parametrize("layout", [{}, {"indent": None}, {"indent": "\t", "ensure_ascii": False}])
def test_a_fix_gives_ruffs_cells_and_keeps_all_other_bytes(box, layout):
    box.write("ruff.toml", 'lint.select = ["F", "I"]\n')
    cells = [
        'import sys, re\nimport os\n\nprint(f"é", sys, re)',
        "#md\nimport os",
        "x = 1\nimport abc",
    ]
    options = {"outputs": [{"output_type": "stream", "name": "stdout", "text": "é"}]} | layout
    ours = box.write("n.ipynb", notebook(*cells, **options))
    theirs = box.write(box.top / "n.ipynb", ours.read_text())
    command = ["ruff", "check", "--fix", "--no-cache", "--config", "ruff.toml", theirs]
    subprocess.run(command, cwd=box.root, env=box.env, check=True, capture_output=True)
    assert box.check("--fix", "n.ipynb") == []
    assert sources(ours.read_text()) == sources(theirs.read_text()) != cells
    assert ours.read_text() == notebook(*sources(theirs.read_text()), **options)


def test_any_tool_gets_the_kernels_language_and_no_outputs(box):
    box.program("count", 'echo "-:1:$(wc -c) bytes"')
    box.configure({"languages": {"r": [{"lint-command": "count", "lint-stdin": True}]}})
    box.write("n.ipynb", notebook("x <- 1", language="R", outputs=[{"text": "x" * (11 << 20)}]))
    assert [each["message"] for each in box.check()] == ["7 bytes"]


@pytest.mark.parametrize(
    "text", ['{"cells": [', "{}", '{"cells": [{"cell_type": "code", "source": 1}]}']
)
def test_a_broken_notebook_is_a_finding(box, text):
    box.write("n.ipynb", text)
    assert [each["tool"] for each in box.check()] == ["notebook-syntax"]


def test_a_directive_in_a_cell_holds(box):
    box.write("n.ipynb", notebook("print(a)  # lintmux: disable-line F821\nprint(b)"))
    assert [each["cell_line"] for each in box.check("--tool", "ruff")] == [2]


def test_the_projects_own_lint_takes_a_notebook_only_where_its_tool_does(box):
    box.write("n.ipynb", notebook("print(a)"))
    box.write(".flake8", "[flake8]\n")
    assert box.check("--trust", "--project") == []
    box.write(
        ".pre-commit-config.yaml", {"repos": [{"repo": "x", "hooks": [{"id": "ruff-check"}]}]}
    )
    assert [each["tool"] for each in box.check("--trust", "--project")] == ["ruff"]


@pytest.mark.parametrize("tool", ["ruff", "flake8"])
def test_the_editor_marks_and_edits_the_cell(box, tool):
    client = box.start({"languages": {"python": [tool]}})
    uri = box.write("n.ipynb", notebook()).as_uri()

    def cell(name):
        return f"vscode-notebook-cell:{uri[5:]}#{name}"

    def opened(texts):
        listed = [{"kind": 2, "document": cell(name)} for name in texts]
        more = {"languageId": "python", "version": 1}
        return listed, [{"uri": cell(name), "text": text} | more for name, text in texts.items()]

    def change(cells):
        params = {"notebookDocument": {"uri": uri, "version": 2}, "change": {"cells": cells}}
        client.notify("notebookDocument/didChange", params)

    listed, items = opened({"a": "x = 1", "b": 'print(x)\nprint("😀", y)'})
    header = {"uri": uri, "notebookType": "jupyter-notebook", "version": 1, "cells": listed}
    client.notify(
        "notebookDocument/didOpen", {"notebookDocument": header, "cellTextDocuments": items}
    )
    (found,) = client.diagnostics(cell("b"))
    assert found["range"] == {
        "start": {"line": 1, "character": 12},
        "end": {"line": 1, "character": 13},
    }

    params = {
        "textDocument": {"uri": cell("b")},
        "range": found["range"],
        "context": {"diagnostics": []},
    }
    action = client.request("textDocument/codeAction", params)[0]
    assert action["title"] == "Suppress F821 on this line"
    assert cell("b") in json.dumps(action["edit"])
    assert '"  # noqa: F821"' in json.dumps(action["edit"])

    listed, items = opened({"c": "y = 2"})
    change(
        {"structure": {"array": {"start": 1, "deleteCount": 0, "cells": listed}, "didOpen": items}}
    )
    client.diagnostics(cell("b"), lambda all: all == [])
    change(
        {
            "textContent": [
                {"document": {"uri": cell("a"), "version": 2}, "changes": [{"text": "x = z"}]}
            ]
        }
    )
    client.diagnostics(cell("a"))
    client.notify(
        "notebookDocument/didClose", {"notebookDocument": {"uri": uri}, "cellTextDocuments": []}
    )
    client.diagnostics(cell("a"), lambda all: all == [])


@pytest.mark.parametrize("tool", ["ruff", "flake8"])
def test_an_option_is_set_for_a_range_of_cells(box, tool):
    box.write("ruff.toml", 'lint.select = ["E501"]\nline-length = 60\n')
    box.write(".flake8", "[flake8]\nselect = E501\nmax-line-length = 60\n")
    option = f"{tool}:{'line-length' if tool == 'ruff' else 'max-line-length'}"
    long = "x = " + " + ".join("1" * 20)
    set_, restore = f"# lintmux: set {option} 99\n", f"# lintmux: restore {option}\n"
    box.write("n.ipynb", notebook(long, set_ + long, long, restore + long))
    assert [each["cell"] for each in box.check("--trust", "--tool", tool)] == [1, 4]
