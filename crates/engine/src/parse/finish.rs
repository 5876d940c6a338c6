//! Hands out the placed findings, unless they show that the run did not look at its files.

use std::path::Path;

use super::files::Files;
use super::kept::Kept;
use super::outcome::{Outcome, Stray, Walked};
use super::place::{MAX_STRAYS, Placer};
use crate::{Document, Failure, Finding};

impl Placer<'_> {
    /// `code` is the tool's exit code.
    pub fn finish(mut self, code: i32) -> Result<Outcome, Failure> {
        let stop = match self.fatal.take() {
            Some((words, None)) => return Err(stopped(code, &words)),
            Some((words, Some(file))) if self.tool.lints_workspace() => {
                let file = self.files.document(file).path.to_string_lossy().into_owned();
                Some(Stray { file, message: stopped(code, &words).to_string() })
            }
            _ => None,
        };
        // After a clean exit, what looks like a finding may be chatter, unless it names such a file.
        let kind = self.files.document(Files::OWN).path.extension();
        let is_meant = |stray: &&Stray| {
            code != 0 || (kind.is_some() && Path::new(&stray.file).extension() == kind)
        };
        if let Some(stray) = self.strays.iter().find(is_meant)
            && self.by_file.is_empty()
            && !self.strays.iter().any(|stray| self.files.is_on_disk(&stray.file))
        {
            return Err(unplaced(stray));
        }
        self.strays.extend(stop);
        let findings = self.take(Files::OWN);
        let elsewhere = self.take_rest();
        let document = self.files.document(Files::OWN).clone();
        Ok(Outcome { document, findings, elsewhere, strays: self.strays })
    }

    /// The findings of each of a batch's `count` files.
    pub fn finish_batch(mut self, count: usize, code: i32) -> Result<Vec<Vec<Finding>>, Failure> {
        if let Some((words, _)) = self.fatal {
            return Err(stopped(code, &words));
        }
        // Past the limit, one of those that were not kept could be a file of the batch.
        let are_too_many = self.strays.len() == MAX_STRAYS;
        let is_unknown = |stray: &&Stray| are_too_many || !self.files.is_outside_batch(&stray.file);
        match self.strays.iter().find(is_unknown) {
            Some(stray) => Err(unplaced(stray)),
            None => Ok((0..count).map(|file| self.take(file)).collect()),
        }
    }

    /// What a walk found, of which `count` files were wanted.
    pub fn finish_walk(mut self, count: usize, code: i32) -> Walked {
        let unknown = || self.strays.iter().find(|stray| !self.files.is_on_disk(&stray.file));
        let failure = self
            .fatal
            .as_ref()
            .map(|(words, _)| stopped(code, words))
            .or_else(|| unknown().map(unplaced));
        let findings = (0..count).map(|file| self.take(file)).collect();
        Walked { findings, elsewhere: self.take_rest(), failure }
    }

    fn take_rest(&mut self) -> Vec<(Document, Vec<Finding>)> {
        let with_document =
            |(file, kept): (usize, Kept)| (self.files.document(file).clone(), kept.finish());
        std::mem::take(&mut self.by_file).into_iter().map(with_document).collect()
    }

    fn take(&mut self, file: usize) -> Vec<Finding> {
        self.by_file.remove(&file).unwrap_or_default().finish()
    }
}

fn stopped(code: i32, words: &str) -> Failure {
    Failure::Exited { code, words: format!("it stopped early, at {words}") }
}

fn unplaced(stray: &Stray) -> Failure {
    let cause = format!(
        "it names `{}`, not this file or any of the project's (see `lint-path-map`)",
        stray.file
    );
    Failure::Unreadable { cause, words: Failure::excerpt(&stray.message) }
}
