//! Something that a tool said about a piece of text.

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use lintmux_config::Tool;
use lintmux_config::keys::{Severity, ToolKeys};
use lintmux_suppress::Target;

use crate::{Document, Text};
use lintmux_text::excerpt::Excerpt;
use lintmux_text::{self as text, Edit, TextMap};

/// The tool that lintmux's own findings come from, such as those about directives.
pub(crate) static LINTMUX: LazyLock<Arc<Tool>> =
    LazyLock::new(|| Arc::new(Tool::own("lintmux", ToolKeys::default())));

#[derive(Clone, Debug)]
pub struct Finding {
    pub tool: Arc<Tool>,
    pub range: Range<usize>,
    pub severity: Severity,
    /// Never empty.
    pub message: String,
    pub rule: Option<String>,
    pub url: Option<String>,
    pub tags: Vec<Tag>,
    pub related: Vec<Related>,
    pub fixes: Vec<Fix>,
    /// An offset on the line where the tool wants its suppression comment, if it said.
    pub anchor: Option<usize>,
    /// How many more findings it stands for, which there was no room to keep.
    pub omitted: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Unnecessary,
    Deprecated,
}

#[derive(Clone, Debug)]
pub struct Related {
    /// `None` is the finding's own document.
    pub document: Option<Document>,
    pub range: Range<usize>,
    pub message: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: Option<String>,
    /// The tool would apply it unasked.
    pub is_safe: bool,
    /// Sorted, not overlapping, and never none.
    pub edits: Vec<Edit>,
}

impl Finding {
    pub fn new(
        tool: Arc<Tool>,
        range: Range<usize>,
        severity: Severity,
        rule: Option<&str>,
        message: String,
    ) -> Self {
        let rule = rule.map(str::to_owned);
        Self {
            tool,
            range,
            severity,
            message,
            rule,
            url: None,
            tags: Vec::new(),
            related: Vec::new(),
            fixes: Vec::new(),
            anchor: None,
            omitted: 0,
        }
    }

    /// Moves the finding with its text. Any edit may make a fix wrong, as a new use does the
    /// removal of an import, so its fixes go. Returns false when the finding's text is gone.
    pub fn follow(&mut self, edits: &[Edit], _before: &str) -> bool {
        let Some(range) = text::follow(&self.range, edits) else {
            return false;
        };
        if !edits.is_empty() {
            self.fixes.clear();
        }
        self.related.retain_mut(|related| {
            related.document.is_some()
                || text::follow(&related.range, edits).map(|range| related.range = range).is_some()
        });
        self.anchor =
            self.anchor.and_then(|at| text::follow(&(at..at), edits)).map(|range| range.start);
        self.range = range;
        true
    }

    /// Moves the finding from the map's derived text into its original, with the fixes that can be
    /// made there. Returns false when the finding's text is not there.
    pub(crate) fn map_back(&mut self, map: &TextMap) -> bool {
        if map.back.is_empty() {
            return true;
        }
        let back = |fix: Fix| Some(Fix { edits: map.edits_back(&fix.edits)?, ..fix });
        let fixes = self.fixes.drain(..).filter_map(back).collect();
        let is_there = self.follow(&map.back, &map.derived);
        self.fixes = fixes;
        is_there
    }

    /// Moves findings that were placed in the text `from`, such as a file's saved one, into `to`.
    /// Returns whether the texts differ.
    pub fn carry(findings: &mut Vec<Self>, from: &Text, to: &Text) -> bool {
        let differ = !std::ptr::eq(from, to) && **from != **to;
        if differ && !findings.is_empty() {
            let edits = text::difference(from, to);
            findings.retain_mut(|finding| finding.follow(&edits, from));
        }
        differ
    }

    /// Moves it from the excerpt's text into `host`, with the fixes that can be made there.
    pub(crate) fn move_to_host(&mut self, excerpt: &Excerpt, host: &str) {
        let back = |fix: Fix| {
            let edits = excerpt.edits_back(host, &fix.edits).filter(|edits| !edits.is_empty())?;
            Some(Fix { edits, ..fix })
        };
        self.fixes = self.fixes.drain(..).filter_map(back).collect();
        for related in self.related.iter_mut().filter(|related| related.document.is_none()) {
            related.range = excerpt.range_back(&related.range);
        }
        self.anchor = self.anchor.map(|at| excerpt.range_back(&(at..at)).start);
        self.range = excerpt.range_back(&self.range);
    }

    /// For when its text has come to stand this much later.
    pub(crate) fn shift(&mut self, length: usize) {
        let edits = self.fixes.iter_mut().flat_map(|fix| &mut fix.edits);
        for range in edits.map(|edit| &mut edit.range).chain([&mut self.range]) {
            *range = range.start + length..range.end + length;
        }
        self.anchor = self.anchor.map(|at| at + length);
    }

    /// Where a comment for it belongs in the excerpt, if it lies there.
    pub(crate) fn target_in(&self, excerpt: &Excerpt) -> Option<Target<'_>> {
        let anchor = self.anchor.and_then(|at| excerpt.offset_in(at));
        Some(Target { range: excerpt.range_in(&self.range)?, anchor, ..self.target() })
    }

    /// Whether its rule makes no sense in the part of a host that it was found in.
    pub(crate) fn is_quiet(&self) -> bool {
        let rule = self.rule.as_ref().unwrap_or(&self.message);
        self.tool.inner().is_some_and(|(_, spec)| spec.is_quiet(rule))
    }

    /// Whether it reaches into any of `lines`, which are ranges of whole lines of `text`, in order.
    pub(crate) fn reaches(&self, lines: &[Range<usize>], text: &str) -> bool {
        // A finding at the very end belongs to the last line.
        let start = self.range.start.min(text.len().saturating_sub(1));
        let next = lines.get(lines.partition_point(|lines| lines.end <= start));
        next.is_some_and(|lines| lines.start < self.range.end.max(start + 1))
    }

    /// Roughly the memory that it takes.
    pub(crate) fn size(&self) -> usize {
        let text = |text: &Option<String>| text.as_ref().map_or(0, String::len);
        let edit = |edit: &Edit| size_of::<Edit>() + edit.text.len();
        let fix = |fix: &Fix| {
            size_of::<Fix>() + text(&fix.title) + fix.edits.iter().map(edit).sum::<usize>()
        };
        let related = |related: &Related| size_of::<Related>() + related.message.len();
        size_of::<Self>()
            + self.message.len()
            + text(&self.rule)
            + text(&self.url)
            + self.fixes.iter().map(fix).sum::<usize>()
            + self.related.iter().map(related).sum::<usize>()
    }

    pub(crate) fn target(&self) -> Target<'_> {
        Target {
            range: self.range.clone(),
            tool: &self.tool.name,
            rule: self.rule.as_deref(),
            anchor: self.anchor,
        }
    }
}
