//! Finds out whether a tool's own fixer would mend a hidden finding, even one that only another of
//! its fixes brings about. It plays the fixer's passes in memory, with the reported fixes, and the
//! texts that this makes are never kept.

use std::sync::Arc;

use lintmux_config::keys::Severity;

use super::version::{Linted, Version};
use crate::actions::independent::{apart, edits_of, safe_fix};
use crate::{Linter, Plan, Step};
use lintmux_text as text;

const MAX_PASSES: usize = 10;

/// True whenever there is no telling.
pub async fn meets_hidden_fix(plan: Arc<Plan>, step: Arc<Step>, mut version: Version) -> bool {
    let linter = Linter::new(step.clone());
    for _ in 0..MAX_PASSES {
        let Some(sorted) = version.sorted(&plan, &step) else { break };
        let is_broken = sorted
            .shown
            .iter()
            .any(|finding| finding.rule.is_none() && finding.severity == Severity::Error);
        if is_broken || sorted.hidden.iter().any(|finding| safe_fix(finding).is_some()) {
            break;
        }
        let edits = edits_of(&Vec::from_iter(apart(sorted.shown.iter())));
        if edits.is_empty() {
            return false;
        }
        let Ok(next) = version.with_text(text::apply(version.text(), &edits), false) else { break };
        let result = linter.lint_source(&next.source).await.map(|outcome| outcome.findings);
        version = next;
        version.runs.insert(step.tool.id(), Linted { result, is_reusable: false });
    }
    true
}
