//! What the tools said of one file, before it is reviewed.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use lintmux_config::Tool;
use lintmux_engine::{Document, Finding, Plan};

use super::workspace::{Share, WorkspaceRuns};

#[derive(Debug)]
pub struct Linted {
    pub document: Document,
    pub plan: Arc<Plan>,
    /// Of the tools that ran well.
    pub findings: Vec<(Arc<Tool>, Vec<Finding>)>,
    pub workspace_runs: Vec<usize>,
}

impl Linted {
    pub fn new(document: Document, plan: Arc<Plan>) -> Self {
        Self { document, plan, findings: Vec::new(), workspace_runs: Vec::new() }
    }

    /// Each workspace tool's findings in this file. Where runs overlap, a finding counts once.
    pub fn merge(
        &self,
        shares: &[Share<'_>],
        runs: &WorkspaceRuns,
    ) -> Vec<(Arc<Tool>, Vec<Finding>)> {
        let finished = self.workspace_runs.iter().filter_map(|number| runs.finished(*number));
        let mut merged: BTreeMap<_, _> =
            finished.map(|step| (step.tool.id(), (step.tool.clone(), Vec::new()))).collect();
        let identity = |finding: &Finding| {
            let Finding { range, rule, message, .. } = finding;
            (range.start, range.end, rule.clone(), message.clone())
        };
        for (run, document, findings) in shares {
            let tool = &run.step.tool;
            let (_, so_far) = merged.entry(tool.id()).or_insert_with(|| (tool.clone(), Vec::new()));
            let known: BTreeSet<_> = so_far.iter().map(identity).collect();
            let mut findings = findings.to_vec();
            Finding::carry(&mut findings, &document.text, &self.document.text);
            so_far
                .extend(findings.into_iter().filter(|finding| !known.contains(&identity(finding))));
        }
        merged.into_values().collect()
    }
}
