"""Helix in tmux. Keys go in, and the screen and piped selections come out."""

import re
import shutil
import subprocess

from .editor import SHIPPED, Editor, eventually

CONFIG = """
[editor]
end-of-line-diagnostics = "hint"
auto-format = false
auto-pairs = false
auto-completion = false
"""
# If a server answers `initialize` while Helix is still opening the file, Helix may send `didOpen`
# before `initialized`. These two then exit, so they wait until the file is open. lintmux copes.
STRICT_SERVERS = ("ruff", "ty")


def servers(box, language):
    """The names of a language's servers, as Helix reports them."""
    command = ["hx", "--health", language]
    done = subprocess.run(command, cwd=box.home, env=box.env, capture_output=True, encoding="utf-8")
    report = re.sub(r"\x1b\[[\d;]*m", "", done.stdout)
    assert report.startswith("Configured language servers") and not done.stderr, done
    return re.findall(r"[✓✘] (\S+):", report.partition("debug adapter")[0])


class Helix(Editor):
    def __init__(self, box, settings="", *, shipped=True):
        """Without `shipped`, it has the languages.toml that is there."""
        super().__init__(box)
        box.write(box.home / ".config/helix/config.toml", CONFIG)
        if shipped:
            languages = (SHIPPED / "helix/languages.toml").read_text()
            box.write(box.home / ".config/helix/languages.toml", f"{languages}\n{settings}")
        self._opening = box.top / "opening"
        wait = f'while [ "$1" = server ] && [ -e {self._opening} ]; do sleep 0.05; done'
        for name in STRICT_SERVERS:
            if real := shutil.which(name, path=box.env["PATH"]):
                box.program(name, f'{wait}\nexec {real} "$@"')
        start = ["new-session", "-d", "-x", "200", "-y", "40", "-c", box.root, "hx", "--"]
        self._tmux(*start)
        self.pid = int(self._tmux("display-message", "-p", "#{pid}"))
        self.see("NOR")

    def screen(self):
        return self._tmux("capture-pane", "-p")

    def see(self, text):
        return eventually(self.screen, lambda screen: text in screen)

    def keys(self, *keys):
        self._tmux("send-keys", *keys)

    def command(self, line):
        self.keys("-l", f":{line}")
        self.keys("Enter")

    def open(self, name):
        self._opening.touch()
        self.command(f"open {name}")
        eventually(self.screen, re.compile(rf"NOR .* {re.escape(name)}").search)
        self._opening.unlink()

    def selection(self):
        file = self.box.top / "selection"
        file.unlink(missing_ok=True)
        self.command(f"pipe-to cat >{file}.part && mv {file}.part {file}")
        eventually(file.exists)
        return file.read_text()

    def append(self, text):
        self.keys("g", "e", "o")
        self.keys("-l", text.removesuffix("\n"))
        self.see("INS")
        self.keys("Escape")
        self.see("NOR")

    def text(self):
        self.keys("%")
        return self.selection()

    def marks(self):
        """The diagnostics picker names the rules, and picking one selects its text."""
        rules = self._pick_diagnostic()
        self.keys("C-c")
        found = []
        for index, rule in enumerate(rules):
            is_same = self._pick_diagnostic() == rules
            self.keys(*["Down"] * index, "Enter" if is_same else "C-c")
            found.append((rule, self.selection()))
        return found

    def act(self, title, at):
        self.keys("g", "g")
        self.keys("-l", "/" + re.escape(at))
        self.keys("Enter", "Space", "a")
        menu = self.see(title).splitlines()
        row = next(number for number, line in enumerate(menu) if title in line)
        cursor = int(self._tmux("display-message", "-p", "#{cursor_y}"))
        self.keys(*["Down"] * (row - cursor - 1), "Enter")

    def format(self):
        self.command("format")

    def lint_project(self):
        self.command("lsp-workspace-command lintmux.lintProject")

    def clear_project(self):
        self.command("lsp-workspace-command lintmux.clearProject")

    def project_rules(self):
        rules = self._pick_diagnostic("D")
        self.keys("C-c")
        return rules

    def save(self):
        self.command("write")
        self.see("written")

    def leave(self):
        self.command("quit-all!")

    def _pick_diagnostic(self, key="d"):
        eventually(self.screen, lambda screen: "┌" not in screen)
        self.keys("Space", key)
        picker = eventually(self.screen, re.compile(r" (\d+)/\1 │").search)
        return re.findall(r"(?:HINT|INFO|WARN|ERROR) +\S+ +(\S+)", picker)

    def _tmux(self, *arguments):
        command = ["tmux", "-u", "-f", "/dev/null", "-S", self.box.top / "tmux", *arguments]
        done = subprocess.run(command, env=self.box.env, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout
