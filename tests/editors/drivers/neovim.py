"""Headless Neovim, over its RPC interface."""

import contextlib
import json
import subprocess

import pynvim

from .editor import SHIPPED, Editor, eventually, is_listening

# In place of a picker and a notifier plugin, whose menus and messages the test can read.
INTERFACE = """
Menus, Notices = {}, {}
vim.ui.select = function(items, options, choose)
  local titles = vim.tbl_map(options.format_item, items)
  table.insert(Menus, { prompt = options.prompt, titles = titles, choose = function(index)
    choose(items[index], index)
  end })
end
vim.notify = function(message) table.insert(Notices, message) end
"""
FINDINGS = """
return vim.tbl_map(function(mark)
  local place = { mark.lnum, mark.col, mark.end_lnum, mark.end_col }
  local text = vim.api.nvim_buf_get_text(0, place[1], place[2], place[3], place[4], {})
  return {
    tool = mark.source, rule = mark.code or vim.NIL, message = mark.message, place = place,
    severity = vim.diagnostic.severity[mark.severity], token = table.concat(text, '\\n'),
  }
end, vim.diagnostic.get(0))
"""


class Neovim(Editor):
    def __init__(self, box, setup="vim.lsp.enable('lintmux')", program="nvim", *, plugin=True):
        super().__init__(box)
        path = json.dumps(str(SHIPPED / "neovim"), ensure_ascii=False)
        load = f"vim.opt.runtimepath:append({path})" if plugin else ""
        box.write(box.home / ".config/nvim/init.lua", f"{load}\n{setup}\n{INTERFACE}")
        socket = box.top / "nvim"
        self.process = subprocess.Popen(
            [program, "--headless", "-n", "--listen", socket],
            cwd=box.root,
            env=box.env,
            stdin=subprocess.DEVNULL,
        )
        self.pid = self.process.pid
        eventually(lambda: is_listening(socket))
        self.nvim = pynvim.attach("socket", path=str(socket))
        self.lua = self.nvim.exec_lua
        eventually(lambda: self.nvim.vvars["vim_did_enter"])

    def open(self, name):
        self.nvim.command(f"edit {self.nvim.funcs.fnameescape(name)}")

    def type(self, keys):
        self.nvim.feedkeys(self.nvim.replace_termcodes(keys), "tx", False)

    def append(self, text):
        self.type(f"Go{text.removesuffix(chr(10))}<Esc>")

    def text(self):
        return "".join(f"{line}\n" for line in self.nvim.current.buffer)

    def findings(self):
        # Neovim leaves the marks where they were until the next publish, which may be out of range.
        with contextlib.suppress(pynvim.NvimError):
            return self.lua(FINDINGS)
        return [{"rule": "stale", "token": ""}]

    def marks(self):
        return [(finding["rule"], finding["token"]) for finding in self.findings()]

    def act(self, title, at):
        before = self.text().partition(at)[0].split("\n")
        self.nvim.current.window.cursor = (len(before), len(before[-1].encode()))
        self.lua("vim.lsp.buf.code_action()")
        self.choose(title)

    def choose(self, title):
        """Picks from the oldest open menu, and gives that menu's prompt."""
        prompt, titles = eventually(
            lambda: self.lua("return Menus[1] and { Menus[1].prompt, Menus[1].titles }")
        )
        self.lua("table.remove(Menus, 1).choose(...)", titles.index(title) + 1)
        return prompt

    def notices(self):
        """All that the user was told."""
        messages = self.nvim.funcs.execute("messages").splitlines()
        return [*self.lua("return Notices"), *filter(None, messages)]

    def format(self):
        self.lua("(vim.lsp.buf.format or vim.lsp.buf.formatting)({ async = true })")

    def lint_project(self):
        self.nvim.command("Lintmux project")

    def clear_project(self):
        self.nvim.command("Lintmux clear")

    def project_rules(self):
        return self.lua("return vim.tbl_map(function(it) return it.code end, vim.diagnostic.get())")

    def save(self):
        self.nvim.command("silent write")

    def leave(self):
        self.nvim.input(":qall!<CR>")
        self.process.wait()

    def __exit__(self, *_):
        super().__exit__()
        self.nvim.close()
        self.process.wait()
