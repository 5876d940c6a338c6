//! A hook or command that runs a certain tool: with which flags, and on which files.

use std::path::PathBuf;
use std::sync::Arc;

use lintmux_config::{Tool, keys};

use super::arguments::{self, Arguments};
use super::mention::Mention;
use super::scope::{Scope, is_glob};

#[derive(Debug)]
pub struct Usage {
    pub mention: Arc<Mention>,
    pub scope: Scope,
    /// Without those that write, or change the output.
    pub flags: Vec<String>,
    /// All of its arguments, as one line.
    pub line: String,
    /// What it walks. Empty if that is left to the tool, or it `names_files`.
    pub paths: Vec<String>,
    pub names_files: bool,
    pub config: Option<PathBuf>,
}

impl Usage {
    /// `None` unless the mention surely runs `tool`.
    pub fn of(mention: &Arc<Mention>, tool: &Tool) -> Option<Self> {
        let (spec, folder) = (&tool.spec().adoption, &mention.folder);
        let known = mention.hook.as_ref().and_then(|hook| spec.hook(&hook.id, &hook.repository));
        let is_local = mention.hook.as_ref().is_some_and(|hook| hook.repository == "local");
        let own_words = after_program(&mention.words, tool);
        let none = keys::Hook::default();
        let defaults = known.filter(|_| !is_local).unwrap_or(&none);
        let words = match (own_words, known) {
            (Some(words), _) => words,
            // A local hook may call a script that runs it in some way of its own.
            (None, Some(_)) if mention.words.is_empty() || is_local => {
                defaults.entry_args.as_deref().unwrap_or_default()
            }
            _ => return None,
        };
        let more = mention
            .hook
            .as_ref()
            .and_then(|hook| hook.arguments.as_ref().or(defaults.args.as_ref()));
        let more = more.filter(|_| own_words.is_some() || !is_local);
        let all = Vec::from_iter(words.iter().chain(more.into_iter().flatten()).cloned());
        if mention.hook.is_none() && !arguments::is_linting(&all, tool) {
            return None;
        }
        // A hook has chosen the tool, whatever its arguments mean.
        let sorted = arguments::sort(after_subcommand(&all, tool).unwrap_or(&all), tool, folder);
        let Arguments { flags, mut paths, config } =
            sorted.or_else(|| mention.pre_commit_hook().map(|_| Arguments::default()))?;

        let naming_hook = mention
            .hook
            .as_ref()
            .filter(|hook| hook.passes_names.or(defaults.pass_filenames) != Some(false));
        let scope = match (naming_hook, &mention.glob) {
            (Some(hook), _) => Scope::of_hook(folder, hook, defaults)?,
            (None, Some(glob)) => Scope::of_staged(folder, glob)?,
            (None, None) => Scope::of_paths(folder, &paths)?,
        };
        let names_files = naming_hook.is_some()
            || mention.glob.is_some()
            || paths.iter().any(|path| is_glob(path));
        paths.retain(|_| !names_files);
        let config = config.map(|file| crate::paths::normalize(&folder.join(file)));
        Some(Self {
            mention: mention.clone(),
            scope,
            flags,
            line: all.join(" "),
            paths,
            names_files,
            config,
        })
    }
}

/// The words after the program, if that is the tool's and they have it do this tool's job.
fn after_program<'a>(words: &'a [String], tool: &Tool) -> Option<&'a [String]> {
    let starts = |command: &String| {
        command
            .split(' ')
            .eq(words.iter().filter(|word| !word.starts_with('+')).take(command.split(' ').count()))
    };
    if tool.spec().adoption.other_commands.iter().any(starts) {
        return Some(&[]);
    }
    let (program, rest) = words.split_first()?;
    let is_it = tool.needs_program() && tool.programs().any(|name| name == program);
    is_it.then(|| after_subcommand(rest, tool).map(|_| rest)).flatten()
}

fn after_subcommand<'a>(words: &'a [String], tool: &Tool) -> Option<&'a [String]> {
    let known = &tool.spec().adoption.subcommands;
    // As in `cargo +nightly clippy`.
    let words = &words[words.iter().take_while(|word| word.starts_with('+')).count()..];
    match words.split_first() {
        Some((first, rest)) if !first.is_empty() && known.contains(first) => Some(rest),
        _ => known.iter().any(String::is_empty).then_some(words),
    }
}
