//! `--fix`: applies safe fixes and lints again, until none is left.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lintmux_config::encoding;
use lintmux_engine::actions::fix_all;
use lintmux_engine::{paths, text};

use super::report::Reviewed;
use super::session::Session;
use super::{rewrite, walk};

/// Fixes that overlap take a round each, and one fix may call for the next.
const MAX_ROUNDS: usize = 50;

#[derive(Debug)]
pub struct Fixer {
    /// Standard input, which is fixed in memory.
    pub unsaved: Option<Vec<u8>>,
    files: BTreeMap<PathBuf, History>,
}

#[derive(Debug, Default)]
struct History {
    original: Vec<u8>,
    /// Of each content that has been replaced.
    hashes: Vec<blake3::Hash>,
    fixes: usize,
    is_given_up: bool,
}

impl Fixer {
    pub fn new(unsaved: Option<Vec<u8>>) -> Self {
        Self { unsaved, files: BTreeMap::new() }
    }

    /// Gives what is left to report.
    pub fn run(&mut self, session: &mut Session) -> anyhow::Result<Vec<Reviewed>> {
        loop {
            let files = session.review();
            let changed: Vec<PathBuf> = (files.iter())
                .filter(|file| self.fix(file, session))
                .map(|file| file.document.path.clone())
                .collect();
            let Some(first) = changed.first() else {
                return Ok(files);
            };
            changed.iter().for_each(|file| session.forget(file));
            session.scope.refresh()?;
            match &self.unsaved {
                Some(bytes) => session.lint_unsaved(first, bytes.clone())?,
                None => session.lint_files(&changed)?,
            }
        }
    }

    /// How many fixes were applied, and in how many files.
    pub fn counts(&self) -> (usize, usize) {
        let fixes = self.files.values().map(|history| history.fixes).filter(|fixes| *fixes > 0);
        (fixes.clone().sum(), fixes.count())
    }

    /// Returns whether the file has changed.
    fn fix(&mut self, file: &Reviewed, session: &mut Session) -> bool {
        let path = &file.document.path;
        let has_fix =
            file.review.shown.iter().flat_map(|finding| &finding.fixes).any(|fix| fix.is_safe);
        if !has_fix || self.files.get(path).is_some_and(|history| history.is_given_up) {
            return false;
        }
        let history = self.files.entry(path.clone()).or_default();
        let result = match &mut self.unsaved {
            Some(bytes) => {
                history.next(file, bytes).map(|next| next.map(|(new, _)| *bytes = new).is_some())
            }
            None => may_write(path, session).and_then(|()| history.rewrite(file)),
        };
        if history.is_given_up || result.is_err() {
            history.is_given_up = true;
            let cause = result.as_ref().err().map_or(
                "its fixes undo each other or never end, so it is left as it was",
                String::as_str,
            );
            session.notices.error(format!("cannot fix {}: {cause}", file.name));
        }
        result.unwrap_or(false)
    }
}

impl History {
    fn rewrite(&mut self, file: &Reviewed) -> Result<bool, String> {
        let path = &file.document.path;
        let old = std::fs::read(path).map_err(|error| walk::cause(&error))?;
        let Some((new, count)) = self.next(file, &old)? else {
            return Ok(false);
        };
        rewrite::replace(path, &old, &new).map_err(|error| {
            self.fixes -= count;
            walk::cause(&error)
        })?;
        Ok(true)
    }

    /// What should replace `old`, and how many fixes that makes. When they lead nowhere, it is the
    /// original.
    fn next(&mut self, file: &Reviewed, old: &[u8]) -> Result<Option<(Vec<u8>, usize)>, String> {
        let decoded = encoding::decode(old.to_vec());
        if decoded.text != **file.document.text {
            return Err(rewrite::CHANGED.to_owned());
        }
        let name = decoded.encoding.name();
        if decoded.encode(&decoded.text).is_none_or(|same| same != old) {
            return Err(format!("it is not valid {name}, and would not survive being rewritten"));
        }
        let (text, count) = fixed_text(file);
        if text == decoded.text {
            return Ok(None);
        }
        let new = decoded
            .encode(&text)
            .ok_or_else(|| format!("a fix needs a character that {name} lacks"))?;

        if self.hashes.is_empty() {
            self.original = old.to_vec();
        }
        self.hashes.push(blake3::hash(old));
        if self.hashes.len() > MAX_ROUNDS || self.hashes.contains(&blake3::hash(&new)) {
            (self.is_given_up, self.fixes) = (true, 0);
            return Ok(Some((std::mem::take(&mut self.original), 0)));
        }
        self.fixes += count;
        Ok(Some((new, count)))
    }
}

fn fixed_text(file: &Reviewed) -> (String, usize) {
    let mut findings = file.review.shown.clone();
    // Of two fixes for one place, the same one must win in every run.
    findings.sort_by(|a, b| (a.range.start, &a.tool.name).cmp(&(b.range.start, &b.tool.name)));
    let (edits, count) = fix_all(&file.document.text, &findings);
    (text::apply(&file.document.text, &edits), count)
}

/// A link in a downloaded project must not lead a fix to the user's other files.
fn may_write(file: &Path, session: &mut Session) -> Result<(), String> {
    if !file.is_symlink() || session.scope.starts.iter().any(|start| start == file) {
        return Ok(());
    }
    let target = paths::identity(file);
    let root = session.planner.project_of(file).root.clone();
    let mut places = session.scope.starts.iter().chain([&root]);
    match places.any(|place| target.starts_with(paths::identity(place))) {
        true => Ok(()),
        false => {
            Err("it is a link that leads out of the project. To fix it, name it as a path"
                .to_owned())
        }
    }
}
