//! Language ids: what each editor calls a language, and how a file shows its own.

use std::collections::HashMap;
use std::path::Path;
use std::sync::LazyLock;

use crate::list::{Entry, LANGUAGES};

/// The id of a Jupyter notebook.
pub const NOTEBOOK: &str = "jupyter";

type Index = HashMap<&'static str, &'static Entry>;

static BY_NAME: LazyLock<Index> = LazyLock::new(|| index(|it| [it.id, it.aliases]));
static BY_EXTENSION: LazyLock<Index> = LazyLock::new(|| index(|it| [it.extensions]));
/// In the list's order: each name up to its `*`, the rest if it has one, and its language.
static FILE_NAMES: LazyLock<Vec<(&str, Option<&str>, &Entry)>> = LazyLock::new(|| {
    let patterns = |language: &'static Entry| {
        language.names.split_whitespace().map(move |pattern| match pattern.split_once('*') {
            Some((start, end)) => (start, Some(end), language),
            None => (pattern, None, language),
        })
    };
    LANGUAGES.iter().flat_map(patterns).collect()
});

/// The id that presets use for what an editor calls `id`.
pub fn canonical(id: &str) -> &str {
    // Eglot sends the stem of a mode's name, such as `python-ts` for `python-ts-mode`.
    let id = id.strip_suffix("-ts").unwrap_or(id);
    look_up(&BY_NAME, id).map_or(id, |language| language.id)
}

/// Every id and alias.
pub fn names() -> impl Iterator<Item = &'static str> {
    LANGUAGES.iter().flat_map(|language| language.aliases.split_whitespace().chain([language.id]))
}

/// Whether the language's programs are read as bytes, so that none can be in UTF-16.
pub fn refuses_utf16(id: &str) -> bool {
    let ids = "python sh zsh fish javascript ruby perl php lua go rust toml make dockerfile";
    has(ids, syntax(id))
}

/// Whether its text must be Unicode, unless it declares a code page.
pub fn refuses_code_pages(id: &str) -> bool {
    has("python go rust toml yaml", syntax(id))
}

/// The canonical id of each part of an id such as `yaml.ansible`.
pub fn parts(id: &str) -> impl Iterator<Item = &str> {
    id.split('.').map(canonical).filter(|part| !part.is_empty())
}

/// The one canonical id that decides a file's syntax.
pub fn syntax(id: &str) -> &str {
    let is_known = |part: &&str| BY_NAME.contains_key(part);
    parts(id).find(is_known).unwrap_or(id)
}

/// Tells a file's language from its name, and then from the shebang at the start of its text.
pub fn of_file(file: &Path, text: &str) -> Option<&'static str> {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let extension = file.extension().unwrap_or_default().to_string_lossy();
    let folder = file.parent().and_then(Path::file_name).unwrap_or_default();
    if extension == "json" && (folder == ".vscode" || folder == ".devcontainer" || folder == ".zed")
    {
        return Some("jsonc");
    }
    let by_extension = look_up(&BY_EXTENSION, &extension);
    let by_name = FILE_NAMES.iter().find(|(start, end, _)| match end {
        // `Dockerfile.md` is Markdown.
        Some("") => by_extension.is_none() && name.starts_with(start),
        Some(end) => name.ends_with(end) && name.starts_with(start),
        None => name == *start,
    });
    let by_shebang = || {
        let interpreter = interpreter(text)?;
        LANGUAGES.iter().find(|language| has(language.interpreters, interpreter))
    };
    let by_name = by_name.map(|(_, _, language)| *language);
    by_name.or(by_extension).or_else(by_shebang).map(|language| language.id)
}

/// The language that a word stands for: its id, an alias, an extension or an interpreter.
pub fn named(word: &str) -> Option<&'static str> {
    let by_id = LANGUAGES.iter().find(|language| language.id == canonical(word));
    let program = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    let is_it =
        |language: &&Entry| has(language.extensions, word) || has(language.interpreters, program);
    by_id.or_else(|| LANGUAGES.iter().find(is_it)).map(|language| language.id)
}

/// The usual extension of a language's files, for a buffer that has no name.
pub fn extension(id: &str) -> Option<&'static str> {
    let language = LANGUAGES.iter().find(|language| language.id == syntax(id))?;
    language.extensions.split_whitespace().next()
}

/// Of two languages that have a word, the first keeps it.
fn index<const N: usize>(fields: fn(&Entry) -> [&'static str; N]) -> Index {
    let words = |language| fields(language).into_iter().flat_map(str::split_whitespace);
    let pairs = |language| words(language).map(move |word| (word, language));
    LANGUAGES.iter().rev().flat_map(pairs).collect()
}

/// The list's words are in lower case.
fn look_up(index: &Index, word: &str) -> Option<&'static Entry> {
    index.get(&*word.to_ascii_lowercase()).copied()
}

fn has(words: &str, word: &str) -> bool {
    words.split_whitespace().any(|candidate| candidate.eq_ignore_ascii_case(word))
}

/// `python` for `#!/usr/bin/env -S python3.12 -u`.
fn interpreter(text: &str) -> Option<&str> {
    let line = text.strip_prefix("#!")?.lines().next()?;
    let words =
        line.split_whitespace().filter(|word| !word.starts_with('-') && !word.contains('='));
    let program = words.filter_map(|word| word.rsplit('/').next()).find(|name| *name != "env")?;
    Some(program.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.'))
}
