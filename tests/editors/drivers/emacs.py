"""Emacs with Eglot, as a daemon, so that its timers run as they do for a user."""

import json
import re
import subprocess
from pathlib import Path

from harness.client import PATIENCE

from .editor import SHIPPED, Editor, eventually, is_listening


def string(text):
    return json.dumps(str(text), ensure_ascii=False)


PLUGIN = f"""
(add-to-list 'load-path {string(SHIPPED / "emacs")})
(require 'lintmux)
(add-hook 'find-file-hook (lambda () (when (eglot--lookup-mode major-mode) (eglot-ensure))))
"""


class Emacs(Editor):
    def __init__(self, box, setup="(lintmux-register 'sh-mode)", program="emacs", *, plugin=True):
        """Without `plugin`, `setup` alone must load and start everything."""
        super().__init__(box)
        init = f"""
            {PLUGIN if plugin else ""}
            {setup}
            (load {string(Path(__file__).with_suffix(".el"))})
        """
        box.write(box.home / ".emacs", init)
        self.socket = box.top / "emacs"
        self.process = subprocess.Popen(
            [program, f"--fg-daemon={self.socket}"],
            cwd=box.root,
            env=box.env | {"EMACS_INHIBIT_AUTOMATIC_NATIVE_COMPILATION": "1"},
            stdin=subprocess.DEVNULL,
        )
        self.pid = self.process.pid
        eventually(lambda: is_listening(self.socket))

    def eval(self, form):
        file = self.box.write(self.box.top / "form", form)
        done = self._client(f"(driver-run {string(file)})")
        assert done.returncode == 0, done.stderr
        return json.loads(file.read_bytes())

    def do(self, *forms):
        self.eval(f"(progn {' '.join(forms)} nil)")

    def open(self, name):
        self.do(
            f"(setq driver-buffer (find-file {string(self.box.root / name)}))",
            "(let ((eglot-sync-connect t)) (run-hooks 'post-command-hook))",
        )

    def append(self, text):
        self.do("(goto-char (point-max))", f"(insert {string(text)})")

    def text(self):
        return self.eval("(buffer-string)")

    def findings(self):
        """Each mark's message, as `tool [rule]: text`, and the text that it covers."""
        return self.eval("(driver-marks)")

    def marks(self):
        rule = re.compile(r"\[(.*?)\]: |$")
        return [(rule.search(message)[1], token) for message, token in self.findings()]

    def go(self, at):
        self.do(f"(goto-char {self.text().index(at) + 1})")

    def answer(self, title):
        self.do(f"(push {string(title)} driver-answers)")

    def act(self, title, at):
        self.go(at)
        self.answer(title)
        self.do("(call-interactively #'eglot-code-actions)")

    def format(self):
        self.do("(eglot-format-buffer)")

    def lint_project(self):
        self.do("(lintmux-lint-project)")

    def clear_project(self):
        self.do("(lintmux-clear-project)")

    def project_rules(self):
        listed = "(mapcar #'flymake-diagnostic-text (flymake--project-diagnostics))"
        return re.findall(r"\[(\w+)\]: ", "\n".join(self.eval(f"(vconcat {listed})")))

    def save(self):
        self.do("(save-buffer)")

    def leave(self):
        self._client("(kill-emacs)")
        self.process.wait(PATIENCE)

    def _client(self, form):
        command = ["emacsclient", "--socket-name", self.socket, "--eval", form]
        return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)

    def __exit__(self, *_):
        super().__exit__()
        self.process.wait()
