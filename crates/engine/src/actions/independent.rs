//! Chooses the reported fixes that can be made at once.
//!
//! A tool vouches for each of its fixes alone, in the text that it saw. Two that lie far apart may
//! still depend on each other, as when each removes one of two imports of a name.

use std::collections::BTreeMap;

use lintmux_config::keys::FixReports;

use crate::{Edit, Finding, Fix};

/// One round of the findings' safe fixes: those that are known to be independent of each other.
/// Gives the edits, and how many fixes they make. The rest need the text to be linted again.
pub fn fix_all(text: &str, findings: &[Finding]) -> (Vec<Edit>, usize) {
    let chosen = independent(text, findings.iter(), usize::MAX);
    (edits_of(&chosen), chosen.len())
}

/// At most `limit` of the findings, whose safe fixes can be made together.
pub(super) fn independent<'a>(
    text: &str,
    findings: impl Iterator<Item = &'a Finding> + Clone,
    limit: usize,
) -> Vec<&'a Finding> {
    let Some(first) = findings.clone().find(|finding| safe_fix(finding).is_some()) else {
        return Vec::new();
    };
    let is_independent = |finding: &&Finding| {
        let is_vouched_for = finding.tool.id() == first.tool.id()
            && finding.tool.spec().fix.reports == Some(FixReports::Independent);
        is_vouched_for || safe_fix(finding).is_some_and(|fix| keeps_word_count(text, &fix.edits))
    };
    let chosen: Vec<_> = apart(findings.filter(is_independent)).take(limit).collect();
    if chosen.is_empty() { vec![first] } else { chosen }
}

/// The findings with a safe fix that does not touch the fix of one before.
pub(super) fn apart<'a>(
    findings: impl Iterator<Item = &'a Finding>,
) -> impl Iterator<Item = &'a Finding> {
    let mut ends_by_start: BTreeMap<usize, usize> = BTreeMap::new();
    findings.filter(move |finding| {
        // What is taken does not overlap itself, so only the nearest edit can be in the way.
        let touches = |edit: &Edit| {
            let nearest = ends_by_start.range(..=edit.range.end).next_back();
            nearest.is_some_and(|(_, end)| *end >= edit.range.start)
        };
        let free = safe_fix(finding).filter(|fix| !fix.edits.iter().any(touches));
        let edits = free.iter().flat_map(|fix| &fix.edits);
        ends_by_start.extend(edits.map(|edit| (edit.range.start, edit.range.end)));
        free.is_some()
    })
}

pub(super) fn edits_of(findings: &[&Finding]) -> Vec<Edit> {
    let fixes = findings.iter().filter_map(|finding| safe_fix(finding));
    let mut edits: Vec<Edit> = fixes.flat_map(|fix| fix.edits.clone()).collect();
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    edits
}

/// Whether fixing could mend the finding. A fixer that reports nothing may mend any.
pub fn may_mend(finding: &Finding) -> bool {
    safe_fix(finding).is_some() || !finding.tool.spec().fix.is_all_reported()
}

pub(super) fn safe_fix(finding: &Finding) -> Option<&Fix> {
    finding.fixes.iter().find(|fix| fix.is_safe)
}

/// Edits that only respell words, or change spaces and signs, cannot take away a statement that
/// another fix counts on, nor add one a second time.
pub(super) fn keeps_word_count(text: &str, edits: &[Edit]) -> bool {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let count = |text: &str| text.split(|c| !is_word(c)).filter(|word| !word.is_empty()).count();
    edits.iter().all(|Edit { range, text: new }| {
        // An edit may start or end inside a word.
        let before = &text[..range.start];
        let before = &before[before.trim_end_matches(is_word).len()..];
        let after = &text[range.end..];
        let after = &after[..after.len() - after.trim_start_matches(is_word).len()];
        count(&[before, &text[range.clone()], after].concat())
            == count(&[before, new, after].concat())
    })
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use lintmux_config::Tool;
    use lintmux_config::keys::{Severity, ToolKeys};

    use super::*;
    use lintmux_text as text;

    /// The text after one round of fixes, each of which replaces the next occurrence of some text.
    fn round(before: &str, fixes: &[(&str, &str)], reports: Option<FixReports>) -> String {
        let keys = ToolKeys { fix_reports: reports, ..ToolKeys::default() };
        let (tool, mut from) = (Arc::new(Tool::own("tool", keys)), 0);
        let finding = |(old, new): &(&str, &str)| {
            let start = from + before[from..].find(old).unwrap();
            from = start + 1;
            let edits = vec![Edit { range: start..start + old.len(), text: (*new).to_owned() }];
            let plain = Finding::new(tool.clone(), start..start, Severity::Error, None, "m".into());
            Finding { fixes: vec![Fix { title: None, is_safe: true, edits }], ..plain }
        };
        let findings: Vec<_> = fixes.iter().map(finding).collect();
        text::apply(before, &fix_all(before, &findings).0)
    }

    #[test]
    fn respellings_go_together() {
        assert_eq!(round("teh a  cat", &[("eh", "he"), ("  ", " ")], None), "the a cat");
    }

    #[test]
    fn fixes_that_touch_do_not() {
        assert_eq!(round("a ,  b", &[(" ", ""), (",", ";")], None), "a,  b");
    }

    #[test]
    fn a_fix_that_removes_a_word_goes_alone_unless_the_tool_vouches_for_it() {
        let (text, fixes) = ("use a, b;\nuse a, c;\n", [("a, ", ""), ("a, ", "")]);
        assert_eq!(round(text, &fixes, None), "use b;\nuse a, c;\n");
        assert_eq!(round(text, &fixes, Some(FixReports::Complete)), "use b;\nuse a, c;\n");
        assert_eq!(round(text, &fixes, Some(FixReports::Independent)), "use b;\nuse c;\n");
    }
}
