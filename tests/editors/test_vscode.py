"""What only the VS Code extension does."""

import io
import json
import zipfile

import pytest

from drivers.editor import eventually, family
from drivers.vscode import VSCode, packaged
from harness import BINARY

pytestmark = pytest.mark.all

SCRIPT = "#!/bin/sh\necho $1\ncd there\n"


def servers(code):
    return [id for id, args in family(code.pid).items() if args.endswith("bin/lintmux")]


def test_the_package_holds_the_programs_own_schema(box):
    with zipfile.ZipFile(io.BytesIO(packaged())) as vsix:
        [entry] = json.loads(vsix.read("extension/package.json"))["contributes"]["yamlValidation"]
        schema = vsix.read("extension/" + entry["url"].removeprefix("./"))
    assert ".lintmux.yaml" in entry["fileMatch"]
    assert json.loads(schema) == json.loads(box.run("schema").stdout)


def test_a_workspace_has_no_say_until_it_is_trusted(box):
    # Its name is also a glob that matches its neighbour.
    box.root = box.top / "work[a-z]"
    ran = box.top / "ran"
    ran.mkdir()

    def tool(name):
        return {"lint-command": f"touch {ran / name}; : ${{INPUT}}"}

    for name in ("own", ".venv/bin/lintmux"):
        box.program(box.root / name, f'touch {ran / "program"}; exec {BINARY} "$@"')
    settings = {"trusted": ["/"], "languages": {"sh": ["auto", tool("settings")]}}
    box.write(".vscode/settings.json", {"lintmux.path": "./own", "lintmux.settings": settings})
    box.write(".lintmux.yaml", {"languages": {"sh": ["inherit", tool("config")]}})
    box.write("run.sh", SCRIPT)
    with VSCode(box, trusted=False) as code:
        code.open("run.sh")
        code.expect(("SC2086", "$1"), ("SC2164", "cd there"))
        code.page.get_by_text("held back").first.wait_for()
        assert list(ran.iterdir()) == []

        code.command("workbench.trust.manage")
        code.page.get_by_role("button", name="Trust", exact=True).click()
        eventually(lambda: {file.name for file in ran.iterdir()}, lambda names: len(names) == 3)


def test_trust_covers_the_folder_and_no_neighbour(box):
    box.root = box.top / "work[a-z]"
    for folder in (box.root, box.top / "works"):
        tool = {"lint-command": f"touch {folder.parent}/ran-{len(folder.name)}; : ${{INPUT}}"}
        box.write(folder / ".lintmux.yaml", {"languages": {"sh": ["inherit", tool]}})
        box.write(folder / "run.sh", SCRIPT)
    with VSCode(box) as code:
        code.open("run.sh")
        eventually((box.top / "ran-9").exists)
        code.open(box.top / "works/run.sh")
        code.page.get_by_text("works is not trusted").first.wait_for()
        assert not (box.top / "ran-5").exists()


def test_settings_restart_and_doctor(box):
    box.write("run.sh", SCRIPT)
    with VSCode(box, {"lintmux.settings": {"rules": {"SC2086": "off"}}}) as code:
        code.open("run.sh")
        code.expect(("SC2164", "cd there"))
        code.api("await vscode.workspace.getConfiguration('lintmux').update('settings', {}, true);")
        code.expect(("SC2086", "$1"), ("SC2164", "cd there"))

        [before] = servers(code)
        code.command("lintmux.restart")
        eventually(lambda: servers(code), lambda now: len(now) == 1 and now != [before])
        code.expect(("SC2086", "$1"), ("SC2164", "cd there"))
        code.command("lintmux.toggleTool", "shellcheck")
        code.expect()

        code.command("lintmux.doctor")
        assert "shellcheck" in code.text()
        assert "(trusted)" in code.text()


def test_a_missing_program_is_explained_and_can_be_tried_again(box):
    box.write("run.sh", SCRIPT)
    with VSCode(box, {"lintmux.path": "~/later"}) as code:
        code.open("run.sh")
        code.page.get_by_text('"~/later", which is not a program').first.wait_for()
        (box.home / "later").symlink_to(BINARY)
        code.page.get_by_role("button", name="Try Again").click()
        code.expect(("SC2086", "$1"), ("SC2164", "cd there"))


def test_a_notebooks_cell_is_marked_and_fixed(box):
    def cell(kind, source):
        more = {"outputs": [], "execution_count": None} if kind == "code" else {}
        return {"cell_type": kind, "metadata": {}, "source": source} | more

    cells = [
        cell("code", "%pwd\nx = 1"),
        cell("markdown", "# T"),
        cell("code", 'print(x, f"é", y)'),
    ]
    metadata = {"language_info": {"name": "python"}}
    box.write("ruff.toml", 'lint.select = ["F"]\n')
    box.write("n.ipynb", {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 4})
    cells = "vscode.window.activeNotebookEditor.notebook.getCells().map((cell) => cell.document)"
    marks = f"""return {cells}.map((cell) =>
        vscode.languages.getDiagnostics(cell.uri).map(({{ range }}) => cell.getText(range)));"""
    with VSCode(box) as code:
        path = json.dumps(str(box.root / "n.ipynb"))
        notebook = f"await vscode.workspace.openNotebookDocument(vscode.Uri.file({path}))"
        code.api(f"await vscode.window.showNotebookDocument({notebook});")
        eventually(lambda: code.api(marks), lambda now: now == [[], [], ['f"é"', "y"]])

        code.api(f"""
            const edit = new vscode.WorkspaceEdit();
            edit.insert({cells}[0].uri, new vscode.Position(1, 0), "y = ");
            await vscode.workspace.applyEdit(edit);""")
        eventually(lambda: code.api(marks), lambda now: now == [[], [], ['f"é"']])

        fixed = code.api(f"""
            const cell = {cells}[2];
            const [action] = await vscode.commands.executeCommand(
                "vscode.executeCodeActionProvider", cell.uri, new vscode.Range(0, 10, 0, 10),
                "quickfix", 1);
            await vscode.workspace.applyEdit(action.edit);
            return cell.getText();""")
        assert fixed == 'print(x, "é", y)'
        eventually(lambda: code.api(marks), lambda now: now == [[], [], []])
