//! The runs of tools that answer for many files at once.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::ToolId;
use lintmux_engine::job::Answer;
use lintmux_engine::{Document, Failure, Finding, Step};

#[derive(Debug, Default)]
pub struct WorkspaceRuns {
    runs: Vec<Run>,
    by_reach: HashMap<Reach, usize>,
}

#[derive(Debug)]
pub struct Run {
    pub step: Arc<Step>,
    /// The file that it was started for.
    pub document: Document,
    /// `None` until it has run.
    answer: Option<Answer>,
}

/// One run's findings in one file, and the text that they are placed in.
pub type Share<'a> = (&'a Run, &'a Document, &'a [Finding]);

/// The tool, its root, and the part of the file's path that its command depends on.
type Reach = (ToolId, PathBuf, PathBuf);

impl WorkspaceRuns {
    /// Makes sure that some run answers for the document, and gives its number.
    pub fn ask(&mut self, step: &Arc<Step>, document: &Document) -> usize {
        let reach = reach(step, &document.path);
        let number = *self.by_reach.entry(reach).or_insert(self.runs.len());
        match self.runs.get_mut(number) {
            Some(run) if run.document.path == document.path => run.document = document.clone(),
            Some(_) => {}
            None => {
                self.runs.push(Run { step: step.clone(), document: document.clone(), answer: None })
            }
        }
        number
    }

    /// The runs that have no answer yet, and their numbers.
    pub fn waiting(&self) -> impl Iterator<Item = (usize, &Run)> {
        self.runs.iter().enumerate().filter(|(_, run)| run.answer.is_none())
    }

    pub fn answer(&mut self, number: usize, answer: Answer) {
        self.runs[number].answer = Some(answer);
    }

    /// The step of the numbered run, if that went well.
    pub fn finished(&self, number: usize) -> Option<&Step> {
        let run = &self.runs[number];
        matches!(run.answer, Some(Ok(_))).then_some(&run.step)
    }

    pub fn failures(&self) -> impl Iterator<Item = (&Run, &Failure)> {
        self.runs.iter().filter_map(|run| Some((run, run.answer.as_ref()?.as_ref().err()?)))
    }

    /// All that the runs found, by file.
    pub fn shares(&self) -> BTreeMap<&Path, Vec<Share<'_>>> {
        let mut shares: BTreeMap<&Path, Vec<Share<'_>>> = BTreeMap::new();
        for run in &self.runs {
            let Some(Ok(outcome)) = &run.answer else {
                continue;
            };
            let elsewhere =
                outcome.elsewhere.iter().map(|(document, findings)| (document, findings));
            for (document, findings) in elsewhere.chain([(&outcome.document, &outcome.findings)]) {
                if !findings.is_empty() {
                    shares.entry(&document.path).or_default().push((run, document, findings));
                }
            }
        }
        shares
    }
}

fn reach(step: &Step, file: &Path) -> Reach {
    let command = step.tool.keys.lint_command.as_deref().unwrap_or_default();
    let names_only_the_folder = !step.tool.reads_stdin()
        && !["${INPUT}", "${FILENAME}", "${FILEEXT}"].iter().any(|name| command.contains(name));
    let part = match file.parent() {
        _ if step.is_shared() => Path::new(""),
        Some(folder) if names_only_the_folder => folder,
        _ => file,
    };
    (step.tool.id(), step.root.clone(), part.to_owned())
}
