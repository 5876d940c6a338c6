//! Tells Zed how to start lintmux. Zed itself applies `lsp.lintmux` of the user's settings.

use zed_extension_api::{self as zed, Command, LanguageServerId, Result, Worktree};

struct Lintmux;

impl zed::Extension for Lintmux {
    fn new() -> Self {
        Self
    }

    fn language_server_command(
        &mut self,
        _: &LanguageServerId,
        worktree: &Worktree,
    ) -> Result<Command> {
        let command = worktree.which("lintmux").ok_or(
            "lintmux is not on PATH. Install it, or set `lsp.lintmux.binary.path` in your settings.",
        )?;
        Ok(Command { command, args: Vec::new(), env: worktree.shell_env() })
    }
}

zed::register_extension!(Lintmux);
