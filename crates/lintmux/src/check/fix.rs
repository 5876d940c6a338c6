//! `--fix`: hands files to the engine's fixer, and notes what came of them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lintmux_engine::actions::fix::{self, Fixed, Hidden, Note, Storage, Target};

use super::session::{MAX_WAITING_BYTES, Session};
use super::source::Source;

impl Session {
    /// Returns how many files have changed.
    pub fn fix_files(&mut self, files: &[PathBuf]) -> anyhow::Result<usize> {
        let (mut targets, mut bytes, mut changed) = (Vec::new(), 0, 0);
        for (source, file) in self.read(files)?.zip(files) {
            // Linting reads it again, and says what is wrong.
            let Ok(Some(source)) = source else { continue };
            let content = || match source.is_plain {
                true => Some(source.document.text.as_bytes().to_vec()),
                false => std::fs::read(file).ok().filter(|bytes| source.is_from(bytes)),
            };
            if let Some(target) = self.target(&source, || content().map(Storage::file)) {
                bytes += target.document.text.len();
                targets.push(target);
            }
            if bytes > MAX_WAITING_BYTES / 4 {
                changed += self
                    .fix(std::mem::take(&mut targets))?
                    .iter()
                    .filter(|file| file.is_changed)
                    .count();
                bytes = 0;
            }
        }
        changed += self.fix(targets)?.iter().filter(|file| file.is_changed).count();
        if changed > 0 {
            self.scope.refresh()?;
        }
        Ok(changed)
    }

    /// Fixes text that its file need not hold. Returns whether it has changed.
    pub fn fix_unsaved(&mut self, file: &Path, bytes: &mut Vec<u8>) -> anyhow::Result<bool> {
        let limit = self.planner.project_of(file).config.max_file_size();
        let source = Source::from_bytes(file, bytes.clone(), limit);
        let target = self.target(&source, || Some(Storage::stream(bytes.clone())));
        let fixed = self.fix(Vec::from_iter(target))?.pop().filter(|fixed| fixed.is_changed);
        Ok(fixed.and_then(|fixed| fixed.bytes).map(|new| *bytes = new).is_some())
    }

    fn target(
        &mut self,
        source: &Source,
        storage: impl FnOnce() -> Option<Storage>,
    ) -> Option<Target> {
        let document = source.document.clone();
        let plan = self.planner.plan(&document);
        let steps = self.steps(&plan);
        if source.is_too_large || !steps.iter().any(|step| fix::can_fix(&step.tool)) {
            return None;
        }
        let cached =
            steps.iter().filter_map(|step| Some((step.tool.id(), self.cached(step, source).1?)));
        let findings: BTreeMap<_, _> = cached.collect();
        let starts = self.scope.starts.iter().filter(|start| document.path.starts_with(start));
        Some(Target {
            storage: storage()?,
            hidden: Hidden { outside: self.scope.changed_lines(&document), turned_off: Vec::new() },
            walked_from: starts.max().filter(|start| **start != document.path).cloned(),
            steps: steps.to_vec(),
            findings,
            document,
            plan,
        })
    }

    fn fix(&mut self, targets: Vec<Target>) -> anyhow::Result<Vec<Fixed>> {
        // As a task of the runtime, it is dropped with it, and so cleans up after a signal.
        let running = self.runtime.spawn(fix::fix(targets, self.options.jobs()));
        let mut files = self.runtime.block_on(running)?;
        for Fixed { document, findings, failures, notes, .. } in &mut files {
            for (step, failure) in failures.drain(..) {
                self.notices.failure(&document.path, &step, failure);
            }
            for note in notes.drain(..) {
                match note {
                    Note::Error(cause) => {
                        self.notices.error(format!(
                            "cannot fix {}: {cause}",
                            self.scope.name(&document.path)
                        ));
                    }
                    Note::Warning(cause) => self.notices.unfixed(&document.path, cause),
                }
            }
            if !findings.is_empty() {
                let known = (blake3::hash(document.text.as_bytes()), std::mem::take(findings));
                self.known.insert(document.path.clone(), known);
            }
        }
        Ok(files)
    }
}
