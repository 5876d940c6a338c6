//! What is known of each language: its comments, its literals, and where a comment may stand.

#[derive(Clone, Copy, Debug)]
pub struct Language {
    pub scanner: Scanner,
    pub grammar: Option<Grammar>,
    /// Its kinds of comment. New comments take the first.
    pub comments: &'static [Marker],
    /// Whether a block comment may hold another.
    pub nested_comments: bool,
    /// Whether a line comment starts only after a blank or at the start of a line.
    pub comment_after_blank: bool,
    pub literals: &'static [Literal],
    /// What joins a line to the next when it ends the line.
    pub continuation: Option<&'static str>,
    pub comment_places: CommentPlaces,
    /// What goes between code and a comment after it.
    pub gap: &'static str,
    /// How a suppression starts that is code and not a comment.
    pub pragmas: &'static [&'static str],
    pub quirk: Quirk,
}

/// The text that opens and closes a comment. `close` is empty for one that ends with its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Marker {
    pub open: &'static str,
    pub close: &'static str,
}

/// What reads the text where there is no grammar, or the grammar finds errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scanner {
    Code,
    Shell,
    Yaml,
    Markup,
    Markdown,
    Dockerfile,
    Rst,
    /// An unknown language: only lines are known.
    Lines,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grammar {
    Bash,
    C,
    Css,
    Go,
    JavaScript,
    Lua,
    Python,
    Ruby,
    Rust,
    Tsx,
    TypeScript,
    Yaml,
}

/// Where comments may be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CommentPlaces {
    Anywhere,
    /// After code, a comment would become part of a value.
    OwnLine,
    /// On a line of their own, and not indented.
    Margin,
    /// Comments are read if they are there, but the format has none.
    Nowhere,
}

/// A rule of one language that fits no table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quirk {
    None,
    /// A backslash continues a comment too.
    Preprocessor,
    /// The comment above `import "C"` is code.
    Cgo,
    /// Text outside `<?php … ?>` is output.
    PhpTags,
    /// `"` opens both strings and comments, and a leading backslash continues the line above.
    Vim,
    /// Semicolons end statements.
    Semicolons,
    /// A leading `---` block is JavaScript.
    ScriptFrontMatter,
    /// A comment between the top-level blocks speaks of the next one alone.
    Blocks,
    /// A comment may not hold `--`.
    Xml,
}

/// A kind of text in which a comment marker is no comment.
#[derive(Clone, Copy, Debug)]
pub enum Literal {
    Quote(Quote),
    /// `'x'`, where a lone `'` is something else.
    Character,
    /// This prefix makes the next character a value, as in `?#` or `\;`.
    Escape(&'static str),
    /// A body from the next line to a closing word, announced by this operator.
    Heredoc(&'static str),
    /// From a line that starts with the first text to one that starts with the second.
    LineBlock(&'static str, &'static str),
    /// `/…/` where a value may start.
    Regex,
    /// One of these prefixes, then text between any delimiters: `qw(…)`, `%w[…]`, `~r/…/`.
    Delimited(&'static [&'static str]),
    /// `r#"…"#`, after this prefix.
    HashRaw(&'static str),
    /// `R"tag(…)tag"`
    TaggedRaw,
    /// `[==[…]==]`, which is a block comment after a comment marker.
    LongBracket,
    /// `$tag$…$tag$`
    DollarQuote,
}

#[derive(Clone, Copy, Debug)]
pub struct Quote {
    pub open: &'static str,
    pub close: &'static str,
    pub escape: Option<u8>,
    pub multiline: bool,
    /// What opens code inside the string. It ends in a bracket.
    pub interpolation: Option<&'static str>,
}

impl Language {
    pub fn is_known(&self) -> bool {
        self.scanner != Scanner::Lines
    }

    pub fn is_javascript(&self) -> bool {
        matches!(self.grammar, Some(Grammar::JavaScript | Grammar::TypeScript | Grammar::Tsx))
    }
}

impl Marker {
    pub const JSX: Self = Self::block("{/*", "*/}");
    pub const HTML: Self = Self::block("<!--", "-->");

    pub const fn line(open: &'static str) -> Self {
        Self { open, close: "" }
    }

    pub const fn block(open: &'static str, close: &'static str) -> Self {
        Self { open, close }
    }

    pub fn is_block(self) -> bool {
        !self.close.is_empty()
    }

    /// The longest of `markers` that `text` starts with.
    pub fn at_start(markers: &[Self], text: &str) -> Option<Self> {
        markers
            .iter()
            .copied()
            .filter(|marker| text.starts_with(marker.open))
            .max_by_key(|marker| marker.open.len())
    }
}

/// The comments of most languages, for a file whose language is unknown.
pub const COMMON_MARKERS: &[Marker] = &[
    Marker::line("#"),
    Marker::line("//"),
    Marker::line("--"),
    Marker::line(";"),
    Marker::line("%"),
    Marker::line("!"),
    Marker::line("\""),
    Marker::line("'"),
    Marker::line(".."),
    Marker::block("/*", "*/"),
    Marker::block("(*", "*)"),
    Marker::block("{-", "-}"),
    Marker::block("{#", "#}"),
    Marker::block("<#", "#>"),
    Marker::block("{{!--", "--}}"),
    Marker::block("{{!", "}}"),
    Marker::HTML,
    Marker::JSX,
];
