//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgAction, Parser, Subcommand};

use crate::{check, setup};

/// Turns command-line linters into diagnostics and code actions, in any editor and in CI.
///
/// Without a command, it is a language server on standard input and output.
#[derive(Debug, Parser)]
#[command(name = "lintmux", version, disable_version_flag = true, args_override_self = true)]
pub struct Arguments {
    /// The user's config file
    #[arg(short, long, value_name = "FILE", global = true)]
    pub config: Option<PathBuf>,
    /// Print the user's config as YAML, with each tool in full
    #[arg(short, long)]
    pub dump: bool,
    /// Append the log to this file, in place of standard error
    #[arg(long, value_name = "FILE")]
    pub logfile: Option<String>,
    /// How much to log: 0 errors, 1 warnings, 2 runs, 3 and 4 details, 5 every message
    #[arg(long, value_name = "N")]
    pub loglevel: Option<u32>,
    /// Log nothing to standard error
    #[arg(short, long)]
    pub quiet: bool,
    /// Print the version
    #[arg(short = 'v', short_alias = 'V', long, action = ArgAction::Version)]
    version: (),
    /// In open files, leave this linter to the editor's own server for it, if it is on PATH
    #[arg(long, value_name = "LANGUAGE:PRESET")]
    pub beside: Vec<lintmux_server::Beside>,
    /// Serve even at a terminal. Standard input and output are the only transport
    #[arg(long)]
    pub stdio: bool,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Lint files and folders
    Check(check::Options),
    /// Format files and folders
    Format(check::format::Options),
    /// Say what runs for a file, what does not, and why
    Doctor {
        /// A file, or a folder for an overview [default: the current folder]
        file: Option<PathBuf>,
        /// The editor's id for the file's language [default: told from its name]
        #[arg(long, value_name = "ID")]
        language: Option<String>,
        /// The editor's settings, which `doctor` cannot see otherwise
        #[arg(long, value_name = "JSON", value_parser = |json: &str| json.parse::<serde_json::Value>())]
        settings: Option<serde_json::Value>,
    },
    /// Add lintmux to an editor's config
    Setup(setup::Options),
    /// List the presets, or print one as YAML
    Tools { name: Option<String> },
    /// Allow a project to run its own commands, programs and plugins
    Trust {
        /// Any folder of the project [default: the current one]
        #[arg(value_name = "DIR")]
        folder: Option<PathBuf>,
        /// Take the trust back
        #[arg(long)]
        revoke: bool,
    },
    /// Parse standard input with Vim's errorformat
    Errorformat {
        /// Flags and patterns: see `lintmux errorformat -help`
        arguments: Vec<OsString>,
    },
    /// Print the config's JSON Schema
    Schema {
        /// Print the reference page instead
        #[arg(long)]
        markdown: bool,
    },
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

impl Arguments {
    pub fn from_command_line() -> Self {
        Self::parse_from(from_go_style(std::env::args_os()))
    }
}

/// efm-langserver's flags are Go's: one dash or two, and `=true` or `=false` after a switch. This
/// rewrites those before the command.
fn from_go_style(mut words: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut rewritten = Vec::from_iter(words.next());
    while let Some(word) = words.next() {
        let Some(flag) = word
            .to_str()
            .filter(|word| word.starts_with('-'))
            .map(|word| word.trim_start_matches('-'))
        else {
            // That command reads its own arguments, so clap must pass them all on, even a `--`.
            let end_of_flags = (word == "errorformat").then(|| "--".into());
            rewritten.push(word);
            rewritten.extend(end_of_flags);
            break;
        };
        let (name, value) =
            flag.split_once('=').map_or((flag, None), |(name, value)| (name, Some(value)));
        match (name, value) {
            ("c" | "config" | "logfile" | "loglevel" | "beside", _) => {
                rewritten.push(format!("--{}", if name == "c" { "config" } else { name }).into());
                rewritten.extend(value.map(OsString::from).or_else(|| words.next()));
            }
            ("d" | "q" | "v" | "h", None | Some("true" | "1")) => {
                rewritten.push(format!("-{name}").into())
            }
            ("d" | "q" | "v", Some("false" | "0")) => {}
            ("stdio" | "help" | "version", None) => rewritten.push(format!("--{name}").into()),
            // VS Code's client adds this. `initialize` says the same.
            ("clientProcessId", Some(_)) => {}
            _ => rewritten.push(word),
        }
    }
    rewritten.extend(words);
    rewritten
}
