//! Rewrites a pattern from the syntax of jq's Oniguruma to that of fancy-regex.
//!
//! What is wrong in both is passed on, for fancy-regex to refuse.

use std::fmt::Write;

/// The letters that fancy-regex knows after a backslash, and those that it must refuse because
/// Oniguruma gives them a meaning. Any other stands for itself.
const ESCAPES: &str = "ABCGHKNOPRSUWXYDbcdghkpsuwxyz";
const CLASS_ESCAPES: &str = "CDHPSUWcdhpsuwx";

pub fn translate(source: &str) -> String {
    let mut reader =
        Reader { rest: source, written: String::new(), groups: 0, is_spaced: false, outer: vec![] };
    while let Some(next) = reader.rest.chars().next() {
        match next {
            '\\' => reader.escape(),
            '[' => reader.class(),
            '(' => reader.open_group(),
            ')' => {
                reader.is_spaced = reader.outer.pop().unwrap_or(reader.is_spaced);
                reader.copy(1);
            }
            '#' if reader.is_spaced => drop(reader.take_until("\n")),
            _ => reader.copy(next.len_utf8()),
        }
    }
    reader.written
}

struct Reader<'s> {
    rest: &'s str,
    written: String,
    /// How many capturing groups have begun.
    groups: usize,
    /// Whether the `x` flag holds here, and in each group around this one.
    is_spaced: bool,
    outer: Vec<bool>,
}

/// A part of a class.
enum Member {
    Character(char),
    Set(String),
}

impl<'s> Reader<'s> {
    fn open_group(&mut self) {
        if self.skip("(?#") {
            self.take_until(")");
            return;
        }
        let starts = |start: &&str| self.rest.starts_with(*start);
        let is_named =
            ["(?<", "(?'", "(?P<"].iter().any(starts) && !["(?<=", "(?<!"].iter().any(starts);
        self.groups += usize::from(is_named || !starts(&"(?"));
        self.outer.push(self.is_spaced);
        if let Some(inside) = self.rest.strip_prefix("(?") {
            let after = inside.trim_start_matches(['i', 'm', 's', 'x', '-']);
            let flags = &inside[..inside.len() - after.len()];
            if let Some(at) = flags.rfind('x') {
                self.is_spaced = !flags[..at].contains('-');
            }
            // Flags on their own hold beyond their closing parenthesis.
            if after.starts_with(')') {
                self.outer.pop();
                self.outer.push(self.is_spaced);
            }
        }
        self.copy(1);
    }

    fn escape(&mut self) {
        let digits = leading(&self.rest[1..], 10, usize::MAX);
        let is_reference = !digits.starts_with('0')
            && digits.parse().is_ok_and(|group: usize| group <= self.groups.max(9));
        if is_reference {
            self.copy(1 + digits.len());
        } else if self.skip("\\Q") {
            self.take_until("\\E").chars().for_each(|character| self.literal(character));
        } else if self.skip("\\Z") {
            self.written.push_str(r"(?=\n?\z)");
        } else {
            let member = self.escaped(ESCAPES);
            self.write(member);
        }
    }

    /// In jq a class holds no other class and no operator, and a `-` after a set is plain text.
    fn class(&mut self) {
        self.copy(if self.rest.starts_with("[^") { 2 } else { 1 });
        // A `]` that comes first does not close it.
        while let Some(member) = self.member() {
            let is_range = matches!(member, Member::Character(_))
                && !self.rest.starts_with("-]")
                && self.skip("-");
            self.write(member);
            if is_range && let Some(end) = self.member() {
                self.written.push('-');
                self.write(end);
            }
            if self.rest.starts_with(']') {
                return self.copy(1);
            }
        }
    }

    fn member(&mut self) -> Option<Member> {
        let next = self.rest.chars().next()?;
        if self.skip("\\b") {
            return Some(Member::Character('\x08'));
        }
        if next == '\\' {
            return Some(self.escaped(CLASS_ESCAPES));
        }
        let named = self.rest.strip_prefix("[:").and_then(|inside| {
            let name = inside.strip_prefix('^').unwrap_or(inside);
            let after = name.trim_start_matches(|c: char| c.is_ascii_lowercase());
            let negation = &inside[..inside.len() - name.len()];
            let rest = after.strip_prefix(":]")?;
            Some((format!("[{negation}{}]", posix_class(&name[..name.len() - after.len()])), rest))
        });
        let (member, rest) = match named {
            Some((set, rest)) => (Member::Set(set), rest),
            None => (Member::Character(next), &self.rest[next.len_utf8()..]),
        };
        self.rest = rest;
        Some(member)
    }

    /// Reads a backslash and what it escapes. One of the letters `kept` stays as it is.
    fn escaped(&mut self, kept: &str) -> Member {
        if let Some(character) = self.character_by_number() {
            return Member::Character(character);
        }
        let Some(next) = self.rest[1..].chars().next() else {
            return Member::Set(self.take(1).to_owned());
        };
        let after = &self.rest[1 + next.len_utf8()..];
        if kept.contains(next) {
            let more = match next {
                'p' | 'P' if after.starts_with('{') => after.find('}').map_or(0, |end| end + 1),
                'c' => after.chars().next().map_or(0, char::len_utf8),
                _ => 0,
            };
            return Member::Set(self.take(2 + more).to_owned());
        }
        self.rest = after;
        Member::Character(match next {
            'a' => '\x07',
            'e' => '\x1b',
            'f' => '\x0c',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\x0b',
            other => other,
        })
    }

    /// Reads `\x{e9}`, `\o{351}` or `\u00e9`, or the bytes of one character, as in `\xc3\251`.
    fn character_by_number(&mut self) -> Option<char> {
        let forms = [("\\x{", 16, 8, "}"), ("\\o{", 8, 11, "}"), ("\\u", 16, 4, "")];
        let whole = forms.into_iter().find_map(|(start, radix, most, end)| {
            let (code, rest) = number(self.rest.strip_prefix(start)?, radix, most)?;
            Some((char::from_u32(code)?, rest.strip_prefix(end)?))
        });
        let (character, rest) = whole.or_else(|| {
            let (first, after_first) = byte(self.rest)?;
            let (mut bytes, mut rest) = (vec![first], after_first);
            while bytes.len() < first.leading_ones() as usize
                && let Some((next, after)) = byte(rest)
            {
                bytes.push(next);
                rest = after;
            }
            Some(match str::from_utf8(&bytes) {
                Ok(text) => (text.chars().next()?, rest),
                Err(_) => (char::from(first), after_first),
            })
        })?;
        self.rest = rest;
        Some(character)
    }

    fn write(&mut self, member: Member) {
        match member {
            Member::Character(character) => self.literal(character),
            Member::Set(set) => self.written.push_str(&set),
        }
    }

    /// By its number, so that it can neither be an operator nor join what comes before it.
    fn literal(&mut self, character: char) {
        let _ = write!(self.written, "\\x{{{:x}}}", u32::from(character));
    }

    fn copy(&mut self, bytes: usize) {
        let taken = self.take(bytes);
        self.written.push_str(taken);
    }

    fn take(&mut self, bytes: usize) -> &'s str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        taken
    }

    /// The text before `end`, which is passed too, or else all that is left.
    fn take_until(&mut self, end: &str) -> &'s str {
        let taken;
        (taken, self.rest) = self.rest.split_once(end).unwrap_or((self.rest, ""));
        taken
    }

    fn skip(&mut self, start: &str) -> bool {
        self.rest.strip_prefix(start).map(|rest| self.rest = rest).is_some()
    }
}

/// In jq these know Unicode.
fn posix_class(name: &str) -> String {
    let members = match name {
        "alpha" => r"\p{Alphabetic}",
        "alnum" => r"\p{Alphabetic}\d",
        "digit" => r"\d",
        "upper" => r"\p{Uppercase}",
        "lower" => r"\p{Lowercase}",
        "space" => r"\s",
        "blank" => r"\p{Zs}\t",
        "cntrl" => r"\p{Cc}",
        "graph" => r"[^\s\p{Cc}\p{Cn}]",
        "print" => r"[^\s\p{Cc}\p{Cn}]\p{Zs}",
        "punct" => r"\p{P}\p{S}",
        "word" => r"\w",
        "xdigit" => "0-9A-Fa-f",
        "ascii" => r"\x00-\x7f",
        unknown => return format!(r"\p{{:{unknown}:}}"),
    };
    members.to_owned()
}

/// The byte that `text` starts with, in octal or hexadecimal, and the rest.
fn byte(text: &str) -> Option<(u8, &str)> {
    let escaped = text.strip_prefix('\\')?;
    let (code, rest) = match escaped.strip_prefix('x') {
        Some(digits) => number(digits, 16, 2)?,
        None => number(escaped, 8, 3)?,
    };
    Some((u8::try_from(code).ok()?, rest))
}

fn number(text: &str, radix: u32, most: usize) -> Option<(u32, &str)> {
    let digits = leading(text, radix, most);
    Some((u32::from_str_radix(digits, radix).ok()?, &text[digits.len()..]))
}

/// The digits that `text` starts with.
fn leading(text: &str, radix: u32, most: usize) -> &str {
    &text[..text.chars().take(most).take_while(|c| c.is_digit(radix)).count()]
}
