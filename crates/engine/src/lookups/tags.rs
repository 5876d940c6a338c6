//! Reads the files that ctags writes: Vi's format in all its forms, Emacs's, and JSON.

use std::io::{self, BufRead, Read};

use serde_json::Value;

/// A longer line is no tag, and is not held in memory whole.
const MAX_LINE: u64 = 1 << 20;

/// Where a name is defined. It has a line, a pattern or both.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Tag {
    pub file: String,
    /// From 1.
    pub line: Option<usize>,
    pub pattern: Option<Pattern>,
}

/// ctags's patterns are plain text but for their anchors. It drops the `$` when it cuts one short.
#[derive(Debug, PartialEq, Eq)]
pub struct Pattern {
    text: String,
    is_at_start: bool,
    is_at_end: bool,
}

#[derive(Debug, Default)]
pub struct Found {
    pub tags: Vec<Tag>,
    /// The folder in which ctags ran, if the file says.
    pub working_folder: Option<String>,
}

/// The tags for `name`. It gives up, with what it has, once `is_wanted` says no.
pub fn find(
    mut reader: impl BufRead,
    name: &str,
    is_wanted: impl Fn() -> bool,
) -> io::Result<Found> {
    let finder = memchr::memmem::Finder::new(name);
    let (mut found, mut bytes) = (Found::default(), Vec::new());
    let (mut emacs_file, mut is_emacs_header) = (None, false);
    while is_wanted() {
        bytes.clear();
        if (&mut reader).take(MAX_LINE).read_until(b'\n', &mut bytes)? == 0 {
            break;
        }
        let follows_feed = std::mem::replace(&mut is_emacs_header, bytes.starts_with(b"\x0c"));
        if !follows_feed && !bytes.starts_with(b"!_") && finder.find(&bytes).is_none() {
            continue;
        }
        let line = String::from_utf8_lossy(&bytes);
        let line = line.trim_end_matches(['\r', '\n']);
        if follows_feed {
            emacs_file = line.rsplit_once(',').map(|(file, _)| file.to_owned());
        } else if let Some(file) = &emacs_file {
            found.tags.extend(emacs_tag(line, name, file));
        } else if let Some(rest) = line.strip_prefix("!_TAG_PROC_CWD\t") {
            found.working_folder = rest.split('\t').next().map(str::to_owned);
        } else if line.starts_with("{\"") {
            found.tags.extend(json_tag(line, name));
        } else {
            found.tags.extend(vi_tag(line, name));
        }
    }
    Ok(found)
}

impl Pattern {
    pub fn matches(&self, line: &str) -> bool {
        let line = line.trim_start_matches('\u{feff}');
        match (self.is_at_start, self.is_at_end) {
            (true, true) => line == self.text,
            (true, false) => line.starts_with(&self.text),
            (false, true) => line.ends_with(&self.text),
            (false, false) => line.contains(&self.text),
        }
    }

    /// Reads `/…/` or `?…?` from the start of `address`, and gives what follows it too.
    fn read(address: &str) -> Option<(Self, &str)> {
        let delimiter = address.chars().next().filter(|c| "/?".contains(*c))?;
        let inside = address[1..].strip_prefix('^');
        let mut pattern =
            Self { text: String::new(), is_at_start: inside.is_some(), is_at_end: false };
        let mut rest = inside.unwrap_or(&address[1..]).chars();
        while let Some(c) = rest.next().filter(|c| *c != delimiter) {
            let next = rest.as_str().chars().next();
            match c {
                '\\' if next.is_some_and(|next| "\\/?$^".contains(next)) => {
                    pattern.text.extend(rest.next());
                }
                '$' if next == Some(delimiter) => pattern.is_at_end = true,
                _ => pattern.text.push(c),
            }
        }
        Some((pattern, rest.as_str()))
    }
}

/// `NAME <tab> FILE <tab> ADDRESS`, and then perhaps `;"` and fields. A pattern may hold tabs.
fn vi_tag(line: &str, name: &str) -> Option<Tag> {
    let (file, address) = line.strip_prefix(name)?.strip_prefix('\t')?.split_once('\t')?;
    let after_number = address.trim_start_matches(|c: char| c.is_ascii_digit());
    let number: Option<usize> = address[..address.len() - after_number.len()].parse().ok();
    let (pattern, fields) = Pattern::read(after_number.trim_start_matches(';'))
        .map_or((None, after_number), |(pattern, rest)| (Some(pattern), rest));
    let stated = fields.split('\t').find_map(|field| field.strip_prefix("line:")?.parse().ok());
    // In `NUMBER;/…/` the search starts from the number, so that is one line short of the tag.
    let line = stated.or(number.map(|number| match pattern {
        Some(_) if after_number.starts_with(";/") => number.saturating_add(1),
        Some(_) => number.saturating_sub(1),
        None => number,
    }));
    (line.is_some() || pattern.is_some()).then(|| Tag { file: file.to_owned(), line, pattern })
}

/// `TEXT <del> NAME <soh> LINE,OFFSET`. The name is left out when it is the text's last word.
fn emacs_tag(line: &str, name: &str, file: &str) -> Option<Tag> {
    let (text, rest) = line.split_once('\x7f')?;
    let last_word = || {
        let mut words = text.rsplit(|c: char| c.is_whitespace() || "()=,;".contains(c));
        words.find(|word| !word.is_empty()).unwrap_or_default()
    };
    let (own, place) = rest.split_once('\x01').unwrap_or((last_word(), rest));
    (own == name).then(|| Tag {
        file: file.to_owned(),
        line: place.split(',').next().and_then(|line| line.parse().ok()),
        pattern: Some(Pattern { text: text.to_owned(), is_at_start: true, is_at_end: false }),
    })
}

fn json_tag(line: &str, name: &str) -> Option<Tag> {
    let json: Value = serde_json::from_str(line).ok()?;
    if json["_type"] != "tag" || json["name"] != name {
        return None;
    }
    let pattern = json["pattern"].as_str().and_then(Pattern::read);
    Some(Tag {
        file: json["path"].as_str()?.to_owned(),
        line: json["line"].as_u64().map(|line| line as usize),
        pattern: pattern.map(|(pattern, _)| pattern),
    })
}
