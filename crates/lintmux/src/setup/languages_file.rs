//! Edits the text of Helix's `languages.toml`, and leaves every other byte of it alone.
//!
//! Each table that is added has a checksum of its lines in a comment. While that holds, the table
//! is ours to refresh or remove. Once the user has edited it, it is theirs like any other.

use std::ops::Range;

use anyhow::anyhow;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub const SERVER: &str = "lintmux";
const LIST: &str = "language-servers";
const STAMP: &str = " # lintmux setup ";

type Value<'a> = Spanned<DeValue<'a>>;

/// The text of a `languages.toml` that is valid TOML.
#[derive(Clone, Debug)]
pub struct LanguagesFile(String);

/// A table that is to be added.
#[derive(Debug)]
pub struct Table {
    header: &'static str,
    keys: Vec<String>,
}

impl Table {
    pub fn server(command: &str, arguments: &[String]) -> Self {
        let mut keys = vec![format!("command = {}", quoted(command))];
        keys.extend((!arguments.is_empty()).then(|| format!("args = {}", array(arguments))));
        Self { header: "[language-server.lintmux]", keys }
    }

    /// lintmux comes last, since Helix asks the first server that can for formatting and hover.
    pub fn language(name: &str, servers: &[String]) -> Self {
        let list = array(&[servers, &[SERVER.to_owned()]].concat());
        let keys = vec![format!("name = {}", quoted(name)), format!("{LIST} = {list}")];
        Self { header: "[[language]]", keys }
    }

    fn text(&self, end: &str) -> String {
        let stamp = checksum(self.keys.iter().map(String::as_str));
        format!("{}{STAMP}{stamp}{end}{}{end}", self.header, self.keys.join(end))
    }
}

impl LanguagesFile {
    pub fn new(text: String) -> anyhow::Result<Self> {
        if let Err(error) = DeTable::parse(&text) {
            let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
            return Err(anyhow!("line {}: {}", before.matches('\n').count() + 1, error.message()));
        }
        Ok(Self(text))
    }

    pub fn text(&self) -> &str {
        &self.0
    }

    /// The names of the languages whose tables are ours.
    pub fn stamped_languages(&self) -> Vec<String> {
        let top = self.parse();
        let ours = languages(&top).filter(|table| self.stamped_lines(table).is_some());
        ours.filter_map(name).map(str::to_owned).collect()
    }

    pub fn defines_server(&self) -> bool {
        server(&self.parse()).is_some()
    }

    pub fn server_has_argument(&self, argument: &str) -> bool {
        let top = self.parse();
        let arguments = server(&top).and_then(|table| table.get_ref().get("args"));
        arguments.into_iter().flat_map(items).any(|item| item.get_ref().as_str() == Some(argument))
    }

    pub fn has_list(&self, language: &str) -> bool {
        list(&self.parse(), language).is_some()
    }

    /// Whether the user's list for `language` keeps the diagnostics of `server` from being shown.
    pub fn mutes(&self, language: &str, server: &str) -> bool {
        let top = self.parse();
        let mut entries = list(&top, language).into_iter().flat_map(items);
        entries.find(|entry| name(entry) == Some(server)).is_some_and(|entry| {
            let features =
                |key: &str| Vec::from_iter(entry.get_ref().get(key).into_iter().flat_map(items));
            let is_it = |feature: &&Value| feature.get_ref().as_str() == Some("diagnostics");
            let only = features("only-features");
            features("except-features").iter().any(is_it)
                || !(only.is_empty() || only.iter().any(is_it))
        })
    }

    pub fn without_stamped_tables(&self) -> anyhow::Result<Self> {
        let top = self.parse();
        let tables = languages(&top).chain(server(&top));
        let mut ranges = Vec::from_iter(tables.filter_map(|table| self.stamped_lines(table)));
        ranges.sort_by_key(|range| range.start);
        let (mut text, end) = (self.0.clone(), self.line_end());
        for mut range in ranges.into_iter().rev() {
            // Each came with one blank line.
            if text[range.end..].starts_with(end) {
                range.end += end.len();
            } else if range.end == text.len() && text[..range.start].ends_with(&end.repeat(2)) {
                range.start -= end.len();
            }
            text.replace_range(range, "");
        }
        Self::new(text)
    }

    /// They go before the user's languages. In Helix a later table wins, both for its keys and for
    /// a file type that two languages claim.
    pub fn with_tables(&self, tables: &[Table]) -> anyhow::Result<Self> {
        let (mut text, end) = (self.0.clone(), self.line_end());
        let added = Vec::from_iter(tables.iter().map(|table| table.text(end))).join(end);
        match languages(&self.parse()).next() {
            _ if tables.is_empty() => {}
            Some(first) if text[first.span()].starts_with("[[") => {
                text.insert_str(self.above_comments(first.span().start), &(added + end));
            }
            _ if text.is_empty() => text = added,
            _ => text += &(end.repeat(if text.ends_with('\n') { 1 } else { 2 }) + &added),
        }
        Self::new(text)
    }

    /// Adds lintmux to the end of the user's own list for `language`, in that list's layout.
    pub fn with_entry(&self, language: &str) -> anyhow::Result<Self> {
        let top = self.parse();
        let Some(list) = list(&top, language).filter(|list| !items(list).any(is_ours)) else {
            return Ok(self.clone());
        };
        let (mut text, entry) = (self.0.clone(), quoted(SERVER));
        let Some(last) = items(list).last().map(Spanned::span) else {
            text.insert_str(list.span().start + 1, &entry);
            return Self::new(text);
        };
        let comma = self.comma_after(last.end);
        let next_line = self.next_line(comma.unwrap_or(last.end));
        let indent = &self.0[self.line_start(last.start)..last.start];
        if indent.trim().is_empty() && next_line < list.span().end {
            let trailing = if comma.is_some() { "," } else { "" };
            text.insert_str(next_line, &format!("{indent}{entry}{trailing}{}", self.line_end()));
            text.insert_str(last.end, if comma.is_some() { "" } else { "," });
        } else {
            text.insert_str(last.end, &format!(", {entry}"));
        }
        Self::new(text)
    }

    /// Takes lintmux out of every list.
    pub fn without_entries(mut self) -> anyhow::Result<Self> {
        while let Some(text) = self.without_an_entry() {
            self = Self::new(text)?;
        }
        Ok(self)
    }

    fn without_an_entry(&self) -> Option<String> {
        let top = self.parse();
        let mut lists = languages(&top).filter_map(|table| table.get_ref().get(LIST));
        let (entry, previous) = lists.find_map(|list| {
            let entries = Vec::from_iter(items(list));
            let index = entries.iter().position(|entry| is_ours(entry))?;
            Some((entries[index].span(), entries[..index].last().map(|entry| entry.span().end)))
        })?;
        let comma = self.comma_after(entry.end);
        let line = self.line_start(entry.start)..self.next_line(entry.end);
        let rest = self.0[entry.end..line.end].trim();
        let is_alone = self.0[line.start..entry.start].trim().is_empty()
            && rest == if comma.is_some() { "," } else { "" };

        let mut text = self.0.clone();
        match previous {
            _ if is_alone => {
                text.replace_range(line, "");
                let spare =
                    previous.filter(|_| comma.is_none()).and_then(|at| self.comma_after(at));
                spare.map(|at| text.remove(at));
            }
            Some(previous) if self.0[previous..entry.start].trim() == "," => {
                text.replace_range(previous..entry.end, "");
            }
            _ => {
                if let Some(at) = comma {
                    text.replace_range(
                        at..at + if text[at..].starts_with(", ") { 2 } else { 1 },
                        "",
                    );
                }
                text.replace_range(entry, "");
            }
        }
        Some(text)
    }

    fn parse(&self) -> DeTable<'_> {
        DeTable::parse_recoverable(&self.0).0.into_inner()
    }

    /// The lines of a table that is as it was stamped. A key or subtable that was added further
    /// down makes more lines count, so the checksum fails for that too.
    fn stamped_lines(&self, table: &Value) -> Option<Range<usize>> {
        let (header, count) = (table.span(), table.get_ref().as_table()?.len());
        let mut lines = self.0[header.end..].split_inclusive('\n');
        let comment = lines.next()?;
        let keys = Vec::from_iter(lines.take(count));
        let stamp = checksum(keys.iter().map(|line| line.trim_end()));
        let length = comment.len() + keys.concat().len();
        (comment.trim_end().strip_prefix(STAMP)? == stamp)
            .then(|| header.start..header.end + length)
    }

    /// The start of the comment lines that belong to the line of `offset`. `#:` is for the file.
    fn above_comments(&self, offset: usize) -> usize {
        let mut start = self.line_start(offset);
        while self.0[..start].ends_with('\n') {
            let above = self.line_start(start - 1);
            let line = self.0[above..start].trim_start();
            if !line.starts_with('#') || line.starts_with("#:") {
                break;
            }
            start = above;
        }
        start
    }

    fn comma_after(&self, mut offset: usize) -> Option<usize> {
        loop {
            offset = self.0.len() - self.0[offset..].trim_start().len();
            if !self.0[offset..].starts_with('#') {
                return self.0[offset..].starts_with(',').then_some(offset);
            }
            offset = self.next_line(offset);
        }
    }

    fn line_start(&self, offset: usize) -> usize {
        let after_mark = self.0.len() - self.0.trim_start_matches('\u{FEFF}').len();
        self.0[..offset].rfind('\n').map_or(after_mark, |at| at + 1)
    }

    fn next_line(&self, offset: usize) -> usize {
        self.0[offset..].find('\n').map_or(self.0.len(), |at| offset + at + 1)
    }

    fn line_end(&self) -> &'static str {
        if self.0.contains("\r\n") { "\r\n" } else { "\n" }
    }
}

/// A TOML array of strings.
pub fn array(words: &[String]) -> String {
    format!("[{}]", Vec::from_iter(words.iter().map(|word| quoted(word))).join(", "))
}

/// JSON's escapes are TOML's too.
fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn checksum<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    blake3::hash(Vec::from_iter(lines).join("\n").as_bytes()).to_hex()[..6].to_owned()
}

fn languages<'a>(top: &'a DeTable<'a>) -> impl Iterator<Item = &'a Value<'a>> {
    top.get("language").into_iter().flat_map(items)
}

fn server<'a>(top: &'a DeTable<'a>) -> Option<&'a Value<'a>> {
    top.get("language-server")?.get_ref().get(SERVER)
}

/// The list that counts, which is the last.
fn list<'a>(top: &'a DeTable<'a>, language: &str) -> Option<&'a Value<'a>> {
    let tables = languages(top).filter(|table| name(table) == Some(language));
    tables.filter_map(|table| table.get_ref().get(LIST)).last()
}

fn items<'a>(array: &'a Value<'a>) -> impl Iterator<Item = &'a Value<'a>> {
    array.get_ref().as_array().into_iter().flat_map(|array| array.iter())
}

/// The name of a language, or of a list's entry in either of its forms.
fn name<'a>(value: &'a Value<'a>) -> Option<&'a str> {
    value.get_ref().get("name").unwrap_or(value).get_ref().as_str()
}

fn is_ours(entry: &Value) -> bool {
    name(entry) == Some(SERVER)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file(text: &str) -> LanguagesFile {
        LanguagesFile::new(text.to_owned()).unwrap()
    }

    fn with_list(list: &str) -> String {
        format!("[[language]]\nname = 'c'\nlanguage-servers = {list} # mine\n")
    }

    fn tables() -> [Table; 2] {
        [Table::server("lintmux", &[]), Table::language("sql", &[])]
    }

    #[test]
    fn an_entry_takes_the_layout_of_its_list_and_leaves_no_trace() {
        for (before, after) in [
            ("[]", "[\"lintmux\"]"),
            ("[ 'a' ]", "[ 'a', \"lintmux\" ]"),
            ("['a',]", "['a', \"lintmux\",]"),
            ("[{ name = 'a' }]", "[{ name = 'a' }, \"lintmux\"]"),
            ("[\n\t'a', # é, ]\n]", "[\n\t'a', # é, ]\n\t\"lintmux\",\n]"),
            ("[\n  'a' # one, two\n]", "[\n  'a', # one, two\n  \"lintmux\"\n]"),
            ("[\n  'a',\n  # 'b',\n]", "[\n  'a',\n  \"lintmux\",\n  # 'b',\n]"),
            ("[\n  'a']", "[\n  'a', \"lintmux\"]"),
            ("[ 'a'\n, 'b'\n]", "[ 'a'\n, 'b', \"lintmux\"\n]"),
            ("[\n  # none\n]", "[\"lintmux\"\n  # none\n]"),
        ] {
            for end in ["\n", "\r\n"] {
                let [before, after] =
                    [before, after].map(|list| with_list(list).replace('\n', end));
                let added = file(&before).with_entry("c").unwrap();
                assert_eq!(added.text(), after);
                assert_eq!(added.with_entry("c").unwrap().text(), after);
                assert_eq!(added.without_entries().unwrap().text(), before);
            }
        }
    }

    #[test]
    fn an_entry_is_removed_wherever_the_user_has_put_it() {
        for (before, after) in [
            ("['lintmux', 'a']", "['a']"),
            ("['a', 'lintmux', 'b', 'lintmux']", "['a', 'b']"),
            ("['a', { name = 'lintmux', only-features = [] }]", "['a']"),
            ("['a', # why\n'lintmux']", "['a', # why\n]"),
            ("[\n'lintmux'\n, 'a']", "[\n\n'a']"),
        ] {
            assert_eq!(
                file(&with_list(before)).without_entries().unwrap().text(),
                with_list(after)
            );
        }
    }

    #[test]
    fn tables_come_and_go_without_a_trace() {
        for text in [
            "",
            "# only a comment\n",
            "use-grammars = { only = ['c'] }\n\n",
            "\u{FEFF}# C\r\n[[language]]\r\nname = 'c'\r\n",
            "#:schema x\n  [[language]]\nname = 'c'\n[language.auto-pairs]\n'(' = ')'",
            "language-server.a.command = 'a'\n[[grammar]]\nname = 'c'\n",
        ] {
            let added = file(text).with_tables(&tables()).unwrap();
            assert!(added.defines_server());
            assert_eq!(added.stamped_languages(), ["sql"]);
            assert_eq!(added.without_stamped_tables().unwrap().text(), text);
        }
    }

    #[test]
    fn a_table_that_was_edited_is_the_users() {
        let added = file("").with_tables(&tables()).unwrap().0;
        for edited in [
            added.replace("[\"lintmux\"]", "[\"a\", \"lintmux\"]"),
            added.replace("[\"lintmux\"]", "[\"lintmux\"] # why"),
            format!("{added}\nauto-format = true\n"),
            format!("{added}[language.auto-pairs]\n"),
        ] {
            let left = file(&edited).without_stamped_tables().unwrap();
            assert_eq!(left.text(), &edited[edited.find("[[language]]").unwrap()..]);
        }
    }
}
