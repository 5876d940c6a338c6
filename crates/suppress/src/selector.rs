//! `RULE` or `TOOL:RULE`, with globs.

use std::fmt;

/// Chooses findings by tool and rule.
///
/// Rules may hold colons and brackets, so a selector matches under any of its readings:
/// `a:b` is rule `b` of tool `a` and also the rule `a:b`, and `[ab]` is that text and also a class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Selector {
    text: String,
    /// The text with each choice of its `{a,b}` groups made.
    globs: Vec<String>,
}

/// Why some text is not a selector.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SelectorError {
    Empty,
    NoTool(String),
    NoRule(String),
    TooManyChoices(String),
}

const MAX_CHOICES: usize = 256;

impl Selector {
    pub fn parse(text: &str) -> Result<Self, SelectorError> {
        let text = text.trim();
        if text.is_empty() {
            return Err(SelectorError::Empty);
        }
        if let Some(("", _)) = splits(text).next() {
            return Err(SelectorError::NoTool(text.into()));
        }
        if let Some((_, "")) = splits(text).next() {
            return Err(SelectorError::NoRule(text.into()));
        }
        let globs = expand(text).ok_or_else(|| SelectorError::TooManyChoices(text.into()))?;
        Ok(Self { text: text.into(), globs })
    }

    /// A finding without a rule is matched by `*` and `TOOL:*`.
    pub fn matches(&self, tool: &str, rule: Option<&str>) -> bool {
        let rule = rule.unwrap_or_default();
        self.globs.iter().any(|glob| {
            fits(glob, rule)
                || splits(glob).any(|(left, right)| fits(left, tool) && fits(right, rule))
        })
    }

    /// Whether any finding of this tool could match. Text before a colon is taken for a tool.
    pub fn could_select(&self, tool: &str) -> bool {
        self.globs.iter().any(|glob| {
            splits(glob).next().is_none() || splits(glob).any(|(left, _)| fits(left, tool))
        })
    }
}

impl fmt::Display for Selector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Display for SelectorError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => write!(f, "a selector is empty: write RULE or TOOL:RULE"),
            Self::NoTool(text) => write!(f, "selector `{text}` has no tool before its colon"),
            Self::NoRule(text) => {
                write!(f, "selector `{text}` has no rule after its colon: `{text}*` is every rule")
            }
            Self::TooManyChoices(text) => {
                write!(f, "selector `{text}` stands for more than {MAX_CHOICES} patterns")
            }
        }
    }
}

impl std::error::Error for SelectorError {}

/// The text on each side of every single colon. A double one belongs to the rule.
fn splits(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.match_indices(':')
        .map(|(at, _)| (&text[..at], &text[at + 1..]))
        .filter(|(left, right)| !left.ends_with(':') && !right.starts_with(':'))
}

fn expand(text: &str) -> Option<Vec<String>> {
    let mut globs = vec![String::new()];
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('{')
        && let Some((group, after)) = after.split_once('}')
    {
        let whole = format!("{{{group}}}");
        let choices: Vec<&str> = if group.contains(',') {
            group.split(',').map(str::trim).collect()
        } else {
            vec![&whole]
        };
        if globs.len() * choices.len() > MAX_CHOICES {
            return None;
        }
        globs = globs
            .iter()
            .flat_map(|glob| choices.iter().map(move |choice| format!("{glob}{before}{choice}")))
            .collect();
        rest = after;
    }
    Some(globs.into_iter().map(|glob| glob + rest).collect())
}

/// Not globset, which takes 35 µs to compile and try a glob that is tried here in 0.2 µs, while
/// directives are read again at every edit. It also refuses names with an open `[` or a final `\`,
/// and its `?` is a byte.
fn fits(glob: &str, text: &str) -> bool {
    fits_as(glob, text, false) || (glob.contains('[') && fits_as(glob, text, true))
}

fn fits_as(mut glob: &str, mut text: &str, classes: bool) -> bool {
    let mut last_star = None;
    loop {
        if let Some(rest) = glob.strip_prefix('*') {
            glob = rest;
            last_star = Some((glob, text));
            continue;
        }
        let Some(next) = text.chars().next() else {
            return glob.is_empty();
        };
        if let Some(rest) = step(glob, next, classes) {
            glob = rest;
            text = &text[next.len_utf8()..];
            continue;
        }
        let Some((after_star, tried)) = last_star else {
            return false;
        };
        let mut remaining = tried.chars();
        remaining.next();
        (glob, text) = (after_star, remaining.as_str());
        last_star = Some((glob, text));
    }
}

/// The rest of the glob, if its first item matches `next`.
fn step(glob: &str, next: char, classes: bool) -> Option<&str> {
    if classes
        && let Some((class, rest)) = glob.strip_prefix('[').and_then(|rest| rest.split_once(']'))
    {
        let negated = class.starts_with(['!', '^']);
        let members: Vec<char> = class.chars().skip(usize::from(negated)).collect();
        let listed = members.contains(&next)
            || members.windows(3).any(|run| run[1] == '-' && (run[0]..=run[2]).contains(&next));
        return (listed != negated).then_some(rest);
    }
    glob.strip_prefix('?').or_else(|| glob.strip_prefix(next))
}
