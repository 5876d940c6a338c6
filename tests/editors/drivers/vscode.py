"""VS Code, as code-server in Chromium. Menus are clicked, and state is read through the API."""

import contextlib
import functools
import json
import re
import shlex
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path
from urllib.parse import quote

from harness import BINARY, REPOSITORY
from harness.client import PATIENCE

from .editor import SHIPPED, Editor, eventually, family, processes

SETTINGS = {
    "workbench.startupEditor": "none",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "security.workspace.trust.startupPrompt": "never",
    "chat.disableAIFeatures": True,
    "files.autoSave": "off",
    "git.enabled": False,
}
MARKS = """
return vscode.languages.getDiagnostics(editor.document.uri)
  .map((mark) => [mark.code?.value ?? mark.code ?? null, editor.document.getText(mark.range)]);
"""


@functools.cache
def packaged():
    """The .vsix, as the shipped script builds it."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "lintmux.vsix"
        subprocess.run(["env", f"LINTMUX={BINARY}", SHIPPED / "vscode/package", file], check=True)
        return file.read_bytes()


class VSCode(Editor):
    def __init__(self, box, settings=None, *, trusted=True, install=None):
        """`install` is a shell line to install the extension with, from the repository's top."""
        # Only `tests/run --all` installs it.
        from playwright import sync_api

        super().__init__(box)
        self.timeout_error = sync_api.TimeoutError
        data, extensions = box.home / "data", box.home / "extensions"
        box.write(data / "User/settings.json", SETTINGS | (settings or {}))
        shutil.copytree(Path(__file__).with_name("vscode_probe"), extensions / "test.probe-0.0.0")
        # VS Code takes its PATH from a login shell.
        box.write(box.home / ".profile", f"export PATH={shlex.quote(box.env['PATH'])}\n")
        self.socket = box.top / "probe"
        env = box.env | {"PROBE_SOCKET": str(self.socket), "EXTENSIONS_GALLERY": "{}"}
        command = ["code-server", "--user-data-dir", data, "--extensions-dir", extensions]
        if install:
            box.program("code", f'exec {shlex.join(map(str, command))} "$@"')
            # npm keeps its settings and its cache in the real home.
            real = {"HOME": str(Path.home()), "XDG_CONFIG_HOME": str(box.home / ".config")}
            subprocess.run(["sh", "-c", install], cwd=REPOSITORY, env=env | real, check=True)
        else:
            vsix = box.write(box.top / "lintmux.vsix", packaged())
            subprocess.run([*command, "--install-extension", vsix], env=env, check=True)

        command += ["--auth=none", "--bind-addr=127.0.0.1:0"]
        command += ["--disable-telemetry", "--disable-update-check"]
        command += ["--disable-workspace-trust"] if trusted else []
        log = box.top / "log"
        with log.open("w") as output:
            self.process = subprocess.Popen(
                command, env=env, cwd=box.home, stdout=output, stderr=output
            )
        self.pid = self.process.pid
        self.playwright = sync_api.sync_playwright().start()
        try:
            self._connect(eventually(lambda: re.search(r"http://[\d.:]+/", log.read_text()))[0])
        except BaseException:
            self.__exit__()
            raise

    def api(self, body):
        with socket.socket(socket.AF_UNIX) as connection:
            connection.settimeout(PATIENCE)
            connection.connect(str(self.socket))
            connection.sendall(body.encode())
            connection.shutdown(socket.SHUT_WR)
            reply = json.loads(connection.makefile("rb").read())
        assert "error" not in reply, reply["error"]
        return reply["value"]

    def command(self, *words):
        self.api(f"await vscode.commands.executeCommand(...{json.dumps(words)});")

    def open(self, name):
        path = json.dumps(str(self.box.root / name))
        self.api(f"await vscode.window.showTextDocument(vscode.Uri.file({path}));")

    def append(self, text):
        self.command("cursorBottom")
        self.api(f"await editor.edit((e) => e.insert(editor.selection.end, {json.dumps(text)}));")

    def text(self):
        return self.api("return editor.document.getText();")

    def marks(self):
        return [tuple(mark) for mark in self.api(MARKS)]

    def menu(self, at):
        self.api(f"""
            const {{ document }} = editor;
            const at = document.positionAt(document.getText().indexOf({json.dumps(at)}));
            editor.selection = new vscode.Selection(at, at);
        """)
        rows = self.page.locator(".action-widget .monaco-list-row")

        def is_open():
            # The request that VS Code makes of itself after a move cancels one that is under way.
            self.command("editor.action.quickFix")
            with contextlib.suppress(self.timeout_error):
                rows.first.wait_for(timeout=3000)
            return rows.count()

        eventually(is_open)
        return rows

    def act(self, title, at):
        row = self.menu(at).filter(has=self.page.get_by_text(title, exact=True))
        # The menu ignores the mouse until it has moved.
        row.hover(force=True)
        row.hover(force=True, position={"x": 30, "y": 8})
        row.click()

    def format(self):
        self.command("editor.action.formatDocument")

    def lint_project(self):
        self.command("lintmux.lintProject")

    def clear_project(self):
        self.command("lintmux.clearProject")

    def project_rules(self):
        found = "vscode.languages.getDiagnostics().flatMap(([, all]) => all)"
        return self.api(f"return {found}.map(({{ code }}) => code.value ?? code);")

    def save(self):
        self.command("workbench.action.files.save")

    def quit(self):
        """code-server outlives its windows, so only what the window started must end."""
        [host] = [id for id, args in family(self.pid).items() if "--type=extensionHost" in args]
        started = family(host)
        assert any("bin/lintmux" in args for args in started.values()), started
        self.page.goto("about:blank")
        eventually(lambda: [started[id] for id in started.keys() & processes()], lambda a: not a)
        assert list(self.box.temp.glob("lintmux-*")) == []

    def _connect(self, address):
        browser = self.playwright.chromium.launch(executable_path=shutil.which("chromium"))
        self.page = browser.new_page(viewport={"width": 1000, "height": 600})
        self.page.set_default_timeout(PATIENCE * 1000)
        self.page.goto(f"{address}?folder={quote(str(self.box.root))}")
        eventually(self.socket.exists)

    def __exit__(self, *_):
        self.playwright.stop()
        super().__exit__()
        self.process.wait()
