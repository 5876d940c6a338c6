//! A tool as the engine sees it: its keys compiled once, with their defaults and implied
//! placeholders. No code outside this crate reads a key, or looks inside a command.

mod adoption;
mod command;
mod cues;
mod detection;
mod fix;
pub(crate) mod inner;
mod lint;
mod options;
mod output;
mod resident;

pub use adoption::{Adoption, Flags};
pub use command::{ProcessSpec, ToolCommand};
pub use cues::Cues;
pub use detection::{Detection, FilePattern};
pub use fix::{FixInput, FixSpec, Fixer};
pub use inner::InnerSpec;
pub use lint::{BatchSpec, Caching, LintInput, LintSpec, Reach, RunnerKind, WalkSpec};
pub use options::{OptionsSpec, Passing};
pub use output::{CleanExit, OutputSpec, OutputStream};
pub use resident::{HostKind, ResidentSpec};

use crate::keys::{Command, HoverType, ToolKeys};

#[derive(Debug)]
pub struct Spec {
    pub detection: Detection,
    pub adoption: Adoption,
    pub process: ProcessSpec,
    pub resident: Option<ResidentSpec>,
    pub lint: LintSpec,
    pub output: OutputSpec,
    pub options: OptionsSpec,
    pub fix: FixSpec,
    pub format: Option<FormatSpec>,
    pub symbols: Option<ToolCommand>,
    pub completion: Option<ToolCommand>,
    pub hover: Option<HoverSpec>,
    pub commands: Vec<Command>,
}

#[derive(Debug)]
pub struct FormatSpec {
    pub command: ToolCommand,
    /// It rewrites many copies at once.
    pub batch: Option<ToolCommand>,
    /// The new text is in the copy that it was given, and not its output.
    pub is_in_place: bool,
    pub takes_range: bool,
    pub exit_codes: Vec<i32>,
    pub ignores_exit_code: bool,
}

#[derive(Debug)]
pub struct HoverSpec {
    pub command: ToolCommand,
    /// Part of a word, besides letters and digits.
    pub word_characters: String,
    pub is_markdown: bool,
}

impl Spec {
    pub(crate) fn new(keys: &ToolKeys) -> Self {
        let command =
            |line: &Option<String>, stdin| Some(ToolCommand::on_file(line.as_ref()?, stdin));
        let batch_line = keys.format_batch_command.as_ref().filter(|line| !line.trim().is_empty());
        Self {
            detection: Detection::new(keys),
            adoption: Adoption::new(keys),
            process: ProcessSpec::new(keys),
            resident: ResidentSpec::new(keys).unwrap_or_default(),
            lint: LintSpec::new(keys),
            output: OutputSpec::new(keys),
            options: OptionsSpec::new(keys),
            fix: FixSpec::new(keys),
            format: command(&keys.format_command, keys.format_stdin).map(|command| FormatSpec {
                command,
                batch: batch_line
                    .map(|line| ToolCommand::new(line, false).implying("${INPUTS}", true)),
                is_in_place: keys.format_inplace == Some(true),
                takes_range: keys.format_can_range == Some(true),
                exit_codes: keys.format_exit_codes.clone().unwrap_or_default(),
                ignores_exit_code: keys.format_ignore_exit_code == Some(true),
            }),
            symbols: command(&keys.symbol_command, keys.symbol_stdin),
            completion: command(&keys.completion_command, keys.completion_stdin),
            hover: command(&keys.hover_command, keys.hover_stdin).map(|command| HoverSpec {
                command,
                word_characters: keys.hover_chars.as_deref().unwrap_or("_").to_owned(),
                is_markdown: keys.hover_type == Some(HoverType::Markdown),
            }),
            commands: keys.commands.clone().unwrap_or_default(),
        }
    }
}
