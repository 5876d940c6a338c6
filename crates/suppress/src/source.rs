//! A text that suppressions are written into.

use std::cell::OnceCell;
use std::sync::OnceLock;

use crate::form::{Form, Values};
use crate::language::{self, COMMON_MARKERS, Marker};
use crate::layout::Layout;
use crate::writer::{Finding, Writer};
use crate::{Conventions, NextLineReach, Selector, Suppression, Target};

/// A text and its language. It is parsed when the first suppression is asked for, and only once.
#[derive(Debug)]
pub struct Source<'a> {
    text: &'a str,
    language: language::Language,
    findings: Option<Vec<Finding>>,
    layout: OnceLock<Layout<'a>>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str, language: &str) -> Self {
        Self { text, language: language::find(language), findings: None, layout: OnceLock::new() }
    }

    /// Whether the text is free of syntax errors. `None` when its language has no grammar here.
    pub fn parses(&self) -> Option<bool> {
        crate::layout::parses(self.text, &self.language)
    }

    /// Tells it the file's findings, so that it can choose a form that hides no other.
    pub fn with_findings(mut self, findings: &[Target]) -> Self {
        let own = |target: &Target| Finding {
            start: target.range.start,
            tool: target.tool.into(),
            rule: target.rule.map(Into::into),
        };
        self.findings = Some(findings.iter().map(own).collect());
        self
    }

    /// Hides the finding with the tool's own comment, or else with a lintmux directive. There is
    /// no answer where no comment is safe.
    pub fn hide_line(
        &self,
        target: &Target,
        templates: Option<&Conventions>,
        require_reason: bool,
    ) -> Option<Suppression> {
        if templates.is_some_and(|own| {
            lists(&own.file_only, target) || self.layout().is_about_directive(target)
        }) {
            return None;
        }
        // No line of the text is the one after its last line end.
        let past_the_end =
            target.range.start >= self.text.len() && self.text.ends_with(['\n', '\r']);
        let usable = templates.filter(|own| !past_the_end && !lists(&own.except, target));
        let native = usable.map(|templates| self.native(target, templates));
        if let Some(edits) =
            native.and_then(|writer| writer.single_comment().or_else(|| writer.pair()))
        {
            return Some(Suppression { edits, native: true });
        }
        let directives = OwnTemplates::new(self.layout(), target, templates, require_reason);
        let target = Target { anchor: None, ..target.clone() };
        let writer = self.neutral(&target, &directives);
        let once = || writer.once(&Form::new(&directives.once, None, self.layout()));
        let lines = &self.layout().lines;
        let edits = if lines.is_blank(lines.line_of(target.range.start)) {
            once().or_else(|| writer.single_comment())
        } else {
            writer.single_comment().or_else(once)
        };
        Some(Suppression { edits: edits.or_else(|| writer.pair())?, native: false })
    }

    /// Hides the finding's rule in the whole file, likewise.
    pub fn hide_file(
        &self,
        target: &Target,
        templates: Option<&Conventions>,
        require_reason: bool,
    ) -> Option<Suppression> {
        let usable = templates
            .filter(|own| !lists(&own.except, target) && !self.layout().is_about_directive(target));
        if let Some(edits) =
            usable.and_then(|templates| self.native(target, templates).whole_file())
        {
            return Some(Suppression { edits, native: true });
        }
        let directives = OwnTemplates::new(self.layout(), target, templates, require_reason);
        Some(Suppression { edits: self.neutral(target, &directives).whole_file()?, native: false })
    }

    fn layout(&self) -> &Layout<'a> {
        self.layout.get_or_init(|| Layout::new(self.text, self.language))
    }

    fn native<'w>(&'w self, target: &'w Target, templates: &'w Conventions) -> Writer<'w> {
        let is_plain = |text: &&str| !text.trim().is_empty() && !text.contains(char::is_control);
        let token = self
            .text
            .get(target.range.clone())
            .filter(|token| is_plain(token) && !token.contains(char::is_whitespace));
        let values = Values { rule: target.rule.filter(is_plain), token };
        Writer {
            layout: self.layout(),
            templates,
            target,
            values,
            findings: self.findings.as_deref(),
            native: true,
            grammar: OnceCell::new(),
        }
    }

    fn neutral<'w>(&'w self, target: &'w Target, directives: &'w OwnTemplates) -> Writer<'w> {
        let values = Values { rule: Some(&directives.selector), token: None };
        Writer { values, native: false, ..self.native(target, &directives.templates) }
    }
}

/// lintmux's directives, as the templates of a tool like any other.
struct OwnTemplates {
    templates: Conventions,
    once: String,
    selector: String,
}

impl OwnTemplates {
    fn new(
        layout: &Layout,
        target: &Target,
        tools: Option<&Conventions>,
        require_reason: bool,
    ) -> Self {
        let marker = if layout.language.is_known() { None } else { guess_marker(layout, tools) };
        let Marker { open, close } = marker.unwrap_or(Marker::line(""));
        let reason = if require_reason { " -- ${REASON}" } else { "" };
        let directive =
            |verb: &str, reason: &str| format!("{open} lintmux: {verb} ${{RULE}}{reason} {close}");
        let templates = Conventions {
            line: Some(directive("disable-line", reason)),
            next_line: Some(directive("disable-next-line", reason)),
            file: Some(directive("disable-file", reason)),
            start: Some(directive("disable", reason)),
            end: Some(directive("enable", "")),
            next_line_covers: Some(NextLineReach::Code),
            // A selector may hold spaces.
            reads: Some(r"lintmux:\s*[a-z-]+\s+(.+?)(?:\s+(?:--|—|#|//)|\s*$)".into()),
            ..Conventions::default()
        };
        let rule = target.rule.filter(|rule| !rule.trim().is_empty()).map_or("*".into(), spell);
        Self {
            templates,
            once: directive("disable-once", reason),
            selector: format!("{}:{rule}", spell(target.tool)),
        }
    }
}

/// In an unknown language, the tool's templates or a shebang tell what a comment looks like.
fn guess_marker(layout: &Layout, templates: Option<&Conventions>) -> Option<Marker> {
    let written = templates
        .into_iter()
        .flat_map(|own| [&own.line, &own.next_line, &own.file, &own.start])
        .flatten();
    let shebang = layout.lines.get(0).starts_with("#!/").then_some("#");
    written
        .map(|template| template.trim())
        .chain(shebang)
        .find_map(|text| Marker::at_start(COMMON_MARKERS, text))
}

/// A name as a selector. Whatever would end the selector or its comment becomes a wildcard.
fn spell(name: &str) -> String {
    let is_safe = |next: char| next.is_alphanumeric() || "-_./@:[]()+= ".contains(next);
    let mut spelt: String =
        name.chars().map(|next| if is_safe(next) { next } else { '?' }).collect();
    for (mark, masked) in
        [("--", "-?"), (" //", " ?/"), ("]]", "]?"), ("?)", "??"), ("lintmux:", "lintmux?")]
    {
        spelt = spelt.replace(mark, masked);
    }
    if spelt.starts_with([' ', ':']) {
        spelt.replace_range(..1, "?");
    }
    if spelt.ends_with([' ', ':']) {
        spelt.replace_range(spelt.len() - 1.., "?");
    }
    spelt
}

fn lists(rules: &[String], target: &Target) -> bool {
    rules
        .iter()
        .filter_map(|rule| Selector::parse(rule).ok())
        .any(|selector| selector.matches(target.tool, target.rule))
}
