//! Reads comments, literals and statements from a tree-sitter parse.

use std::borrow::Cow;
use std::ops::Range;
use std::time::{Duration, Instant};

use tree_sitter::{Node, ParseOptions, ParseState, Parser, Tree};

use super::outline::{Comment, Outline, Region, Statement};
use crate::language::{Grammar, Language, Marker};
use crate::lines::Lines;

pub struct Parsed {
    pub outline: Outline,
    /// Whether the grammar found no error.
    pub clean: bool,
}

/// Past either limit the scanner's account stands alone. Error recovery is what can be slow.
const MAX_BYTES: usize = 2 << 20;
const MAX_TIME: Duration = Duration::from_secs(2);

pub fn parse(lines: &Lines, language: &Language, grammar: Grammar) -> Option<Parsed> {
    let tree = build(lines.text, grammar)?;
    let mut reader = Reader { lines, language, grammar, outline: Outline::default() };
    let mut cursor = tree.walk();
    let mut parents = Vec::new();
    loop {
        let node = cursor.node();
        let descend = !node.is_named() || reader.visit(node, parents.last().copied());
        if descend && cursor.goto_first_child() {
            parents.push(node);
            continue;
        }
        while !cursor.goto_next_sibling() {
            parents.pop();
            if !cursor.goto_parent() {
                return Some(Parsed {
                    outline: reader.outline,
                    clean: !tree.root_node().has_error(),
                });
            }
        }
    }
}

pub fn build(text: &str, grammar: Grammar) -> Option<Tree> {
    if text.len() > MAX_BYTES || super::overflow::overflows_scanner(text, grammar) {
        return None;
    }
    let language = match grammar {
        Grammar::Bash => tree_sitter_bash::LANGUAGE,
        Grammar::C => tree_sitter_c::LANGUAGE,
        Grammar::Css => tree_sitter_css::LANGUAGE,
        Grammar::Go => tree_sitter_go::LANGUAGE,
        Grammar::JavaScript => tree_sitter_javascript::LANGUAGE,
        Grammar::Lua => tree_sitter_lua::LANGUAGE,
        Grammar::Python => tree_sitter_python::LANGUAGE,
        Grammar::Ruby => tree_sitter_ruby::LANGUAGE,
        Grammar::Rust => tree_sitter_rust::LANGUAGE,
        Grammar::Tsx => tree_sitter_typescript::LANGUAGE_TSX,
        Grammar::TypeScript => tree_sitter_typescript::LANGUAGE_TYPESCRIPT,
        Grammar::Yaml => tree_sitter_yaml::LANGUAGE,
    };
    let mut parser = Parser::new();
    parser.set_language(&language.into()).ok()?;
    let bytes = without_lone_returns(text.as_bytes());
    let deadline = Instant::now() + MAX_TIME;
    let mut is_late = |_: &ParseState| Instant::now() > deadline;
    let options = ParseOptions::new().progress_callback(&mut is_late);
    parser.parse_with_options(
        &mut |offset, _| bytes.get(offset..).unwrap_or_default(),
        None,
        Some(options),
    )
}

/// Grammars do not end a line at a lone `\r`. A `\n` in its place keeps every offset.
fn without_lone_returns(bytes: &[u8]) -> Cow<'_, [u8]> {
    let mut changed = Cow::Borrowed(bytes);
    for (at, &byte) in bytes.iter().enumerate() {
        if byte == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
            changed.to_mut()[at] = b'\n';
        }
    }
    changed
}

struct Reader<'a> {
    lines: &'a Lines<'a>,
    language: &'a Language,
    grammar: Grammar,
    outline: Outline,
}

impl Reader<'_> {
    /// Records what the node is, and says whether its children matter.
    fn visit(&mut self, node: Node, parent: Option<Node>) -> bool {
        let (kind, range) = (node.kind(), node.byte_range());
        if self.lines.text.get(range.clone()).is_none() {
            return false;
        }
        if matches!(kind, "comment" | "line_comment" | "block_comment" | "js_comment") {
            self.comment(range, parent);
            return false;
        }
        if let Some(literal) = self.literal(node) {
            self.outline.literals.push(literal);
            // Its header may have a comment.
            return kind == "block_scalar";
        }
        match kind {
            "template_string" => self.template(node),
            "function_declaration" | "function_definition" if self.grammar == Grammar::Lua => {
                self.outline.functions.push(range.clone());
            }
            "jsx_element" => self.jsx_children(node),
            "jsx_expression"
            | "jsx_opening_element"
            | "jsx_closing_element"
            | "jsx_self_closing_element" => {
                let inside = range.start + 1..range.end.saturating_sub(1);
                self.outline.regions.push(Region { range: inside, slot: self.language.comments });
            }
            _ => {}
        }
        if self.is_statement(kind) {
            self.outline.statements.push(Statement::new(range.clone()));
        }
        let begins_line =
            || self.lines.content_start(self.lines.line_of(range.start)) == range.start;
        if parent.is_some() && !is_sequence(kind) && begins_line() {
            self.outline.constructs.push(range);
        }
        true
    }

    fn comment(&mut self, range: Range<usize>, parent: Option<Node>) {
        let text = self.lines.text;
        if let Some(braces) = parent.filter(|parent| parent.kind() == "jsx_expression")
            && braces.byte_range() == (range.start.saturating_sub(1)..range.end + 1)
        {
            self.outline.comments.push(Comment { range: braces.byte_range(), marker: Marker::JSX });
            return;
        }
        let written = text[range.clone()].trim_end_matches(['\n', '\r']);
        let range = range.start..range.start + written.len();
        match Marker::at_start(self.language.comments, written) {
            Some(marker) if marker.is_block() || !written.contains(['\n', '\r']) => {
                self.outline.comments.push(Comment { range, marker });
            }
            // Such as `=begin` to `=end`, whose last line takes nothing more.
            _ => self.outline.literals.push(range.start..range.end + 1),
        }
    }

    fn literal(&self, node: Node) -> Option<Range<usize>> {
        let range = node.byte_range();
        let to_line_end = || self.lines.end(self.lines.line_of(range.end.saturating_sub(1))) + 1;
        match (self.grammar, node.kind()) {
            // The scanner knows where here-documents and block scalars end. Their nodes are vague.
            (Grammar::Bash, "heredoc_body") | (Grammar::Yaml, "block_scalar") => {
                Some(range.start..range.start)
            }
            (Grammar::Ruby, "heredoc_body") => Some(range.start..to_line_end()),
            (Grammar::Ruby, "uninterpreted") => Some(
                self.lines.start(self.lines.line_of(range.start.saturating_sub(1)))
                    ..self.lines.text.len() + 1,
            ),
            (
                _,
                "string"
                | "raw_string"
                | "ansi_c_string"
                | "string_literal"
                | "raw_string_literal"
                | "interpreted_string_literal"
                | "char_literal"
                | "rune_literal"
                | "string_value"
                | "regex"
                | "subshell_string"
                | "string_array"
                | "symbol_array"
                | "delimited_symbol"
                | "template_literal_type"
                | "plain_scalar"
                | "single_quote_scalar"
                | "double_quote_scalar",
            )
            | (Grammar::Ruby, "subshell") => Some(range),
            _ => None,
        }
    }

    /// A template's text is literal, but its `${…}` parts are code.
    fn template(&mut self, node: Node) {
        let mut start = node.start_byte();
        for part in
            node.children(&mut node.walk()).filter(|part| part.kind() == "template_substitution")
        {
            self.outline.literals.push(start..part.start_byte() + "${".len());
            start = part.end_byte().saturating_sub(1);
        }
        self.outline.literals.push(start..node.end_byte());
    }

    fn jsx_children(&mut self, node: Node) {
        if let (Some(open), Some(close)) =
            (node.child_by_field_name("open_tag"), node.child_by_field_name("close_tag"))
        {
            self.outline
                .regions
                .push(Region { range: open.end_byte()..close.start_byte(), slot: &[Marker::JSX] });
        }
    }

    fn is_statement(&self, kind: &str) -> bool {
        match self.grammar {
            // What an attribute can always stand on. Most expressions cannot take one.
            Grammar::Rust => {
                (kind.ends_with("_item") && !kind.ends_with("attribute_item"))
                    || matches!(
                        kind,
                        "let_declaration"
                            | "use_declaration"
                            | "extern_crate_declaration"
                            | "macro_definition"
                    )
            }
            Grammar::Bash => false,
            Grammar::Yaml => matches!(kind, "block_mapping_pair" | "block_sequence_item"),
            _ => ["statement", "declaration", "definition"].iter().any(|end| kind.ends_with(end)),
        }
    }
}

/// Whether the node only lists others, and so starts where the first of them does.
fn is_sequence(kind: &str) -> bool {
    matches!(
        kind,
        "block"
            | "block_body"
            | "body_statement"
            | "statement_list"
            | "then"
            | "do"
            | "document"
            | "block_node"
            | "block_mapping"
            | "block_sequence"
    )
}
