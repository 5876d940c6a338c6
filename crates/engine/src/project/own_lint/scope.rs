//! The files that one hook or command is run on.

use std::path::{Path, PathBuf};

use fancy_regex::Regex;
use globset::{GlobBuilder, GlobMatcher};
use lintmux_config::{keys, language};

use super::mention::Hook;
use crate::paths;
use crate::project::disk::Stamp;

#[derive(Debug, Default)]
pub struct Scope {
    folder: PathBuf,
    /// A file must lie in one of these, or match one of `globs`, if there is any of either.
    places: Vec<PathBuf>,
    globs: Vec<GlobMatcher>,
    excluded_globs: Vec<GlobMatcher>,
    /// It must match all of these, and none of `excludes`.
    patterns: Vec<Regex>,
    excludes: Vec<Regex>,
    types: Vec<String>,
    types_or: Vec<String>,
    exclude_types: Vec<String>,
}

impl Scope {
    /// `None` if a glob cannot be read.
    pub fn of_paths(folder: &Path, words: &[String]) -> Option<Self> {
        let mut scope = Self { folder: folder.to_owned(), ..Self::default() };
        for word in words {
            match word.strip_prefix(['!', '#']) {
                Some(glob) => scope.excluded_globs.push(compile(glob)?),
                None if is_glob(word) => scope.globs.push(compile(word)?),
                None => scope.places.push(paths::normalize(&folder.join(word))),
            }
        }
        Some(scope)
    }

    /// As lint-staged reads a glob: one without a slash is for a name in any folder.
    pub fn of_staged(folder: &Path, glob: &str) -> Option<Self> {
        let glob = if glob.contains('/') { glob.to_owned() } else { format!("**/{glob}") };
        // `*.(js|ts)` and `*.@(js|ts)` say what braces do.
        let glob = glob
            .replace("@(", "(")
            .replace("+(", "(")
            .replace('(', "{")
            .replace(')', "}")
            .replace('|', ",");
        Self::of_paths(folder, &[glob]).filter(|scope| !scope.globs.is_empty())
    }

    /// `None` if a pattern cannot be read.
    pub fn of_hook(folder: &Path, hook: &Hook, defaults: &keys::Hook) -> Option<Self> {
        let files = [hook.files.as_ref().or(defaults.files.as_ref()), hook.common_files.as_ref()];
        let compile = |pattern: &String| Regex::new(&pattern.replace("\\Z", "\\z")).ok();
        // A hook's own `types` are those of most presets' `types-or`, and so take their place.
        let default_types = defaults.types_or.clone().filter(|_| hook.types.is_empty());
        Some(Self {
            folder: folder.to_owned(),
            patterns: files.into_iter().flatten().map(compile).collect::<Option<_>>()?,
            excludes: hook.excludes.iter().map(compile).collect::<Option<_>>()?,
            types: hook.types.clone(),
            types_or: hook.types_or.clone().or(default_types).unwrap_or_default(),
            exclude_types: hook.exclude_types.clone(),
            ..Self::default()
        })
    }

    /// Whether it may hold one file of a folder and a language, but not another.
    pub fn tells_files_apart(&self) -> bool {
        let lists = [&self.types, &self.types_or, &self.exclude_types];
        self.places.iter().any(|place| *place != self.folder)
            || self.globs.len()
                + self.excluded_globs.len()
                + self.patterns.len()
                + self.excludes.len()
                > 0
            || lists.iter().any(|types| !types.is_empty())
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn holds(&self, file: &Path, language: &str) -> bool {
        let Ok(name) = file.strip_prefix(&self.folder) else {
            return false;
        };
        let is_match = |glob: &GlobMatcher| name.ancestors().any(|part| glob.is_match(part));
        let is_named = (self.places.is_empty() && self.globs.is_empty())
            || self.places.iter().any(|place| file.starts_with(place))
            || self.globs.iter().any(is_match);
        let text = name.to_string_lossy();
        let text =
            if std::path::MAIN_SEPARATOR == '/' { text } else { text.replace('\\', "/").into() };
        let finds = |regex: &Regex| regex.is_match(&*text).unwrap_or(false);
        let has_type = |tag: &String| has_type(file, language, tag);
        is_named
            && !self.excluded_globs.iter().any(is_match)
            && self.patterns.iter().all(finds)
            && !self.excludes.iter().any(finds)
            && self.types.iter().all(has_type)
            && (self.types_or.is_empty() || self.types_or.iter().any(has_type))
            && !self.exclude_types.iter().any(has_type)
    }
}

pub fn is_glob(word: &str) -> bool {
    word.contains(['*', '?', '{']) || word.starts_with(['!', '#'])
}

fn compile(glob: &str) -> Option<GlobMatcher> {
    let glob = glob.trim_start_matches("./").trim_end_matches('/');
    Some(GlobBuilder::new(glob).literal_separator(true).build().ok()?.compile_matcher())
}

/// Whether pre-commit would give the file this tag.
fn has_type(file: &Path, language: &str, tag: &str) -> bool {
    let extension = file.extension().unwrap_or_default();
    let is_executable = || Stamp::of(file).is_some_and(|stamp| stamp.is_executable);
    match tag {
        "file" | "text" => true,
        "executable" => is_executable(),
        "non-executable" => !is_executable(),
        // It reads the shebang only of an executable file.
        _ if extension.is_empty() && language::of_file(file, "").is_none() && !is_executable() => {
            false
        }
        "python" if extension == "pyi" => false,
        "shell" if language == "zsh" => true,
        "json" if extension == "json" => true,
        "plain-text" => extension == "txt",
        _ => {
            extension == tag
                || language::parts(language).any(|part| part == language::canonical(tag))
        }
    }
}
