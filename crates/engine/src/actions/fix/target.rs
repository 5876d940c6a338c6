//! A text that is to be fixed: what the caller gives, what it gets back, and the state between.

use std::collections::{BTreeMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;

use lintmux_config::ToolId;

use super::hidden::{Hidden, Sorted};
use super::storage::Storage;
use crate::{Document, Failure, Finding, Plan, Step, Text};

/// Tools whose fixes keep calling for each other's are given up on after this many turns.
const MAX_TURNS: usize = 50;
pub(super) const ENDLESS: &str = "its fixes undo each other or never end, so it is left as it was";

#[derive(Debug)]
pub struct Target {
    pub document: Document,
    pub plan: Arc<Plan>,
    /// The linters that may run. Those that can fix do, and all of them check the result.
    pub steps: Vec<Arc<Step>>,
    pub hidden: Hidden,
    pub storage: Storage,
    /// The folder in which the file was met, if the user did not name the file itself.
    pub walked_from: Option<PathBuf>,
    /// What tools have said of this very text.
    pub findings: BTreeMap<ToolId, Vec<Finding>>,
}

#[derive(Debug)]
pub struct Fixed {
    /// With the final text.
    pub document: Document,
    pub is_changed: bool,
    /// The final text in its encoding, for [`Storage::stream`].
    pub bytes: Option<Vec<u8>>,
    /// What tools have said of the final text, so that they need not run again.
    pub findings: BTreeMap<ToolId, Vec<Finding>>,
    pub failures: Vec<(Arc<Step>, Failure)>,
    pub notes: Vec<Note>,
}

/// Why a fix was not made. The words follow "cannot fix FILE: ".
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Note {
    /// Something stood in its way.
    Error(String),
    /// It was not wanted.
    Warning(String),
}

/// One state of the text.
#[derive(Clone, Debug)]
pub(super) struct Version {
    pub document: Document,
    pub has_mark: bool,
    pub hidden: Hidden,
    pub runs: BTreeMap<ToolId, Run>,
}

#[derive(Clone, Debug)]
pub(super) struct Run {
    pub result: Result<Vec<Finding>, Failure>,
    /// The tool would say the same of the saved file: it was not given a temp copy.
    pub is_reusable: bool,
}

#[derive(Debug)]
pub(super) struct FileFix {
    pub plan: Arc<Plan>,
    pub steps: Vec<Arc<Step>>,
    pub walked_from: Option<PathBuf>,
    /// The tools that may still fix it, and those of them whose turn is to come.
    pub fixers: Vec<Arc<Step>>,
    pub due: Vec<Arc<Step>>,
    /// The tools whose fixer, left to itself, mends hidden findings here.
    pub fix_only_shown: HashSet<ToolId>,
    pub current: Version,
    /// The last verified version, while `current` is not.
    pub verified: Option<Version>,
    pub storage: Storage,
    pub failures: Vec<(Arc<Step>, Failure)>,
    pub notes: Vec<Note>,
    original: Version,
    earlier_texts: HashSet<blake3::Hash>,
}

impl Version {
    /// The version that has `text` instead.
    pub fn with_text(&self, text: String, has_mark: bool) -> Self {
        Self {
            hidden: self.hidden.following(&self.document.text, &text),
            document: Document { path: self.document.path.clone(), text: Text::new(text).into() },
            has_mark,
            runs: BTreeMap::new(),
        }
    }

    /// `None` unless the tool has run well on this text.
    pub fn findings(&self, step: &Step) -> Option<&[Finding]> {
        self.runs.get(&step.tool.id())?.result.as_deref().ok()
    }

    pub fn sorted(&self, plan: &Plan, step: &Step) -> Option<Sorted> {
        Some(self.hidden.sort(plan, step, &self.document, self.findings(step)?))
    }

    fn is_same_as(&self, other: &Self) -> bool {
        self.has_mark == other.has_mark && **self.document.text == **other.document.text
    }
}

impl FileFix {
    pub fn new(target: Target) -> Self {
        let Target { document, plan, mut steps, hidden, storage, walked_from, findings } = target;
        steps.retain(|step| step.missing.is_none() && step.check_size(&document).is_ok());
        let fixers: Vec<_> =
            steps.iter().filter(|step| super::can_fix(&step.tool)).cloned().collect();
        // Where no file is written, a tool that needs one would cost a copy of its whole folder.
        steps.retain(|step| {
            storage.is_file() || !step.tool.reads_saved_files_only() || super::can_fix(&step.tool)
        });
        let run = |(tool, findings)| (tool, Run { result: Ok(findings), is_reusable: true });
        let runs = findings.into_iter().map(run).collect();
        let current = Version { document, has_mark: storage.has_mark(), hidden, runs };
        Self {
            plan,
            steps,
            walked_from,
            due: fixers.clone(),
            fixers,
            fix_only_shown: HashSet::new(),
            earlier_texts: HashSet::new(),
            original: current.clone(),
            current,
            verified: None,
            storage,
            failures: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Makes `next` the current version, unless the file could not hold it.
    pub fn propose(&mut self, step: &Step, next: Version) -> bool {
        if next.is_same_as(&self.current) {
            return false;
        }
        if let Err(cause) = self.storage.encode(&next.document.text, next.has_mark) {
            self.give_up(step, Note::Error(cause));
            return false;
        }
        let last = std::mem::replace(&mut self.current, next);
        self.verified.get_or_insert(last);
        true
    }

    /// Ends the step's turn with its changes kept, which gives each other tool another turn.
    pub fn accept(&mut self, step: &Arc<Step>) {
        let Some(before) = self.verified.take().filter(|old| !old.is_same_as(&self.current)) else {
            return;
        };
        let hash = |version: &Version| blake3::hash(version.document.text.as_bytes());
        let is_repeated = self.earlier_texts.contains(&hash(&self.current));
        self.earlier_texts.insert(hash(&before));
        if is_repeated || self.earlier_texts.len() > MAX_TURNS {
            return self.abandon(ENDLESS.to_owned());
        }
        self.due = self.fixers.iter().filter(|other| !Arc::ptr_eq(other, step)).cloned().collect();
    }

    /// Goes back to the last verified version.
    pub fn take_back(&mut self) {
        if let Some(verified) = self.verified.take() {
            self.current = verified;
        }
    }

    /// The step has no more turns in this file.
    pub fn dismiss(&mut self, step: &Step) {
        for steps in [&mut self.fixers, &mut self.due] {
            steps.retain(|other| other.tool.id() != step.tool.id());
        }
    }

    pub fn give_up(&mut self, step: &Step, note: Note) {
        self.dismiss(step);
        self.note(note);
    }

    pub fn fail(&mut self, step: &Arc<Step>, failure: Failure) {
        self.dismiss(step);
        self.failures.push((step.clone(), failure));
    }

    pub fn note(&mut self, note: Note) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Goes back to the text that it came with, for good.
    pub fn abandon(&mut self, cause: String) {
        (self.current, self.verified) = (self.original.clone(), None);
        (self.fixers, self.due) = Default::default();
        self.note(Note::Error(cause));
    }

    /// Whether the file on disk holds the current text.
    pub fn is_saved(&self) -> bool {
        self.storage.holds(&self.current.document.text, self.current.has_mark)
    }

    pub fn finish(&mut self) -> Fixed {
        let Version { document, has_mark, runs, .. } = self.current.clone();
        let reusable = runs.into_iter().filter(|(_, run)| run.is_reusable);
        let stream =
            self.storage.is_stream().then(|| self.storage.encode(&document.text, has_mark));
        Fixed {
            is_changed: !self.current.is_same_as(&self.original),
            bytes: stream.and_then(Result::ok),
            findings: reusable.filter_map(|(tool, run)| Some((tool, run.result.ok()?))).collect(),
            document,
            failures: std::mem::take(&mut self.failures),
            notes: std::mem::take(&mut self.notes),
        }
    }

    fn save(&mut self) {
        let Version { document, has_mark, .. } = &self.current;
        if let Err(cause) = self.storage.write(document, *has_mark) {
            self.abandon(cause);
            // A file that took an earlier write may take this one too.
            let _ = self.storage.write(&self.current.document, self.current.has_mark);
            self.storage.seal();
        }
    }
}

impl Drop for FileFix {
    /// A fix is written before it is verified when that lets a tool lint many files in one run.
    fn drop(&mut self) {
        if self.storage.was_written() {
            self.take_back();
            self.save();
        }
    }
}

/// Writes each file's current text. It blocks, so that no signal is heard in the middle of a write.
pub(super) fn save_all(mut files: Vec<&mut FileFix>) {
    /// Most of a write is a wait for the disk.
    const THREADS: usize = 8;
    files.retain(|file| file.storage.is_file() && !file.is_saved());
    // Two hard links to one file must not be written at once. They have the same length.
    let mut shares: Vec<Vec<&mut FileFix>> = (0..THREADS).map(|_| Vec::new()).collect();
    let alike = |file: &FileFix| file.original.document.text.len() % THREADS;
    files.into_iter().for_each(|file| shares[alike(file)].push(file));
    std::thread::scope(|scope| {
        for share in shares.into_iter().filter(|share| !share.is_empty()) {
            scope.spawn(|| share.into_iter().for_each(FileFix::save));
        }
    });
}
