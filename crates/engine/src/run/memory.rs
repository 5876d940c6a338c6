//! Recent answers of `lint-cache` tools, so that undo, redo and reopening run nothing.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Finding;

const MAX_ANSWERS: usize = 256;
const MAX_BYTES: usize = 8 << 20;

#[derive(Debug, Default)]
pub struct Memory {
    /// The most recently used comes last.
    answers: Mutex<VecDeque<Answer>>,
}

#[derive(Debug)]
struct Answer {
    key: blake3::Hash,
    findings: Vec<Finding>,
    bytes: usize,
}

impl Memory {
    pub fn clear(&self) {
        self.answers().clear();
    }

    pub(super) fn get(&self, key: blake3::Hash) -> Option<Vec<Finding>> {
        let mut answers = self.answers();
        let index = answers.iter().position(|answer| answer.key == key)?;
        let answer = answers.remove(index)?;
        let findings = answer.findings.clone();
        answers.push_back(answer);
        Some(findings)
    }

    pub(super) fn put(&self, key: blake3::Hash, findings: &[Finding]) {
        let bytes = findings.iter().map(Finding::size).sum();
        // A place in another file can move without this one changing.
        let reaches_out = findings
            .iter()
            .flat_map(|finding| &finding.related)
            .any(|related| related.document.is_some());
        if bytes > MAX_BYTES || reaches_out {
            return;
        }
        let mut answers = self.answers();
        answers.push_back(Answer { key, findings: findings.to_vec(), bytes });
        while answers.len() > MAX_ANSWERS
            || answers.iter().map(|answer| answer.bytes).sum::<usize>() > MAX_BYTES
        {
            answers.pop_front();
        }
    }

    fn answers(&self) -> MutexGuard<'_, VecDeque<Answer>> {
        self.answers.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
