//! Finds where the word under the cursor is defined, by the nearest `tags` file.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::keys::ToolKeys;

use super::tags::{self, Tag};
use super::word::word_at;
use crate::runner::Response;
use crate::{Document, Failure, Plan, Project, Text, paths};

pub const TAGS_FILES: [&str; 3] = ["tags", ".tags", "TAGS"];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Definition {
    pub file: PathBuf,
    /// From 0.
    pub line: usize,
}

/// Patterns are looked for in the `open` documents rather than in their files.
pub async fn definitions(
    plan: &Plan,
    document: &Document,
    offset: usize,
    open: Vec<Document>,
) -> Response<Vec<Definition>> {
    let mut response = Response::default();
    // The key decides whether editors are told to ask. One that asks anyway is answered.
    let is_provided = plan.project.config.settings.provide_definition != Some(false);
    let Some(word) = word_at(&document.text, offset, "_").filter(|_| is_provided) else {
        return response;
    };
    // The search stops when this future is dropped, and this value with it.
    let interest = Arc::new(());
    let (project, document, watcher) =
        (plan.project.clone(), document.clone(), Arc::downgrade(&interest));
    let search = move || {
        let is_wanted = || watcher.strong_count() > 0;
        match nearest_tags_file(&project, &document) {
            Some(file) => search(&project, &file, &document.text[word], &open, is_wanted),
            None => Ok(Vec::new()),
        }
    };
    let result = async { tokio::task::spawn_blocking(search).await? }.await;
    let step = plan.own_step("go-to-definition", ToolKeys::default());
    response.value = response.record(&step, None, result).unwrap_or_default();
    response
}

fn nearest_tags_file(project: &Project, document: &Document) -> Option<PathBuf> {
    for folder in document.folder().ancestors() {
        let mut candidates = TAGS_FILES.iter().map(|name| folder.join(name));
        let found = candidates.find(|file| file.is_file());
        if found.is_some() || project.ends_at(folder) {
            return found;
        }
    }
    None
}

fn search(
    project: &Project,
    tags_file: &Path,
    name: &str,
    open: &[Document],
    is_wanted: impl Fn() -> bool,
) -> Result<Vec<Definition>, Failure> {
    let found = File::open(tags_file)
        .and_then(|file| tags::find(BufReader::with_capacity(1 << 16, file), name, &is_wanted))
        .map_err(|error| {
            Failure::CannotStart(format!("{} cannot be read: {error}", tags_file.display()))
        })?;
    // Unless told otherwise, ctags writes names as seen from where it ran.
    let bases = [
        tags_file.parent(),
        found.working_folder.as_deref().map(Path::new),
        Some(&project.workspace),
    ];
    let open: Vec<_> =
        open.iter().map(|document| (paths::identity(&document.path), document)).collect();
    let read = |file: &str| {
        bases.iter().flatten().find_map(|base| {
            let path = paths::normalize(&base.join(file));
            let identity = paths::identity(&path);
            match open.iter().find(|(other, _)| *other == identity) {
                Some((_, document)) => Some((*document).clone()),
                None => Document::read(&path, project.config.max_file_size()).ok(),
            }
        })
    };

    let (mut definitions, mut seen) = (Vec::new(), BTreeSet::new());
    for tags in found.tags.chunk_by(|a, b| a.file == b.file) {
        let Some(document) = is_wanted().then(|| read(&tags[0].file)).flatten() else {
            continue;
        };
        let lines = tags.iter().flat_map(|tag| lines_of(tag, &document.text));
        let file = || document.path.clone();
        let all = lines.map(|line| Definition { file: file(), line });
        definitions.extend(all.filter(|definition| seen.insert(definition.clone())));
    }
    Ok(definitions)
}

/// A pattern outlasts edits above it, and a number tells apart the lines that it matches.
fn lines_of(tag: &Tag, text: &Text) -> Vec<usize> {
    let matches = |number: &usize| {
        let (pattern, line) = (tag.pattern.as_ref(), text.line(*number));
        pattern.zip(line).is_some_and(|(pattern, line)| pattern.matches(&text[line]))
    };
    let matching = (0..text.line_count()).filter(matches);
    let Some(stated) = tag.line.map(|line| line.saturating_sub(1)) else {
        return matching.collect();
    };
    let nearest = matching.min_by_key(|line| line.abs_diff(stated));
    vec![nearest.unwrap_or(stated.min(text.line_count() - 1))]
}
