//! One step's findings in one file, as bytes. No findings are no bytes.

use std::ops::Range;
use std::path::Path;

use lintmux_config::keys::Severity;
use serde::{Deserialize, Serialize};

use crate::{Edit, Finding, Fix, Related, Step, Tag, Text};

const SEVERITIES: [Severity; 4] =
    [Severity::Error, Severity::Warning, Severity::Information, Severity::Hint];
const TAGS: [Tag; 2] = [Tag::Unnecessary, Tag::Deprecated];

/// The project's top if the findings mention it, which makes them wrong once it has moved.
#[derive(Deserialize, Serialize)]
struct Entry(Option<String>, Vec<Kept>);

/// A range, a severity, a message, a rule, a link, tags, related places, fixes and an anchor.
#[derive(Deserialize, Serialize)]
struct Kept(
    Span,
    usize,
    String,
    Option<String>,
    Option<String>,
    Vec<usize>,
    Vec<(Span, String)>,
    Vec<KeptFix>,
    Option<usize>,
);

/// A title, whether it is safe, and edits.
#[derive(Deserialize, Serialize)]
struct KeptFix(Option<String>, bool, Vec<(Span, String)>);

type Span = (usize, usize);

/// `None` when the findings depend on another file, or some were dropped for lack of room.
pub fn write(findings: &[Finding], step: &Step) -> Option<Vec<u8>> {
    if findings.is_empty() {
        return Some(Vec::new());
    }
    let mut entry = Entry(None, findings.iter().map(keep).collect::<Option<_>>()?);
    let json = serde_json::to_string(&entry).ok()?;
    let top = top(&step.project.root);
    if !json.contains(serde_json::to_string(&top).ok()?.trim_matches('"')) {
        return Some(json.into_bytes());
    }
    entry.0 = Some(top);
    serde_json::to_vec(&entry).ok()
}

pub fn read(bytes: &[u8], step: &Step, text: &Text) -> Option<Vec<Finding>> {
    if bytes.is_empty() {
        return Some(Vec::new());
    }
    let Entry(mentioned, findings) = serde_json::from_slice(bytes).ok()?;
    if mentioned.is_some_and(|mentioned| mentioned != top(&step.project.root)) {
        return None;
    }
    findings.into_iter().map(|kept| restore(kept, step, text)).collect()
}

fn top(root: &Path) -> String {
    root.to_string_lossy().into_owned()
}

fn keep(finding: &Finding) -> Option<Kept> {
    if finding.omitted > 0 {
        return None;
    }
    let span = |range: &Range<usize>| (range.start, range.end);
    let related = |related: &Related| {
        related.document.is_none().then(|| (span(&related.range), related.message.clone()))
    };
    let fix = |fix: &Fix| {
        let edits = fix.edits.iter().map(|edit| (span(&edit.range), edit.text.clone()));
        KeptFix(fix.title.clone(), fix.is_safe, edits.collect())
    };
    let tag = |tag: &Tag| TAGS.iter().position(|known| known == tag);
    Some(Kept(
        span(&finding.range),
        SEVERITIES.iter().position(|known| *known == finding.severity)?,
        finding.message.clone(),
        finding.rule.clone(),
        finding.url.clone(),
        finding.tags.iter().map(tag).collect::<Option<_>>()?,
        finding.related.iter().map(related).collect::<Option<_>>()?,
        finding.fixes.iter().map(fix).collect(),
        finding.anchor,
    ))
}

fn restore(kept: Kept, step: &Step, text: &Text) -> Option<Finding> {
    let Kept(span, severity, message, rule, url, tags, related, fixes, anchor) = kept;
    let range = |(start, end): Span| text.get(start..end).map(|_| start..end);
    let other = |(span, message)| Some(Related { document: None, range: range(span)?, message });
    let edit = |(span, text)| Some(Edit { range: range(span)?, text });
    let fix = |KeptFix(title, is_safe, edits)| {
        let edits = edits.into_iter().map(edit).collect::<Option<_>>()?;
        Some(Fix { title, is_safe, edits })
    };
    Some(Finding {
        tool: step.tool.clone(),
        range: range(span)?,
        severity: *SEVERITIES.get(severity)?,
        message,
        rule,
        url,
        tags: tags.into_iter().map(|tag| TAGS.get(tag).copied()).collect::<Option<_>>()?,
        related: related.into_iter().map(other).collect::<Option<_>>()?,
        fixes: fixes.into_iter().map(fix).collect::<Option<_>>()?,
        anchor,
        omitted: 0,
    })
}
