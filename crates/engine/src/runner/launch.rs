//! A tool's command, made ready to start.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use lintmux_config::keys::GlobEscape;

use super::blocking_output;
use crate::command::{self, Expanded};
use crate::platform::{self, Shell};
use crate::{Failure, Step, locations, paths};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Launch {
    pub command: Expanded,
    pub folder: PathBuf,
    /// On top of lintmux's own environment.
    pub env: Vec<(String, OsString)>,
}

/// The file that a command is about, and its root: the real ones, or their copies in a mirror.
#[derive(Clone, Debug)]
pub struct Subject {
    pub file: PathBuf,
    pub root: PathBuf,
}

impl Launch {
    /// The value in `env` of a variable that is taken out. No real value can hold a NUL.
    #[doc(hidden)]
    pub const UNSET: &str = "\0";

    /// `more` adds placeholders to those that every command has, or replaces them.
    pub fn new(
        step: &Step,
        command: &str,
        subject: &Subject,
        more: impl Fn(&str) -> Option<Vec<OsString>>,
    ) -> Result<Self, Failure> {
        if let Some(program) = &step.missing {
            return Err(Failure::NotFound {
                program: program.clone(),
                install: step.tool.install_advice().map(str::to_owned),
            });
        }
        let values = |name: &str| more(name).or_else(|| placeholder(name, step, subject));
        let process = &step.spec().process;
        let shell = if process.uses_posix_shell { Shell::Posix } else { platform::SHELL };
        let command = command::expand_for(shell, command, values)
            .map_err(|error| Failure::CannotStart(error.to_string()))?;

        let mut env = Vec::from_iter(search_path(step).map(|path| ("PATH".to_owned(), path)));
        let mut environments = step.program_folders.iter().filter_map(|folder| folder.parent());
        let environment = environments.find(|folder| folder.join("pyvenv.cfg").is_file());
        env.extend(environment.map(|folder| ("VIRTUAL_ENV".to_owned(), folder.into())));
        env.extend(process.unset_env.iter().map(|name| (name.clone(), Self::UNSET.into())));
        env.extend(process.env.iter().map(|variable| expand_variable(variable, values)));
        if process.needs_blocking_output {
            let old = variable(&env, blocking_output::VARIABLE).unwrap_or_default();
            match blocking_output::options(old, &cache_folder(step)) {
                Ok(value) => env.push((blocking_output::VARIABLE.to_owned(), value)),
                Err(error) => tracing::warn!("`blocking-output` has no effect: {error}"),
            }
        }
        Ok(Self { command, folder: subject.root.clone(), env })
    }

    /// Adds the tool's `fix-env`, for a run in a private copy.
    pub(super) fn add_fix_env(&mut self, step: &Step, subject: &Subject) {
        let values = |name: &str| placeholder(name, step, subject);
        self.env.extend(step.spec().fix.env.iter().map(|it| expand_variable(it, values)));
    }
}

impl Subject {
    pub fn real(step: &Step, file: &Path) -> Self {
        Self::all_real(step, [file]).remove(0)
    }

    /// A process knows its working folder without links, and so must be told its files in that way.
    pub(super) fn all_real<'f>(
        step: &Step,
        files: impl IntoIterator<Item = &'f Path>,
    ) -> Vec<Self> {
        let root = paths::without_links(&step.root);
        let real = |file: &Path| match file.strip_prefix(&step.root) {
            Ok(inside) if root != step.root => root.join(inside),
            _ => file.to_owned(),
        };
        files.into_iter().map(|file| Self { file: real(file), root: root.clone() }).collect()
    }

    /// `file` as the step's tool wants it in `${INPUT}`.
    pub fn input(&self, step: &Step, file: &Path) -> OsString {
        let process = &step.spec().process;
        let path = if process.has_relative_paths { self.relative(file) } else { file.into() };
        match (process.glob_escape, path.to_str()) {
            (Some(escape), Some(text)) => as_glob(text, escape).into(),
            _ => path.into(),
        }
    }

    fn relative(&self, file: &Path) -> PathBuf {
        let relative = paths::relative(file, &self.root);
        let looks_like_a_flag = relative
            .as_os_str()
            .as_encoded_bytes()
            .first()
            .is_some_and(|first| b"-+@#!:".contains(first));
        if looks_like_a_flag { Path::new(".").join(relative) } else { relative }
    }
}

/// The value that a process gets, with `own` on top of lintmux's environment.
pub(super) fn variable(own: &[(String, OsString)], name: &str) -> Option<OsString> {
    match own.iter().rfind(|(other, _)| other == name) {
        Some((_, value)) => (value != Launch::UNSET).then(|| value.clone()),
        None => std::env::var_os(name),
    }
}

/// In a variable's value, its own name stands for what lintmux was given, so that it can add to that.
fn expand_variable(
    (name, value): &(String, String),
    placeholders: impl Fn(&str) -> Option<Vec<OsString>>,
) -> (String, OsString) {
    let inherited = || Vec::from_iter(std::env::var_os(name));
    let values = |asked: &str| placeholders(asked).or_else(|| (asked == name).then(inherited));
    (name.clone(), command::expand_text(value, values))
}

/// A glob that matches only `path`.
pub(super) fn as_glob(path: &str, escape: GlobEscape) -> String {
    let mut glob = String::new();
    for character in path.chars() {
        match (escape, character) {
            _ if std::path::is_separator(character) => glob.push('/'),
            (GlobEscape::Brackets, '[' | ']' | '*' | '?') => glob.extend(['[', character, ']']),
            (GlobEscape::Backslash, '[' | ']' | '*' | '?' | '(' | ')' | '{' | '}' | '!' | '\\') => {
                glob.extend(['\\', character]);
            }
            _ => glob.push(character),
        }
    }
    glob
}

/// The tool's `PATH`, if it is not lintmux's own.
fn search_path(step: &Step) -> Option<OsString> {
    let inherited: Vec<PathBuf> = std::env::split_paths(&std::env::var_os("PATH")?).collect();
    // Through a relative entry, `#!/usr/bin/env node` would find the project's own `node`.
    let allowed = inherited.iter().filter(|folder| folder.is_absolute() || step.project.is_trusted);
    let folders: Vec<&PathBuf> = step.program_folders.iter().chain(allowed).collect();
    folders.iter().copied().ne(&inherited).then(|| std::env::join_paths(folders).ok()).flatten()
}

fn placeholder(name: &str, step: &Step, subject: &Subject) -> Option<Vec<OsString>> {
    let value: Option<OsString> = match name {
        "INPUT" | "TEXT_COPY" => Some(subject.input(step, &subject.file)),
        "FILENAME" => Some(subject.file.clone().into()),
        "FILEEXT" => subject.file.extension().map(Into::into),
        "DIR" => subject.file.parent().map(Into::into),
        "ROOT" => Some(subject.root.clone().into()),
        "PROGRAM" => return program_words(step),
        "CONFIG" if !step.spec().detection.config_files.is_empty() => {
            step.config_file.as_ref().and_then(|file| {
                Some(paths::without_links(file.parent()?).join(file.file_name()?).into())
            })
        }
        "CACHE" => Some(cache_folder(step).into()),
        _ => return None,
    };
    Some(value.into_iter().collect())
}

/// The program, or its launcher and its name.
pub(super) fn program_words(step: &Step) -> Option<Vec<OsString>> {
    let (program, launcher) = (step.program.clone()?, &step.spec().process.launcher);
    let rest = launcher.iter().skip(1).map(String::as_str);
    let rest = rest.chain(launcher.first().and(step.tool.programs().next()));
    Some(std::iter::once(program.into()).chain(rest.map(OsString::from)).collect())
}

/// A lasting folder for one tool in one root, so that the tool need not write in the project.
fn cache_folder(step: &Step) -> PathBuf {
    let mut hasher = blake3::Hasher::new();
    let root = step.project.real(&step.root);
    hasher.update(step.tool.name.as_bytes()).update(root.as_os_str().as_encoded_bytes());
    // Git trees share one, which is not the work tree's.
    hasher.update(if root == step.root { &[] } else { &[0] });
    let name = hasher.finalize().to_hex()[..16].to_owned();
    let lasting = locations::cache_folder().map(|cache| cache.join("tools").join(&name));
    lasting
        .filter(|folder| std::fs::create_dir_all(folder).is_ok())
        .unwrap_or_else(|| super::scratch::stand_in_cache(&name))
}
