//! Ready formats for common tools. They are data, in `named.txt`.

use std::sync::LazyLock;

/// A ready list of patterns, in the default dialect.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Named {
    /// What the format is asked for by.
    pub name: &'static str,
    /// The command whose output it reads.
    pub description: &'static str,
    /// For [`Errorformat::new`](crate::Errorformat::new).
    pub patterns: Vec<String>,
}

/// The format called `name`.
pub fn named(name: &str) -> Option<&'static Named> {
    all_named().iter().find(|format| format.name == name)
}

/// Every named format, sorted by name.
pub fn all_named() -> &'static [Named] {
    static ALL: LazyLock<Vec<Named>> = LazyLock::new(|| read(include_str!("named.txt")));
    &ALL
}

fn read(table: &'static str) -> Vec<Named> {
    let mut formats: Vec<Named> = Vec::new();
    for line in table.lines().filter(|line| !line.trim_start().starts_with('#')) {
        let patterns = if let Some(quoted) = line.strip_prefix("  '") {
            vec![quoted.strip_suffix('\'').unwrap_or(quoted).to_owned()]
        } else if let Some(other) = line.strip_prefix("  like ") {
            let earlier = formats.iter().find(|format| format.name == other);
            earlier.map(|format| format.patterns.clone()).unwrap_or_default()
        } else {
            if let Some((name, description)) = line.split_once(": ") {
                formats.push(Named { name, description, patterns: Vec::new() });
            }
            continue;
        };
        if let Some(format) = formats.last_mut() {
            format.patterns.extend(patterns);
        }
    }
    formats
}
