//! The state of one file while it is being fixed, and its writing.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;

use lintmux_config::ToolId;

use super::target::{Fixed, Note, Target};
use super::version::{Linted, Version};
use crate::actions::write;
use crate::source::{Origin, Source};
use crate::{Failure, Plan, Step, paths};

/// Tools whose fixes keep calling for each other's are given up on after this many turns.
const MAX_TURNS: usize = 50;
pub const ENDLESS: &str = "its fixes undo each other or never end, so it is left as it was";

#[derive(Debug)]
pub struct FileFix {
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
    /// What the file on disk holds. `None` for a text that is not written back.
    pub saved: Option<Source>,
    pub was_written: bool,
    pub failures: Vec<(Arc<Step>, Failure)>,
    pub notes: Vec<Note>,
    /// The tools whose walk would not take the file, and so has no findings in it.
    not_walked_by: Vec<ToolId>,
    original: Version,
    earlier_texts: HashSet<blake3::Hash>,
}

impl FileFix {
    pub fn new(target: Target) -> Self {
        let Target { source, plan, mut steps, hidden, walked_from, findings } = target;
        let saved = source.is_file().then(|| source.clone());
        // Where no file is written, a tool that needs one would cost a copy of its whole folder.
        steps.retain(|step| {
            saved.is_some() || !step.tool.reads_saved_files_only() || step.tool.can_fix()
        });
        steps.retain(|step| step.missing.is_none() && step.check_size(&source.document).is_ok());
        let fixers: Vec<_> = steps
            .iter()
            .filter(|step| step.tool.can_fix() && plan.lets_fix(&step.tool))
            .cloned()
            .collect();
        let run = |(tool, findings)| (tool, Linted { result: Ok(findings), is_reusable: true });
        let runs = findings.into_iter().map(run).collect();
        let current = Version { source: source.with_origin(Origin::Draft), hidden, runs };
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
            saved,
            was_written: false,
            failures: Vec::new(),
            notes: Vec::new(),
            not_walked_by: Vec::new(),
        }
    }

    /// Makes `text` the current version. Returns false if it is that already, or the file could
    /// not hold it.
    pub fn propose(&mut self, step: &Step, text: String, has_mark: bool) -> bool {
        if text == **self.current.text() && has_mark == self.current.source.has_mark() {
            return false;
        }
        match self.current.with_text(text, has_mark) {
            Ok(next) => {
                let last = std::mem::replace(&mut self.current, next);
                self.verified.get_or_insert(last);
                true
            }
            Err(cause) => {
                self.give_up(step, Note::Error(cause));
                false
            }
        }
    }

    /// Ends the step's turn with its changes kept, which gives each other tool another turn.
    pub fn accept(&mut self, step: &Arc<Step>) {
        let Some(before) =
            self.verified.take().filter(|old| old.source.bytes() != self.current.source.bytes())
        else {
            return;
        };
        let hash = |version: &Version| blake3::hash(version.source.bytes());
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

    /// For a step whose tool, run by hand, would not come to the file.
    pub fn leave_out(&mut self, step: &Step) {
        self.give_up(step, Note::Warning(format!("{} itself leaves it out", step.tool.name)));
        self.not_walked_by.extend(step.spec().lint.walk.as_ref().map(|_| step.tool.id()));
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

    /// The version's source, which is the file itself while that holds the same bytes.
    pub fn source_of<'a>(&'a self, version: &'a Version) -> &'a Source {
        let saved = self.saved.as_ref().filter(|saved| saved.bytes() == version.source.bytes());
        saved.unwrap_or(&version.source)
    }

    pub fn finish(&mut self) -> Fixed {
        let Version { source, runs, .. } = self.current.clone();
        let reusable = runs.into_iter().filter(|(_, run)| run.is_reusable);
        let found = reusable.filter_map(|(tool, run)| Some((tool, run.result.ok()?)));
        Fixed {
            is_changed: source.bytes() != self.original.source.bytes(),
            findings: found
                .chain(self.not_walked_by.iter().map(|tool| (*tool, Vec::new())))
                .collect(),
            source,
            failures: std::mem::take(&mut self.failures),
            notes: std::mem::take(&mut self.notes),
        }
    }

    fn save(&mut self) {
        if let Err(error) = self.write() {
            self.abandon(paths::cause(&error));
            // A file that took an earlier write may take this one too. It gets no other.
            let _ = self.write();
            self.saved = None;
        }
    }

    fn write(&mut self) -> std::io::Result<()> {
        let new = &self.current.source;
        if let Some(saved) = self.saved.as_mut().filter(|saved| saved.bytes() != new.bytes()) {
            write::replace(&new.document.path, saved.bytes(), new.bytes())?;
            (*saved, self.was_written) = (new.clone().with_origin(saved.origin), true);
        }
        Ok(())
    }
}

impl Drop for FileFix {
    /// A fix is written before it is verified when that lets a tool lint many files in one run.
    fn drop(&mut self) {
        if self.was_written {
            self.take_back();
            self.save();
        }
    }
}

/// Writes each file's current text. It blocks, so that no signal is heard in the middle of a write.
pub fn save_all(mut files: Vec<&mut FileFix>) {
    /// Most of a write is a wait for the disk.
    const THREADS: usize = 8;
    files.retain(|file| file.saved.is_some() && !file.source_of(&file.current).is_file());
    // Two hard links to one file must not be written at once. They have the same length.
    let mut shares: Vec<Vec<&mut FileFix>> = (0..THREADS).map(|_| Vec::new()).collect();
    let alike = |file: &FileFix| file.original.text().len() % THREADS;
    files.into_iter().for_each(|file| shares[alike(file)].push(file));
    std::thread::scope(|scope| {
        for share in shares.into_iter().filter(|share| !share.is_empty()) {
            scope.spawn(|| share.into_iter().for_each(FileFix::save));
        }
    });
}
