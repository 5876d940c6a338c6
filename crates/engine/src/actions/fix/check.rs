//! Fixes the files of a [`Check`], before they are linted, and notes what came of them.

use std::cell::OnceCell;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::hidden::Hidden;
use super::target::{Note, Target};
use crate::Step;
use crate::job::{Check, MAX_WAITING_BYTES};
use crate::source::{Loaded, Origin, Source};

impl Check {
    /// Returns how many files have changed.
    pub fn fix_files(&mut self, files: &[PathBuf]) -> io::Result<usize> {
        let (mut targets, mut bytes, mut changed) = (Vec::new(), 0, 0);
        for (_, loaded) in self.read(files)? {
            // Linting reads it again, and says what is wrong.
            let Ok(Loaded::Text(source)) = loaded else { continue };
            let target = self.target(source);
            bytes += target.as_ref().map_or(0, |target| target.source.bytes().len());
            targets.extend(target);
            // Each is held in several versions.
            if bytes > MAX_WAITING_BYTES / 4 {
                changed += self.fix(std::mem::take(&mut targets))?.len();
                bytes = 0;
            }
        }
        changed += self.fix(targets)?.len();
        if changed > 0 {
            self.scope.refresh()?;
        }
        Ok(changed)
    }

    /// Fixes text that its file need not hold. Returns whether it has changed.
    pub fn fix_unsaved(&mut self, file: &Path, bytes: &mut Vec<u8>) -> io::Result<bool> {
        let target =
            self.target(Source::from_bytes(file.to_owned(), bytes.clone(), Origin::Buffer));
        let fixed = self.fix(Vec::from_iter(target))?.pop();
        Ok(fixed.map(|fixed| *bytes = fixed.bytes().to_vec()).is_some())
    }

    fn target(&mut self, source: Source) -> Option<Target> {
        let (document, key) = (&source.document, OnceCell::new());
        let (plan, steps) = self.plan(document);
        steps.iter().find(|step| step.tool.can_fix() && plan.lets_fix(&step.tool))?;
        let cached = |step: &Arc<Step>| Some((step.tool.id(), self.cached(step, &source, &key).1?));
        let findings = steps.iter().filter_map(cached).collect();
        Some(Target {
            hidden: Hidden {
                outside: self.scope.changed_lines(document),
                turned_off: Vec::new(),
                baseline: self.baselines.get(&self.scope.real(&document.path)).cloned(),
            },
            walked_from: self.scope.walked_from(&document.path).map(Path::to_owned),
            steps: steps.to_vec(),
            findings,
            source,
            plan,
        })
    }

    /// Gives the texts that have changed.
    fn fix(&mut self, targets: Vec<Target>) -> io::Result<Vec<Source>> {
        // As a task of the runtime, it is dropped with it, and so cleans up after a signal.
        let running = self.runtime.spawn(super::fix(targets, self.request.jobs));
        let mut changed = Vec::new();
        for fixed in self.runtime.block_on(running)? {
            let (path, text) = (&fixed.source.document.path, &fixed.source.document.text);
            let failures = fixed.failures.into_iter();
            self.fix_failures.extend(failures.map(|(step, failure)| (path.clone(), step, failure)));
            for note in fixed.notes {
                match note {
                    Note::Error(cause) => drop(
                        self.errors
                            .insert(format!("cannot fix {}: {cause}", self.scope.name(path))),
                    ),
                    Note::Warning(cause) => {
                        self.unfixed.entry(cause).or_default().push(path.clone())
                    }
                }
            }
            if !fixed.findings.is_empty() {
                self.known.insert(path.clone(), (blake3::hash(text.as_bytes()), fixed.findings));
            }
            changed.extend(fixed.is_changed.then_some(fixed.source));
        }
        Ok(changed)
    }
}
