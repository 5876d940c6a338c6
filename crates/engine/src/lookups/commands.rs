//! The user's `commands`: which a file has, and running one.

use std::sync::Arc;
use std::time::{Duration, Instant};

use lintmux_config::keys::{Command, ToolKeys};

use crate::platform::{self, Shell};
use crate::runner::{Invocation, Limits, Process, clean};
use crate::{Document, Failure, Plan, Step};

/// A command may open a viewer or an editor, so only a `lint-timeout` that is stated ends it.
const UNLIMITED: Duration = Duration::from_secs(365 * 24 * 3600);

/// An entry of `commands` that holds for a file.
#[derive(Debug)]
pub struct Offer {
    pub title: String,
    /// How many earlier offers have the same title.
    pub namesakes: usize,
    command: Command,
    step: Arc<Step>,
}

/// The top-level ones, then those of the file's tools. A project's are there only if it is trusted.
pub fn offers(plan: &Plan) -> Vec<Offer> {
    let top = &plan.project.config.settings.commands;
    let top = top.as_ref().map(|commands| {
        let keys = ToolKeys { commands: Some(commands.clone()), ..ToolKeys::default() };
        plan.own_step("commands", keys)
    });
    let mut offers: Vec<Offer> = Vec::new();
    for step in top.iter().chain(&plan.steps) {
        let commands = step.spec().commands.iter();
        for command in commands.filter(|command| is_for_this_system(command)) {
            let title = command.title.as_ref().filter(|title| !title.is_empty());
            let title = title.unwrap_or(&command.command);
            offers.push(Offer {
                title: title.clone(),
                namesakes: offers.iter().filter(|offer| offer.title == *title).count(),
                command: command.clone(),
                step: step.clone(),
            });
        }
    }
    offers
}

impl Offer {
    /// The name after the colon, for a command such as `:reload-config`.
    pub fn builtin(&self) -> Option<&str> {
        let name = self.command.command.trim().strip_prefix(':')?;
        name.starts_with(char::is_alphabetic).then_some(name)
    }

    /// Runs it on the real file, and gives what it printed.
    pub async fn run(&self, document: &Document) -> Result<String, Failure> {
        let invocation = Invocation::on_files(&self.step, [&*document.path]);
        let launch = invocation.launch(&self.line(), |_| None)?;
        let output =
            Process::start(&launch, false)?.sparing_children().finish(&[], self.limits()).await?;
        if output.code != 0 {
            return Err(Failure::Exited { code: output.code, words: output.words() });
        }
        let printed = clean(&[output.stdout, output.stderr].concat()).into_owned();
        tracing::info!("{}: {printed}", self.title);
        Ok(printed)
    }

    /// The arguments join the line in quotes, so that their placeholders get the same care as its own.
    fn line(&self) -> String {
        let command = self.command.command.trim();
        let arguments = self.command.arguments.as_deref().unwrap_or_default();
        let takes_them = platform::SHELL == Shell::Posix && names_parameters(command);
        let start = if takes_them && !arguments.is_empty() {
            format!("sh -c {}", quote(command))
        } else {
            command.to_owned()
        };
        let words = arguments.iter().map(|argument| quote(argument));
        words.fold(start, |line, word| format!("{line} {word}"))
    }

    fn limits(&self) -> Limits {
        let limits = Limits::starting_now(&self.step);
        let settings = &self.step.project.config.settings;
        if self.step.spec().process.has_own_timeout || settings.lint_timeout.is_some() {
            return limits;
        }
        Limits { time: UNLIMITED, deadline: Instant::now() + UNLIMITED, ..limits }
    }
}

fn is_for_this_system(command: &Command) -> bool {
    let systems = command.os.as_deref().unwrap_or_default();
    let is_ours = |name: &str| name.trim().eq_ignore_ascii_case(platform::OS);
    systems.trim().is_empty() || systems.split(',').any(is_ours)
}

fn names_parameters(command: &str) -> bool {
    command.split('$').skip(1).any(|after| {
        let name = after.strip_prefix('{').unwrap_or(after);
        name.starts_with(|c: char| c.is_ascii_digit() || "@*".contains(c))
    })
}

fn quote(word: &str) -> String {
    match platform::SHELL {
        Shell::Posix => format!("'{}'", word.replace('\'', r"'\''")),
        Shell::Cmd => format!("\"{}\"", word.replace('"', "\"\"")),
    }
}
