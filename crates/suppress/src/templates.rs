//! A tool's suppression comments, and how it wants them placed.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Selector;

/// How to write a tool's own suppression comments.
///
/// A template may use `${RULE}`, `${TOKEN}` (the text under the finding) and `${REASON}`. One
/// without a comment marker is put in a comment of the file's language.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "kebab-case")]
#[schemars(rename = "Templates")]
#[non_exhaustive]
pub struct Conventions {
    /// The comment at the end of the finding's line, such as `# noqa: ${RULE}`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<String>,
    /// The comment on a line of its own above the finding.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub next_line: Option<String>,
    /// The comment at the top of the file that covers all of it. Without one, `start` and `end`
    /// go around the file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// The comment that opens a range, used where the finding's line can take no comment.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<String>,
    /// The comment that closes the range that `start` opened.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<String>,
    /// What stands between two rules in one comment. Default: a comma and a space.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub separator: Option<String>,
    /// What stands between two rules in the `file` comment. Default: `separator`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file_separator: Option<String>,
    /// Whether a rule is added to the tool's comment when one is there already. With `false`, each
    /// rule gets a comment of its own. Default: `true`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub join: Option<bool>,
    /// A regex for the comments that the tool reads as a list of rules. It is given a comment
    /// without its closing marker, and must match at least up to the first rule. A new rule is
    /// added after its group, if it has one. A group named `broken` marks a comment that the tool
    /// rejects, and beside which it reads no other. Default: the template, in any case and spacing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reads: Option<String>,
    /// For a form, a regex for the lines whose findings it cannot hide. The next best is written.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unless: Option<Unless>,
    /// The form to write where both `line` and `next-line` would do. Default: `line`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prefer: Option<Preference>,
    /// Where the `line` comment goes when the line has a comment already. By default
    /// `next-line` is written instead, and without that: `alone` in JavaScript, else `last`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<Position>,
    /// The blanks between code and the `line` comment. Default: two spaces in Python and YAML,
    /// else one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gap: Option<String>,
    /// What the `line` comment covers. Default: `line`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line_covers: Option<LineReach>,
    /// What the `next-line` comment covers. Default: `statement` in shell scripts and Dockerfiles
    /// and for Rust attributes, else `line`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub next_line_covers: Option<NextLineReach>,
    /// Write the templates as they are, because they are code and not comments. Default: `true`
    /// for Rust attributes and C pragmas, else `false`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub verbatim: Option<bool>,
    /// Rules, with globs, that no comment on or beside their line can hide, such as a limit on the
    /// length of the file. They get no line action.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub file_only: Vec<String>,
    /// Rules, with globs, that none of the tool's comments hides, such as syntax errors. They get a
    /// lintmux directive.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub except: Vec<String>,
}

/// Regexes for the line of a finding, each of which rules out one form.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Unless {
    /// Rules out `line`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<String>,
    /// Rules out `next-line`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub next_line: Option<String>,
    /// Rules out `start` and `end` around the line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<String>,
    /// Rules out `file`. This one is given the whole text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
}

/// A form of comment for one line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Preference {
    /// At the end of the line.
    #[default]
    Line,
    /// Above the line.
    NextLine,
}

/// Where the tool reads its comment on a line that has another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Position {
    /// After the other comment.
    Last,
    /// Before the other comment.
    First,
    /// Only in a comment that holds nothing else.
    Alone,
}

/// What a comment at the end of a line covers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum LineReach {
    /// That line.
    #[default]
    Line,
    /// That line, if it has code. On a line with only comments it would cover more, and after the
    /// `|` or `>` of a YAML block scalar it is not read.
    Code,
    /// As `code`, and the block that the line opens. There, `next-line` is written instead. It
    /// misses a line that a backslash or a string runs into.
    Block,
    /// That line, and a string of several lines that starts on it, such as a YAML block scalar.
    Value,
    /// That line, and those joined to it by backslashes or by a string of several lines.
    Continued,
}

/// What a comment above a line covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum NextLineReach {
    /// The next line.
    Line,
    /// The next line that is not a comment, so other tools' comments may stand between.
    Code,
    /// The whole statement that follows. It is written only in front of one.
    Statement,
    /// The next line, unless that starts with a comment, which the tool would read in its place.
    Attached,
}

impl Conventions {
    /// Whether there is no template to write.
    pub fn is_empty(&self) -> bool {
        self.named().all(|(_, template)| template.is_none())
    }

    /// Names the first mistake, if there is one.
    pub fn check(&self) -> Result<(), String> {
        for (key, template) in self.named() {
            if let Some(template) = template {
                check_template(template).map_err(|cause| format!("`suppress.{key}` {cause}"))?;
            }
        }
        match (&self.start, &self.end) {
            (Some(_), None) => return Err("`suppress.start` needs `suppress.end`".into()),
            (None, Some(_)) => return Err("`suppress.end` needs `suppress.start`".into()),
            _ => {}
        }
        for (key, separator) in
            [("separator", &self.separator), ("file-separator", &self.file_separator)]
        {
            if separator.as_ref().is_some_and(|text| text.is_empty() || text.contains(['\n', '\r']))
            {
                return Err(format!("`suppress.{key}` must be some text on one line"));
            }
        }
        if self
            .gap
            .as_ref()
            .is_some_and(|gap| gap.is_empty() || !gap.trim_matches([' ', '\t']).is_empty())
        {
            return Err("`suppress.gap` must be spaces or tabs".into());
        }
        for (key, rules) in [("file-only", &self.file_only), ("except", &self.except)] {
            for rule in rules {
                Selector::parse(rule).map_err(|cause| format!("`suppress.{key}`: {cause}"))?;
            }
        }
        let unless = self.unless.iter().flat_map(|unless| {
            [
                ("unless.line", &unless.line),
                ("unless.next-line", &unless.next_line),
                ("unless.start", &unless.start),
                ("unless.file", &unless.file),
            ]
        });
        for (key, pattern) in unless.chain([("reads", &self.reads)]) {
            // Parsing is enough. A regex is compiled only when an action needs it.
            if let Some(Err(cause)) = pattern.as_deref().map(regex_syntax::parse) {
                let cause = cause.to_string();
                let cause = cause.rsplit("error: ").next().unwrap_or_default();
                return Err(format!("`suppress.{key}` is not a regex: {cause}"));
            }
        }
        Ok(())
    }

    fn named(&self) -> impl Iterator<Item = (&'static str, &Option<String>)> {
        [
            ("line", &self.line),
            ("next-line", &self.next_line),
            ("file", &self.file),
            ("start", &self.start),
            ("end", &self.end),
        ]
        .into_iter()
    }
}

fn check_template(template: &str) -> Result<(), String> {
    if template.trim().is_empty() {
        return Err("is empty".into());
    }
    if template.trim().contains(['\n', '\r']) {
        return Err("must be one line".into());
    }
    for rest in template.split("${").skip(1) {
        let Some((name, _)) = rest.split_once('}') else {
            return Err("has a `${` with no `}`".into());
        };
        if !matches!(name, "RULE" | "TOKEN" | "REASON") {
            return Err(format!(
                "uses `${{{name}}}`; a template may use ${{RULE}}, ${{TOKEN}} and ${{REASON}}"
            ));
        }
    }
    Ok(())
}
