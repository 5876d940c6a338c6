//! One tool on all the parts of a host that are in its language.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use lintmux_config::spec::InnerSpec;
use lintmux_text::excerpt::Excerpt;

use super::batch;
use crate::embedded::{self, NOTEBOOK, Part};
use crate::runner::{Conditions, Runner};
use crate::{Document, Failure, Finding, Outcome, Step};

#[derive(Debug)]
pub struct Parts {
    /// The tool as it runs on one part.
    pub step: Arc<Step>,
    last: Mutex<Last>,
}

/// The last run, of which all holds for a part that an edit has not touched.
#[derive(Debug, Default)]
struct Last {
    host: Option<blake3::Hash>,
    conditions: Option<Conditions>,
    findings: HashMap<String, Vec<Finding>>,
}

/// The parts of `host` that the step, which is one for parts, is for.
pub fn of(step: &Step, host: &Document) -> Vec<Part> {
    let Some((_, spec)) = step.tool.inner() else { return Vec::new() };
    let mut parts = embedded::parts(&step.project.config, &spec.host, &host.path, &host.text);
    parts.retain(|part| part.language == spec.language);
    parts
}

impl Parts {
    /// `None` unless the step is one for parts.
    pub fn new(outer: &Step) -> Option<Self> {
        let step = Arc::new(outer.with_tool(outer.tool.inner()?.0.clone()));
        Some(Self { step, last: Mutex::default() })
    }

    /// `lint` runs the tool on one text.
    pub async fn lint<F: Future<Output = Result<Outcome, Failure>>>(
        &self,
        outer: &Step,
        runner: &Runner,
        host: &Document,
        lint: impl Fn(Document) -> F,
    ) -> Result<Outcome, Failure> {
        let Some((_, spec)) = outer.tool.inner() else { return Ok(Outcome::clean(host.clone())) };
        let parts = of(outer, host);
        let document = |part: &Part, number| Document {
            path: Part::stand_in(&host.path, spec.language, number),
            text: part.excerpt.text.clone(),
        };
        let hash = Some(blake3::hash(host.text.as_bytes()));
        let conditions = parts.first().and_then(|first| runner.conditions(&document(first, None)));
        let mut known = {
            let last = self.last.lock().unwrap_or_else(PoisonError::into_inner);
            // Whoever asks about the same text again has a reason that lies elsewhere.
            let holds = last.host != hash && conditions.is_some() && last.conditions == conditions;
            if holds { last.findings.clone() } else { HashMap::new() }
        };

        let new = parts.iter().filter(|part| !known.contains_key(part.excerpt.text.as_str()));
        // A batch has one command for all, which a text's own settings would not fit.
        let new = new.filter(|part| !part.excerpt.text.contains("lintmux:"));
        let new = Vec::from_iter(new.zip(1..).map(|(part, number)| document(part, Some(number))));
        if new.len() > 1 && batch::is_possible(&self.step) {
            let found = batch::lint_copies(self.step.clone(), new).await.into_iter();
            known.extend(found.map(|(document, findings)| (document.text.to_string(), findings)));
        }
        let (mut findings, mut kept) = (Vec::new(), HashMap::new());
        for part in &parts {
            let (excerpt, text) = (&part.excerpt, part.excerpt.text.to_string());
            if !known.contains_key(&text) {
                known.insert(text.clone(), lint(document(part, None)).await?.findings);
            }
            for found in known[&text].iter().filter(|found| !is_artefact(found, excerpt, spec)) {
                let mut finding = Finding { tool: outer.tool.clone(), ..found.clone() };
                finding.move_to_host(excerpt, &host.text);
                findings.push(finding);
            }
            kept.insert(text.clone(), known[&text].clone());
        }
        *self.last.lock().unwrap_or_else(PoisonError::into_inner) =
            Last { host: hash, conditions, findings: kept };
        Ok(Outcome { findings, ..Outcome::clean(host.clone()) })
    }
}

/// Whether it faults only a mask, or the joining of cells.
fn is_artefact(finding: &Finding, excerpt: &Excerpt, spec: &InnerSpec) -> bool {
    let (text, start) = (&excerpt.text, finding.range.start);
    if spec.host != NOTEBOOK {
        // One that spans lines is about more than the expression in it.
        return excerpt.is_masked(&finding.range) && !text[finding.range.clone()].contains('\n');
    }
    let line = text.line_around(start);
    let is_at_edge =
        excerpt.section_at(start).map(|cell| excerpt.range_of(cell)).is_some_and(|cell| {
            let is_code =
                |line: &str| !line.trim().is_empty() && !line.trim_start().starts_with('#');
            let sides = [cell.start..line.start, line.end..cell.end]
                .map(|side| text.get(side).unwrap_or_default());
            sides.iter().any(|side| !side.lines().any(is_code))
        });
    let word =
        text[start..].split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
    excerpt.is_masked(&line)
        || (embedded::is_given_by_kernel(word) && finding.message.contains(word))
        || (is_at_edge
            && spec.is_quiet_at_cell_edge(finding.rule.as_ref().unwrap_or(&finding.message)))
}
