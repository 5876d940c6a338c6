//! All of lintmux's YAML: text to a tree, a syntax check, and writing.
//!
//! The tree is built from the events of serde-saphyr's parser rather than through serde, which
//! would guess each scalar's type and make a duplicate key fatal.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use serde_saphyr::granit_parser::{
    self as parser, ErrorKind, Event, Marker, ScalarStyle, ScanError,
};

use super::{Map, Node, Pair, Value};
use crate::{Origin, Problem};

/// Aliases count as often as they are used, which is what stops a file that expands without end.
const MAX_NODES: usize = 250_000;
const MAX_EXPANDED_BYTES: usize = 32 << 20;
const MAX_DEPTH: usize = 64;

#[derive(Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// In bytes from the start of the text.
    pub offset: usize,
    pub message: String,
    pub is_duplicate_key: bool,
}

/// Reads the first document. Duplicate keys are warnings, and the last one wins.
pub fn parse(text: &str, source: Arc<str>, warnings: &mut Vec<Problem>) -> Result<Node, Problem> {
    let mut builder = Builder {
        source,
        warnings,
        open: Vec::new(),
        anchors: HashMap::new(),
        total: Size::default(),
    };
    let mut options = parser::Options::default();
    // go-yaml, and so efm-langserver, lets a flow list or quoted string continue at any indentation.
    options.strict_indentation = false;
    options.set_emit_comments(false);
    for event in parser::Parser::new_from_str_with_options(text, options) {
        let (event, span) = event.map_err(|error| {
            let origin = builder.origin(error.marker());
            odd_space(text, &origin).unwrap_or_else(|| origin.error(describe(&error)))
        })?;
        let origin = builder.origin(&span.start);
        // What was meant as a key and its value may well parse, as one long word.
        if let Some((value, ScalarStyle::Plain { .. })) = event.scalar()
            && value.contains(is_odd_space)
            && let Some(problem) = odd_space(text, &origin)
        {
            return Err(problem);
        }
        if let Some(document) = builder.take(event, origin)? {
            return Ok(document);
        }
    }
    Ok(Node { origin: Origin::whole(builder.source), value: Value::Null })
}

/// The strings of the list under a dotted key. The text may be JSON too.
pub fn list_at(text: &str, key: &str) -> Option<Vec<String>> {
    let top = parse(text, "".into(), &mut Vec::new()).ok()?;
    let list = key.split('.').try_fold(&top, Node::get)?;
    Some(list.items().filter_map(Node::text).map(str::to_owned).collect())
}

/// Finds every duplicate key and the first syntax error in any YAML text, expanding nothing.
pub fn check_syntax(text: &str) -> Vec<SyntaxError> {
    let offset = |marker: &Marker| marker.byte_offset().unwrap_or(text.len());
    let mut errors = Vec::new();
    // For each open collection: a mapping's keys so far, and whether a key comes next.
    let mut open: Vec<Option<(Keys, bool)>> = Vec::new();
    for event in parser::Parser::new_from_str(text) {
        let (event, span) = match event {
            Ok(event) => event,
            Err(error) => {
                errors.push(SyntaxError {
                    offset: offset(error.marker()),
                    message: describe(&error),
                    is_duplicate_key: false,
                });
                break;
            }
        };
        if event.is_node()
            && let Some(Some((keys, at_key))) = open.last_mut()
        {
            if *at_key
                && let Some((key, style)) = event.scalar()
                && key != "<<"
            {
                // `1` and `"1"` are two keys; `a` and `"a"` are one.
                let is_typed = matches!(style, ScalarStyle::Plain { .. })
                    && (key.parse::<f64>().is_ok()
                        || matches!(key, "true" | "false" | "null" | "~"));
                if !keys.insert((key.to_owned(), is_typed)) {
                    let message = format!("duplicate key `{key}`");
                    errors.push(SyntaxError {
                        offset: offset(&span.start),
                        message,
                        is_duplicate_key: true,
                    });
                }
            }
            *at_key = !*at_key;
        }
        match event {
            Event::MappingStart { .. } => open.push(Some((HashSet::new(), true))),
            Event::SequenceStart { .. } => open.push(None),
            Event::MappingEnd { .. } | Event::SequenceEnd { .. } => drop(open.pop()),
            _ => {}
        }
    }
    errors
}

pub fn write(value: &impl serde::Serialize) -> String {
    serde_saphyr::to_string(value).expect("config holds only strings, numbers, lists and mappings")
}

/// Each key's text, and whether it is a number, boolean or null.
type Keys = HashSet<(String, bool)>;

struct Builder<'a> {
    source: Arc<str>,
    warnings: &'a mut Vec<Problem>,
    open: Vec<Collection>,
    anchors: HashMap<usize, (Node, Size)>,
    total: Size,
}

struct Collection {
    origin: Origin,
    anchor: usize,
    /// A mapping's keys and values alternate.
    children: Vec<Node>,
    size: Size,
}

#[derive(Clone, Copy, Default)]
struct Size {
    nodes: usize,
    bytes: usize,
    depth: usize,
}

impl Builder<'_> {
    fn origin(&self, marker: &Marker) -> Origin {
        Origin {
            source: self.source.clone(),
            line: marker.line() as u32,
            column: marker.col() as u32 + 1,
        }
    }

    /// Returns the document once its last event has come.
    fn take(&mut self, event: Event<'_>, origin: Origin) -> Result<Option<Node>, Problem> {
        let (node, size, anchor) = match event {
            Event::SequenceStart { anchor_id, .. } | Event::MappingStart { anchor_id, .. } => {
                let size = Size { nodes: 1, bytes: 0, depth: 1 };
                self.count(size, &origin)?;
                self.open.push(Collection {
                    origin,
                    anchor: anchor_id,
                    children: Vec::new(),
                    size,
                });
                return Ok(None);
            }
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => {
                let Some(Collection { origin, anchor, children, size }) = self.open.pop() else {
                    return Ok(None);
                };
                let value = match event {
                    Event::SequenceEnd { .. } => Value::List(children),
                    _ => Value::Map(self.mapping(children)?),
                };
                (Node { origin, value }, size, anchor)
            }
            Event::Scalar { value, style, anchor_id, .. } => {
                let size = Size { nodes: 1, bytes: value.len(), depth: 0 };
                self.count(size, &origin)?;
                let is_null = matches!(style, ScalarStyle::Plain { .. })
                    && matches!(&*value, "" | "~" | "null" | "Null" | "NULL");
                let value = if is_null { Value::Null } else { Value::Text(value.into_owned()) };
                (Node { origin, value }, size, anchor_id)
            }
            Event::Alias { anchor_id, .. } => {
                let Some(&(_, size)) = self.anchors.get(&anchor_id) else {
                    return Err(origin.error("this alias stands inside its own anchor"));
                };
                self.count(size, &origin)?;
                (self.anchors[&anchor_id].0.clone(), size, 0)
            }
            _ => return Ok(None),
        };
        if anchor != 0 {
            self.anchors.insert(anchor, (node.clone(), size));
        }
        let Some(parent) = self.open.last_mut() else {
            return Ok(Some(node));
        };
        parent.children.push(node);
        parent.size.nodes += size.nodes;
        parent.size.bytes += size.bytes;
        parent.size.depth = parent.size.depth.max(size.depth + 1);
        Ok(None)
    }

    fn count(&mut self, size: Size, origin: &Origin) -> Result<(), Problem> {
        self.total.nodes += size.nodes;
        self.total.bytes += size.bytes;
        if self.total.nodes > MAX_NODES || self.total.bytes > MAX_EXPANDED_BYTES {
            return Err(origin.error("the file is too large with its aliases expanded: the limit is 250,000 nodes and 32 MiB"));
        }
        if self.open.len() + size.depth > MAX_DEPTH {
            return Err(origin.error(format!("the file nests deeper than {MAX_DEPTH} levels")));
        }
        Ok(())
    }

    fn mapping(&mut self, children: Vec<Node>) -> Result<Map, Problem> {
        let mut map = Map::default();
        let mut lines: HashMap<String, u32> = HashMap::new();
        let mut bases = Vec::new();
        let mut children = children.into_iter();
        while let (Some(Node { origin, value: key }), Some(value)) =
            (children.next(), children.next())
        {
            let key =
                match key {
                    Value::Text(key) => key,
                    Value::Null => String::new(),
                    _ => return Err(origin.error(
                        "a key must be text; put quotes around a value that starts with `{` or `[`",
                    )),
                };
            if key == "<<" {
                bases.extend(value.items().cloned().map(|base| (origin.clone(), base)));
                continue;
            }
            if let Some(line) = lines.insert(key.clone(), origin.line) {
                self.warnings.push(
                    origin.warning(format!(
                        "duplicate key `{key}`: it replaces the one on line {line}"
                    )),
                );
            }
            map.pairs.push(Pair { key, origin, value });
        }

        // Own keys beat merged ones, and an earlier base beats a later one. Merged pairs go first,
        // so that an own key also wins when it is spelt differently.
        let mut pairs = Vec::new();
        for (origin, base) in bases {
            let Value::Map(base_map) = base.value else {
                return Err(origin.error("`<<` merges a mapping, or a list of mappings"));
            };
            map.merged.push(base.origin);
            let newest_first = base_map.pairs.into_iter().rev();
            pairs.extend(newest_first.filter(|pair| lines.insert(pair.key.clone(), 0).is_none()));
        }
        pairs.reverse();
        map.pairs.splice(0..0, pairs);
        Ok(map)
    }
}

/// Looks like a space, as text copied from a web page has them, but is a letter to YAML.
fn is_odd_space(c: char) -> bool {
    matches!(c, '\u{A0}' | '\u{2000}'..='\u{200B}' | '\u{202F}' | '\u{3000}')
}

/// One that indents, or follows a key or a `-`, on the line of `origin` or the one above.
fn odd_space(text: &str, origin: &Origin) -> Option<Problem> {
    let mut near = text.lines().zip(1..).skip(origin.line.saturating_sub(2) as usize).take(2);
    near.find_map(|(content, line)| {
        let (at, space) = content.char_indices().find(|(_, c)| is_odd_space(*c))?;
        let key = content[..at].trim_start_matches([' ', '-']).trim_end();
        let key = key.strip_suffix(':').unwrap_or(key);
        let is_structure = key.chars().all(|c| c.is_alphanumeric() || "-_.=<".contains(c))
            && (key.is_empty() || content[..at].contains(':') || content[at..].contains(':'));
        let column = content[..at].chars().count() as u32 + 1;
        is_structure.then(|| {
            Origin { line, column, ..origin.clone() }.error(format!(
                "this is a no-break or other special space (U+{:04X}); YAML needs a plain one",
                u32::from(space)
            ))
        })
    })
}

fn describe(error: &ScanError) -> String {
    let words = match error.kind() {
        ErrorKind::TabNotAllowed
        | ErrorKind::TabInBlockIndentation
        | ErrorKind::TabInIndentation
        | ErrorKind::TabInPlainScalar
        | ErrorKind::TabAtBlockScalarStart => {
            "a tab is used for indentation; YAML allows only spaces"
        }
        ErrorKind::UnknownAnchor => {
            "this alias has no anchor above it; put quotes around a value that starts with `*`"
        }
        ErrorKind::MappingValueNotAllowed => {
            "`: ` is not allowed here; check the indentation, or put quotes around the value"
        }
        ErrorKind::ExpectedBlockMappingKey => {
            "a key was expected here; check the indentation and the quotes"
        }
        ErrorKind::ExpectedBlockSequenceEntry => {
            "a `-` item was expected here; check the indentation"
        }
        ErrorKind::SimpleKeyExpected => "a `:` was expected after this key",
        ErrorKind::UnclosedQuotedScalar => "this quote is never closed",
        ErrorKind::UnknownQuotedScalarEscape => {
            "unknown `\\` escape in double quotes; use single quotes to keep backslashes"
        }
        ErrorKind::UnexpectedCharacter { character } => {
            return format!("a value cannot start with `{character}`; put quotes around it");
        }
        _ => return error.info(),
    };
    words.to_owned()
}
