//! Groups failures by their cause, so that each is told once.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use super::task::RunKey;
use crate::{Failure, Step};

#[derive(Debug, Default)]
pub struct Failures {
    /// For each cause, the runs that have not succeeded since.
    by_cause: BTreeMap<String, BTreeMap<RunKey, Failed>>,
    cause_by_run: HashMap<RunKey, String>,
}

#[derive(Debug)]
struct Failed {
    place: PathBuf,
    message: String,
}

impl Failures {
    /// Gives the message, unless some run has this failure already.
    pub fn record(
        &mut self,
        key: RunKey,
        step: &Step,
        file: &Path,
        failure: &Failure,
    ) -> Option<String> {
        let message = format!("{} {failure}", step.tool.name);
        tracing::error!("{}: {message}", file.display());
        let cause = format!("{} {}", step.tool.name, cause_of(failure, file, &step.root));
        let is_new = !self.by_cause.contains_key(&cause);
        self.clear(&key);
        self.cause_by_run.insert(key.clone(), cause.clone());
        let place = if step.is_shared() { &step.root } else { file }.to_owned();
        let failed = Failed { place, message: message.clone() };
        self.by_cause.entry(cause).or_default().insert(key, failed);
        is_new.then_some(message)
    }

    pub fn clear(&mut self, key: &RunKey) {
        if let Some(cause) = self.cause_by_run.remove(key)
            && let Some(runs) = self.by_cause.get_mut(&cause)
            && runs.remove(key).is_some()
            && runs.is_empty()
        {
            self.by_cause.remove(&cause);
        }
    }

    pub(crate) fn has(&self, key: &RunKey) -> bool {
        self.cause_by_run.contains_key(key)
    }

    /// For each cause, the files or working folders that it holds for, and the message of the first
    /// by name, whichever run ended first.
    pub fn groups(&self) -> impl Iterator<Item = (&str, Vec<&PathBuf>)> {
        self.by_cause.values().filter_map(|runs| {
            let places = runs.values().map(|run| &run.place).collect();
            Some((&*runs.values().next()?.message, places))
        })
    }
}

/// The failure's words without what differs from run to run while the cause stays: the file's
/// name, and the times, process ids and line numbers in the tool's own words.
pub fn cause_of(failure: &Failure, file: &Path, root: &Path) -> String {
    let message = failure.to_string();
    let lead = match failure {
        Failure::Killed { words, .. } | Failure::Exited { words, .. } => {
            message.len() - words.len()
        }
        Failure::Unreadable { .. } => 0,
        _ => return message,
    };
    let spellings = [Some(file), file.strip_prefix(root).ok(), file.file_name().map(Path::new)];
    let without = |rest: String, name: &Path| rest.replace(&*name.to_string_lossy(), "");
    let rest = spellings.into_iter().flatten().fold(message[lead..].to_owned(), without);
    [&message[..lead], &rest.replace(|c: char| c.is_ascii_digit(), "")].concat()
}
