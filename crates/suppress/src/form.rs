//! One template, taken apart so that it can be written in whichever comment a place takes.

use crate::language::{COMMON_MARKERS, Marker, Quirk};
use crate::layout::{Layout, Slot};

#[derive(Clone, Copy, Debug)]
pub struct Form<'t> {
    template: &'t str,
    /// The template's own comment marker, if it has one that the language knows.
    pub marker: Option<Marker>,
    /// The template without that marker.
    pub inner: &'t str,
    /// It is code, and is written as it is.
    pub verbatim: bool,
}

/// What fills a template's placeholders.
#[derive(Clone, Debug)]
pub struct Values<'v> {
    pub rule: Option<&'v str>,
    pub token: Option<&'v str>,
}

pub const RULE: &str = "${RULE}";
pub const TOKEN: &str = "${TOKEN}";
pub const REASON: &str = "${REASON}";

/// Stands in for the user's reason. It avoids words such as TODO, which linters report.
const PLACEHOLDER_REASON: &str = "explain why";

impl<'t> Form<'t> {
    pub fn new(template: &'t str, verbatim: Option<bool>, layout: &Layout) -> Self {
        let template = template.trim();
        let is_pragma = layout.language.pragmas.iter().any(|start| template.starts_with(start));
        let verbatim = verbatim.unwrap_or(is_pragma);
        // Another language's marker stays in the text, in case the tool looks for it.
        let marker = Marker::at_start(layout.language.comments, template)
            .or_else(|| {
                Marker::at_start(COMMON_MARKERS, template).filter(|&marker| layout.uses(marker))
            })
            .filter(|_| !verbatim);
        let inner = marker
            .and_then(|marker| template.strip_prefix(marker.open)?.strip_suffix(marker.close));
        Self {
            template,
            marker: marker.filter(|_| inner.is_some()),
            inner: inner.unwrap_or(template).trim(),
            verbatim,
        }
    }

    /// Whether the comment names what it hides. One that does not hides every rule.
    pub fn is_specific(&self) -> bool {
        self.inner.contains(RULE) || self.inner.contains(TOKEN)
    }

    /// Whether the tool could not tell the two forms apart.
    pub fn reads_like(&self, other: &Form) -> bool {
        self.head() == other.head()
    }

    /// The text before the first placeholder.
    pub fn head(&self) -> &'t str {
        self.inner.split("${").next().unwrap_or_default()
    }

    /// What this form lists for a finding: its rule or its token.
    pub fn item<'v>(&self, values: &Values<'v>) -> Option<&'v str> {
        if self.inner.contains(RULE) { values.rule } else { values.token }
    }

    /// The whole comment for a place. With `closed`, more may follow it on the line.
    pub fn render(
        &self,
        values: &Values,
        slot: Slot,
        closed: bool,
        layout: &Layout,
    ) -> Option<String> {
        if self.verbatim {
            return fill(self.template, values);
        }
        let own =
            self.marker.filter(|marker| slot.contains(marker) && (marker.is_block() || !closed));
        if own.is_none() && !layout.language.is_known() {
            return None;
        }
        let block = slot.iter().copied().find(|marker| marker.is_block());
        let marker = match own {
            Some(own) => own,
            None if closed => block?,
            None => block.filter(|_| self.marker.is_some_and(Marker::is_block)).unwrap_or(slot[0]),
        };
        let mut inner = fill(self.inner, values)?;
        if layout.language.quirk == Quirk::Xml {
            inner = inner.replace(" -- ", " — ");
        }
        if !fits_in(marker, &inner, layout) {
            return None;
        }
        match own {
            Some(_) if layout.language.quirk != Quirk::Xml => fill(self.template, values),
            _ => Some(format!("{} {inner} {}", marker.open, marker.close).trim_end().to_owned()),
        }
    }
}

/// Whether `text` can stand in such a comment without ending it, or carrying it on.
pub fn fits_in(marker: Marker, text: &str, layout: &Layout) -> bool {
    let language = &layout.language;
    let breaks_out = match marker {
        Marker::JSX => text.contains("*/"),
        _ if marker.is_block() => {
            text.contains(marker.close) || (language.nested_comments && text.contains(marker.open))
        }
        _ => text.ends_with('\\'),
    };
    let ends_part = match language.quirk {
        Quirk::PhpTags => text.contains("?>"),
        Quirk::Xml => text.contains("--"),
        _ => text.contains("</"),
    };
    !breaks_out
        && !ends_part
        && !text.contains(|next: char| {
            (next.is_control() && next != '\t') || matches!(next, '\u{2028}' | '\u{2029}')
        })
}

fn fill(template: &str, values: &Values) -> Option<String> {
    let mut filled = String::new();
    let mut rest = template;
    while let Some(at) = rest.find("${") {
        filled.push_str(&rest[..at]);
        rest = &rest[at..];
        let known =
            [(RULE, values.rule), (TOKEN, values.token), (REASON, Some(PLACEHOLDER_REASON))];
        let (name, value) = known.into_iter().find(|(name, _)| rest.starts_with(name))?;
        filled.push_str(value?);
        rest = &rest[name.len()..];
    }
    Some(filled + rest)
}
