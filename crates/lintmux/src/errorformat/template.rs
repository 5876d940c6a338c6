//! `-f`: the part of Go's templates that prints an entry's fields.

use lintmux_errorformat::Entry;

use super::fault::fault;
use super::fields::{message, positive, severity};

#[derive(Debug)]
pub struct Template {
    parts: Vec<Part>,
}

impl Template {
    pub fn new(source: &str) -> anyhow::Result<Self> {
        let mut parts = Vec::new();
        let mut rest = source;
        while let Some((text, action)) = rest.split_once("{{") {
            let offset = source.len() - action.len() - 2;
            // `{{- ` and ` -}}` drop the white space beside them.
            let (text, action) = action
                .strip_prefix("- ")
                .map_or((text, action), |action| (text.trim_end(), action));
            let (part, after) = read_action(action)
                .map_err(|cause| fault("the template", source, offset, &cause))?;
            parts.extend([Part::Text(text.to_owned()), part]);
            rest = after;
        }
        parts.push(Part::Text(rest.to_owned()));
        Ok(Self { parts })
    }

    /// The entry's text, which ends in a newline unless it is empty.
    pub fn render(&self, entry: &Entry) -> String {
        let mut rendered = String::new();
        for part in &self.parts {
            match part {
                Part::Text(text) => rendered.push_str(text),
                Part::Field(field) => rendered.push_str(&field(entry)),
                Part::Lines { separator } => rendered.push_str(&entry.lines.join(separator)),
            }
        }
        if !rendered.is_empty() && !rendered.ends_with('\n') {
            rendered.push('\n');
        }
        rendered
    }
}

#[derive(Debug)]
enum Part {
    Text(String),
    Field(Field),
    Lines { separator: String },
}

type Field = fn(&Entry) -> String;

const FIELDS: [(&str, Field); 15] = [
    (".String", quickfix_line),
    (".Filename", |entry| entry.filename.clone()),
    (".Module", |entry| entry.module.clone()),
    (".Lnum", |entry| entry.lnum.unwrap_or(0).to_string()),
    (".EndLnum", |entry| entry.end_lnum.unwrap_or(0).to_string()),
    (".Col", |entry| entry.col.unwrap_or(0).to_string()),
    (".EndCol", |entry| entry.end_col.unwrap_or(0).to_string()),
    (".Vcol", |entry| entry.vcol.to_string()),
    (".Nr", |entry| entry.nr.unwrap_or(0).to_string()),
    (".Pattern", |entry| entry.pattern.clone()),
    (".Text", |entry| message(entry).to_owned()),
    (".Type", |entry| entry.kind.map(String::from).unwrap_or_default()),
    (".Types", type_and_number),
    (".Valid", |entry| entry.valid.to_string()),
    (".Lines", |entry| format!("[{}]", entry.lines.join(" "))),
];

/// Reads what follows `{{`, and returns it with the text after its `}}`.
fn read_action(action: &str) -> Result<(Part, &str), String> {
    let action = action.trim_start();
    let (part, rest) = match word(action) {
        _ if action.starts_with(['"', '`']) => {
            string(action).map(|(text, rest)| (Part::Text(text), rest))?
        }
        ("join", rest) => {
            let (".Lines", rest) = word(rest.trim_start()) else {
                return Err(r#"join is written {{join .Lines "\n"}}"#.to_owned());
            };
            string(rest.trim_start()).map(|(separator, rest)| (Part::Lines { separator }, rest))?
        }
        (".", rest) => (Part::Field(quickfix_line), rest),
        (name, rest) => (Part::Field(field(name)?), rest),
    };
    let rest = rest.trim_start();
    let after = rest.strip_prefix("-}}").map(str::trim_start).or_else(|| rest.strip_prefix("}}"));
    Ok((part, after.ok_or("`{{` must be closed by `}}` after one field, string or join")?))
}

fn field(name: &str) -> Result<Field, String> {
    FIELDS.iter().find(|(known, _)| *known == name).map(|&(_, field)| field).ok_or_else(|| {
        format!("`{name}` is neither join nor one of {}", FIELDS.map(|(name, _)| name).join(" "))
    })
}

fn word(text: &str) -> (&str, &str) {
    text.split_at(
        text.find(|letter: char| letter != '.' && !letter.is_alphanumeric()).unwrap_or(text.len()),
    )
}

/// Reads a Go string, raw or with the escapes that JSON has too, and returns it with what follows.
fn string(text: &str) -> Result<(String, &str), String> {
    if let Some((raw, rest)) = text.strip_prefix('`').and_then(|text| text.split_once('`')) {
        return Ok((raw.to_owned(), rest));
    }
    let mut strings = serde_json::Deserializer::from_str(text).into_iter::<String>();
    match strings.next() {
        Some(Ok(value)) => Ok((value, &text[strings.byte_offset()..])),
        _ => Err(r#"a quoted string such as "\n" is expected"#.to_owned()),
    }
}

/// As in Vim's quickfix window: `a.go|11-12 col 5-9 error 8| text`.
fn quickfix_line(entry: &Entry) -> String {
    let range = |before: &str, start, end| match (positive(start), positive(end)) {
        (Some(start), Some(end)) => format!("{before}{start}-{end}"),
        (Some(start), None) => format!("{before}{start}"),
        (None, _) => String::new(),
    };
    let spaced = |text: &str| {
        if text.is_empty() { String::new() } else { format!(" {text}") }
    };
    format!(
        "{}|{}{}{}|{}",
        entry.filename,
        range("", entry.lnum, entry.end_lnum),
        range(" col ", entry.col, entry.end_col),
        spaced(&type_and_number(entry)),
        spaced(message(entry)),
    )
}

/// `warning`, `error 8` or `F 401`. To Vim, a number with no type is an error's.
fn type_and_number(entry: &Entry) -> String {
    let word = severity(entry).map(str::to_owned).or(entry.kind.map(String::from));
    match (word, positive(entry.nr)) {
        (word, Some(number)) => format!("{} {number}", word.as_deref().unwrap_or("error")),
        (word, None) => word.unwrap_or_default(),
    }
}
