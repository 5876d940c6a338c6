//! What the program says of itself. Shell completions and the man page are made from the command
//! line's definition.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::CommandFactory;

use crate::arguments::Arguments;
use crate::exit;

const INTRODUCTION: &str = "\
lintmux runs your project's linters, in an editor and in a terminal.

  lintmux check        Lint this folder
  lintmux doctor FILE  Say which linters run for a file, and why
  lintmux --help       List every command

With no command it is a language server, for an editor to start. To serve here, add --stdio.
";

/// For a person who started the server by hand. Nothing was linted, so it is no success.
pub fn introduction() -> anyhow::Result<ExitCode> {
    io::stdout().write_all(INTRODUCTION.as_bytes())?;
    Ok(exit::TROUBLE.into())
}

pub fn completions(shell: clap_complete::Shell) -> anyhow::Result<ExitCode> {
    // Into memory first, because the generator panics when a write fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "lintmux", &mut script);
    io::stdout().write_all(&script)?;
    Ok(ExitCode::SUCCESS)
}

/// One page that holds every command, so that one file is all there is to install.
pub fn man() -> anyhow::Result<ExitCode> {
    let mut command = Arguments::command().disable_help_subcommand(true);
    command.build();
    let mut page = Vec::new();
    let main = clap_mangen::Man::new(command.clone());
    main.render_title(&mut page)?;
    main.render_name_section(&mut page)?;
    main.render_synopsis_section(&mut page)?;
    main.render_description_section(&mut page)?;
    main.render_options_section(&mut page)?;
    writeln!(page, ".SH COMMANDS")?;
    for subcommand in command.get_subcommands() {
        writeln!(page, ".SS lintmux {}", subcommand.get_name())?;
        let (man, mut sections) = (clap_mangen::Man::new(subcommand.clone()), Vec::new());
        man.render_description_section(&mut sections)?;
        man.render_synopsis_section(&mut sections)?;
        man.render_options_section(&mut sections)?;
        for line in String::from_utf8_lossy(&sections).lines() {
            writeln!(page, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
    }
    io::stdout().write_all(&page)?;
    Ok(ExitCode::SUCCESS)
}
