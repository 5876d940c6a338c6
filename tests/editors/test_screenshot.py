"""The scene of docs/screenshot.png, which tests/editors/screenshot saves."""

import os

import pytest

from drivers.editor import eventually
from drivers.vscode import VSCode

SOURCE = '''\
def total(prices: list[int]) -> int:
    """Add up what we recieve."""
    return sum(prices)


print(total("12.50"), f"euros")
'''
LOOK = {
    "workbench.colorTheme": "Default Dark Modern",
    "workbench.activityBar.location": "hidden",
    "workbench.statusBar.visible": False,
    "breadcrumbs.enabled": False,
    "editor.minimap.enabled": False,
    "editor.lightbulb.enabled": "off",
    "editor.occurrencesHighlight": "off",
    "editor.fontFamily": "DejaVu Sans Mono",
    "editor.fontSize": 15,
}


@pytest.mark.all
def test_three_linters_share_one_file_and_one_menu(box):
    box.write("pyproject.toml", "[tool.codespell]\n[tool.mypy]\n[tool.ruff]\n")
    box.write("shop.py", SOURCE)
    with VSCode(box, LOOK) as code:
        code.page.set_viewport_size({"width": 860, "height": 600})
        code.open("shop.py")
        eventually(code.marks, lambda marks: {"F541", "recieve", "arg-type"} <= dict(marks).keys())
        for command in ("action.closeSidebar", "actions.view.problems"):
            code.command(f"workbench.{command}")
        code.page.locator(".markers-panel").get_by_text("arg-type").wait_for()
        code.open("shop.py")
        code.menu('f"euros"').get_by_text("Suppress F541 on this line").wait_for()
        top = code.page.locator(".part.editor").bounding_box()["y"]
        last = code.page.locator(".markers-panel .monaco-list-row").last.bounding_box()
        clip = {"x": 0, "y": top, "width": 860, "height": last["y"] + last["height"] + 10 - top}
        file = os.environ.get("LINTMUX_SCREENSHOT", box.top / "screenshot.png")
        code.page.screenshot(path=file, clip=clip)
