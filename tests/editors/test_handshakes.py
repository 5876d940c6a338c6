"""Replays the `initialize` requests that eleven real clients sent."""

import json
import os
from pathlib import Path

import pytest

HANDSHAKES = sorted(Path(__file__).with_name("handshakes").glob("*.json"))
SHELL_IDS = {"helix": "bash", "kate": "bash", "lsp": "shellscript", "vscode": "shellscript"}


@pytest.mark.parametrize("recording", HANDSHAKES, ids=lambda path: path.stem)
def test_a_client_gets_marks_and_only_edits_that_it_can_apply(box, recording):
    params = json.loads(recording.read_text().replace("/project", str(box.root)))
    server = box.spawn()
    declared = server.request("initialize", params | {"processId": os.getpid()})["capabilities"]
    server.notify("initialized", {})
    if params["capabilities"].get("workspace", {}).get("configuration"):
        server.answer(server.next("workspace/configuration"), [None])
    assert declared.get("positionEncoding", "utf-16") == "utf-16"
    assert "save" in declared["textDocumentSync"]

    language = SHELL_IDS.get(recording.stem.split("-")[0], "sh")
    file = server.open("run.sh", '#!/bin/sh\nset -e\necho "é😀" $1\n', language)
    [mark] = file.expect("$1")

    able = params["capabilities"].get("workspace", {}).get("workspaceEdit", {})
    for action in file.actions(mark):
        changes = action.get("edit", {}).get("documentChanges", [])
        # Neovim declares that it creates files, which only `documentChanges` can say.
        assert not changes or able.get("documentChanges") or able.get("resourceOperations")
        kinds = {change["kind"] for change in changes if "kind" in change}
        assert kinds <= set(able.get("resourceOperations", []))

    file.apply(file.action("Suppress SC2086 on this line", mark))
    file.expect()
    assert "# shellcheck disable=SC2086\necho" in file.text
