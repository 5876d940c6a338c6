//! Values with a syntax of their own.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Ordered from the most severe, and numbered as in LSP.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    Error = 1,
    Warning,
    Information,
    Hint,
}

/// What `rules` makes of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Off,
    At(Severity),
}

/// Which tools detection gives a language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Auto {
    Off,
    /// Those that the project has chosen, and guesses where they would not be noise.
    On,
    /// Only those that the project has chosen.
    Project,
    /// Those that have a config file, else the best that is installed.
    Installed,
}

/// A length of time as Go writes one: `0`, `0.5s`, `1m30s`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Duration(pub std::time::Duration);

/// A number of bytes: `4096`, `512KiB`, `10 MB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteSize(pub u64);

/// Environment variables, written as a list of `KEY=value` or as a mapping.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Env(pub Vec<(String, String)>);

impl Severity {
    /// Understands the letters of errorformat, LSP's numbers, and the words that linters use.
    pub fn from_word(word: &str) -> Option<Self> {
        Some(match word.trim().to_lowercase().as_str() {
            "1" | "e" | "error" | "err" | "fatal" | "critical" | "blocker" | "failure" | "high" => {
                Self::Error
            }
            "2" | "w" | "warning" | "warn" | "major" | "medium" => Self::Warning,
            "3" | "i" | "information" | "info" | "note" | "notice" | "convention" | "refactor"
            | "style" | "suggestion" | "minor" | "low" => Self::Information,
            "4" | "n" | "h" | "hint" | "help" => Self::Hint,
            _ => return None,
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Information => "information",
            Self::Hint => "hint",
        }
    }
}

impl FromStr for Severity {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        // efm-langserver's `-d` writes an unset severity as 0.
        Self::from_word(if word == "0" { "error" } else { word }).ok_or_else(|| {
            format!("must be error, warning, information, hint or 1 to 4, not `{word}`")
        })
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Level {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        // A program that rewrites YAML 1.1 turns `off` into `false`.
        if ["off", "false", "none"].iter().any(|off| word.eq_ignore_ascii_case(off)) {
            return Ok(Self::Off);
        }
        Severity::from_word(word).map(Self::At).ok_or_else(|| {
            format!("must be off, hint, information, warning or error, not `{word}`")
        })
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Off => f.write_str("off"),
            Self::At(severity) => severity.fmt(f),
        }
    }
}

impl FromStr for Auto {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        Ok(match word.trim().to_lowercase().as_str() {
            "true" | "yes" | "y" | "on" | "1" => Self::On,
            "false" | "no" | "n" | "off" | "0" => Self::Off,
            "project" => Self::Project,
            "installed" => Self::Installed,
            _ => {
                return Err(format!(
                    "must be true or false, not `{word}`, unless it is project or installed"
                ));
            }
        })
    }
}

impl fmt::Display for Auto {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Off => "false",
            Self::On => "true",
            Self::Project => "project",
            Self::Installed => "installed",
        })
    }
}

impl FromStr for Duration {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        /// Keeps a deadline within what every system's clock can hold.
        const MAX_SECONDS: f64 = 365.0 * 24.0 * 3600.0;
        let wrong = || {
            format!("must be a duration with a unit, such as 300ms, 0.5s or 1m30s, not `{text}`")
        };
        let mut rest = text.trim();
        let mut nanoseconds = 0.0;
        loop {
            let (number, unit, after) = quantity(rest).ok_or_else(wrong)?;
            nanoseconds += number
                * match unit {
                    "" if number == 0.0 => 0.0,
                    "ns" => 1.0,
                    "us" | "µs" | "μs" => 1e3,
                    "ms" => 1e6,
                    "s" => 1e9,
                    "m" => 60e9,
                    "h" => 3600e9,
                    _ => return Err(wrong()),
                };
            rest = after;
            if rest.is_empty() {
                return Ok(Self(std::time::Duration::from_nanos(
                    nanoseconds.min(MAX_SECONDS * 1e9).round() as u64,
                )));
            }
        }
    }
}

impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.0)
    }
}

impl FromStr for ByteSize {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let wrong = || format!("must be a size, such as 4096, 512KiB or 10MiB, not `{text}`");
        let Some((number, unit, "")) = quantity(text.trim()) else {
            return Err(wrong());
        };
        let factor: u32 = match unit.to_lowercase().as_str() {
            "" | "b" => 1,
            "kb" => 1_000,
            "mb" => 1_000_000,
            "gb" => 1_000_000_000,
            "k" | "kib" => 1 << 10,
            "m" | "mib" => 1 << 20,
            "g" | "gib" => 1 << 30,
            _ => return Err(wrong()),
        };
        Ok(Self((number * f64::from(factor)) as u64))
    }
}

impl fmt::Display for ByteSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (shift, unit) = [(30, "GiB"), (20, "MiB"), (10, "KiB")]
            .into_iter()
            .find(|(shift, _)| self.0 > 0 && self.0.trailing_zeros() >= *shift)
            .unwrap_or((0, "B"));
        write!(f, "{} {unit}", self.0 >> shift)
    }
}

/// Splits off a leading number and its unit.
fn quantity(text: &str) -> Option<(f64, &str, &str)> {
    let is_numeric = |c: char| c.is_ascii_digit() || c == '.';
    let (number, rest) = text.split_at(text.find(|c| !is_numeric(c)).unwrap_or(text.len()));
    let (unit, rest) = rest.split_at(rest.find(is_numeric).unwrap_or(rest.len()));
    Some((number.parse().ok()?, unit.trim(), rest))
}

/// Parses a scalar. A JSON number is given `number_unit` first.
struct Parse<T> {
    number_unit: &'static str,
    target: PhantomData<T>,
}

impl<'de, T: FromStr<Err = String>> Visitor<'de> for Parse<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a single value")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<T, E> {
        format!("{number}{}", self.number_unit).parse().map_err(E::custom)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, _: A) -> Result<T, A::Error> {
        Err(de::Error::custom("must be a single value, not a list"))
    }

    fn visit_map<A: de::MapAccess<'de>>(self, _: A) -> Result<T, A::Error> {
        Err(de::Error::custom("must be a single value, not a mapping"))
    }
}

macro_rules! written_as_text {
    ($($type:ident, $number_unit:literal, $schema:tt;)*) => {$(
        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_any(Parse { number_unit: $number_unit, target: PhantomData })
            }
        }

        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl JsonSchema for $type {
            fn schema_name() -> Cow<'static, str> {
                stringify!($type).into()
            }

            fn inline_schema() -> bool {
                true
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!($schema)
            }
        }
    )*};
}

written_as_text! {
    Severity, "", { "title": "severity", "enum": ["error", "warning", "information", "hint", 1, 2, 3, 4] };
    Level, "", { "title": "level", "enum": ["off", "hint", "information", "warning", "error", false] };
    Auto, "", { "title": "choice", "enum": [true, false, "project", "installed"] };
    Duration, "ns", { "title": "duration", "type": ["string", "number"] };
    ByteSize, "", { "title": "size", "type": ["string", "integer"] };
}

impl<'de> Deserialize<'de> for Env {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Env::default())
    }
}

impl<'de> Visitor<'de> for Env {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of KEY=value, or a mapping")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self, E> {
        match text.split_once('=') {
            Some((key, value)) if !key.is_empty() => {
                Ok(Self(vec![(key.to_owned(), value.to_owned())]))
            }
            _ => Err(E::custom(format!("must be KEY=value, not `{text}`"))),
        }
    }

    fn visit_seq<A: de::SeqAccess<'de>>(mut self, mut items: A) -> Result<Self, A::Error> {
        while let Some(Self(variables)) = items.next_element()? {
            self.0.extend(variables);
        }
        Ok(self)
    }

    fn visit_map<A: de::MapAccess<'de>>(mut self, mut pairs: A) -> Result<Self, A::Error> {
        while let Some(variable) = pairs.next_entry()? {
            self.0.push(variable);
        }
        Ok(self)
    }
}

impl Serialize for Env {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|(key, value)| format!("{key}={value}")))
    }
}

impl JsonSchema for Env {
    fn schema_name() -> Cow<'static, str> {
        "Env".into()
    }

    fn inline_schema() -> bool {
        true
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "title": "list or mapping", "type": ["array", "object", "string"] })
    }
}
