//! The comments and literals that languages share, and the syntaxes that others start from.

use crate::syntax::Literal::{
    Character, Delimited, DollarQuote, Escape, HashRaw, Heredoc, LineBlock, Regex, TaggedRaw,
};
use crate::syntax::{
    COMMON_MARKERS, CommentPlaces, Grammar, Language, Literal, Marker, Quirk, Quote, Scanner,
};

pub const HASH: Language = Language {
    scanner: Scanner::Code,
    grammar: None,
    comments: &[SHARP],
    nested_comments: false,
    comment_after_blank: false,
    literals: &[DOUBLE, SINGLE],
    continuation: None,
    comment_places: CommentPlaces::Anywhere,
    gap: " ",
    pragmas: &[],
    quirk: Quirk::None,
};
/// Only lines are known, and any common comment is taken for one.
pub const UNKNOWN: Language = Language {
    scanner: Scanner::Lines,
    comments: COMMON_MARKERS,
    continuation: Some("\\"),
    ..HASH
};
pub const SLASHES: Language = Language { comments: &[DOUBLE_SLASH, STARS], ..HASH };
pub const NESTED_SLASHES: Language = Language { nested_comments: true, ..SLASHES };
pub const SHELL: Language = Language {
    scanner: Scanner::Shell,
    comment_after_blank: true,
    continuation: Some("\\"),
    ..HASH
};
pub const SETTINGS: Language = Language {
    comment_after_blank: true,
    continuation: Some("\\"),
    comment_places: CommentPlaces::OwnLine,
    ..HASH
};
pub const MARKUP: Language =
    Language { scanner: Scanner::Markup, comments: &[Marker::HTML], ..HASH };
pub const HCL: Language = Language {
    comments: &[SHARP, DOUBLE_SLASH, STARS],
    literals: &[Heredoc("<<"), LONG_DOLLAR_DOUBLE],
    ..HASH
};
pub const MARKDOWN: Language = Language { scanner: Scanner::Markdown, ..MARKUP };
pub const LISP: Language = Language {
    comments: &[SEMICOLON, LISP_BLOCK],
    literals: &[Escape("\\"), LONG_DOUBLE],
    ..NESTED_SLASHES
};
pub const INI: Language = Language { comments: &[SHARP, SEMICOLON], literals: &[], ..SETTINGS };
pub const JINJA_MARKUP: Language = Language { comments: &[JINJA, Marker::HTML], ..MARKUP };
pub const STYLES: Language =
    Language { comments: &[STARS, DOUBLE_SLASH], literals: &[URL, DOUBLE, SINGLE], ..HASH };
pub const PYTHON: Language = Language {
    grammar: Some(Grammar::Python),
    literals: &[TRIPLE_DOUBLE, TRIPLE_SINGLE, DOUBLE, SINGLE],
    continuation: Some("\\"),
    gap: "  ",
    ..HASH
};
pub const JAVASCRIPT: Language = Language {
    grammar: Some(Grammar::JavaScript),
    literals: &[DOUBLE, SINGLE, TEMPLATE, Regex],
    ..SLASHES
};
pub const RUBY: Language = Language {
    grammar: Some(Grammar::Ruby),
    literals: &[
        LineBlock("=begin", "=end"),
        LineBlock("__END__", ""),
        Heredoc("<<"),
        Delimited(&["%q", "%Q", "%w", "%W", "%i", "%I", "%r", "%x", "%s"]),
        Escape("$"),
        HASH_DOUBLE,
        LONG_SINGLE,
        BACKTICK,
        Regex,
    ],
    continuation: Some("\\"),
    ..HASH
};
pub const C_FAMILY: Language = Language {
    literals: &[TaggedRaw, DOUBLE, Character],
    continuation: Some("\\"),
    pragmas: &["#pragma"],
    quirk: Quirk::Preprocessor,
    ..SLASHES
};
pub const RUST: Language = Language {
    grammar: Some(Grammar::Rust),
    literals: &[HashRaw("r"), HashRaw("br"), HashRaw("cr"), LONG_DOUBLE, Character],
    pragmas: &["#[", "#!["],
    ..NESTED_SLASHES
};
pub const PHP: Language = Language {
    comments: &[DOUBLE_SLASH, SHARP, STARS],
    literals: &[Escape("#["), Heredoc("<<<"), LONG_DOUBLE, LONG_SINGLE, BACKTICK],
    quirk: Quirk::PhpTags,
    ..HASH
};
pub const ASCIIDOC: Language = Language {
    comments: &[DOUBLE_SLASH],
    comment_after_blank: true,
    literals: &[
        LineBlock("----", "----"),
        LineBlock("....", "...."),
        LineBlock("++++", "++++"),
        LineBlock("```", "```"),
    ],
    comment_places: CommentPlaces::Margin,
    ..HASH
};

pub const TEX_LITERALS: &[Literal] = &[
    raw("\\begin{verbatim", "\\end{verbatim"),
    raw("\\begin{Verbatim", "\\end{Verbatim"),
    raw("\\begin{lstlisting}", "\\end{lstlisting}"),
    raw("\\begin{minted}", "\\end{minted}"),
    raw("\\begin{alltt}", "\\end{alltt}"),
    raw("\\begin{filecontents", "\\end{filecontents"),
    Delimited(&["\\verb*", "\\verb"]),
    Escape("\\"),
];
pub const CSHARP_LITERALS: &[Literal] =
    &[RAW_TRIPLE_DOUBLE, raw("@\"", "\""), raw("@$\"", "\""), DOUBLE, Character];
pub const PERL_LITERALS: &[Literal] = &[
    LineBlock("=", "=cut"),
    LineBlock("__END__", ""),
    LineBlock("__DATA__", ""),
    LineBlock("format ", "."),
    Heredoc("<<"),
    Delimited(&["qq", "qw", "qr", "qx", "q", "m", "s", "tr", "y"]),
    Escape("$"),
    LONG_DOUBLE,
    LONG_SINGLE,
    BACKTICK,
    Regex,
];
pub const ELIXIR_LITERALS: &[Literal] = &[
    TRIPLE_DOUBLE,
    TRIPLE_SINGLE,
    Delimited(&["~r", "~R", "~s", "~S", "~w", "~W", "~c", "~C"]),
    Escape("?"),
    HASH_DOUBLE,
    LONG_SINGLE,
];
pub const SQL_LITERALS: &[Literal] = &[
    DollarQuote,
    LONG_RAW_SINGLE,
    raw("\"", "\""),
    BACKTICK,
    raw("{{", "}}"),
    raw("{%", "%}"),
    raw("{#", "#}"),
];
pub const POWERSHELL_LITERALS: &[Literal] = &[
    raw("@\"", "\n\"@"),
    raw("@'", "\n'@"),
    Literal::Quote(Quote { escape: Some(b'`'), interpolation: Some("$("), ..LONG_QUOTE }),
    LONG_RAW_SINGLE,
    Escape("`"),
];

pub const SHARP: Marker = Marker::line("#");
pub const DOUBLE_SLASH: Marker = Marker::line("//");
pub const DASHES: Marker = Marker::line("--");
pub const SEMICOLON: Marker = Marker::line(";");
pub const PERCENT: Marker = Marker::line("%");
pub const BANG: Marker = Marker::line("!");
pub const QUOTE: Marker = Marker::line("\"");
pub const DOTS: Marker = Marker::line("..");
pub const STARS: Marker = Marker::block("/*", "*/");
pub const ERB: Marker = Marker::block("<%#", "%>");
pub const JINJA: Marker = Marker::block("{#", "#}");
pub const HANDLEBARS: Marker = Marker::block("{{!--", "--}}");
pub const SHORT_HANDLEBARS: Marker = Marker::block("{{!", "}}");
pub const LUA_BLOCK: Marker = Marker::block("--[[", "]]");
pub const HASKELL_BLOCK: Marker = Marker::block("{-", "-}");
pub const LISP_BLOCK: Marker = Marker::block("#|", "|#");
pub const OCAML_BLOCK: Marker = Marker::block("(*", "*)");
pub const JULIA_BLOCK: Marker = Marker::block("#=", "=#");
pub const BLADE: Marker = Marker::block("{{--", "--}}");
pub const COFFEE_BLOCK: Marker = Marker::block("###", "###");
pub const D_BLOCK: Marker = Marker::block("/+", "+/");
pub const NIM_BLOCK: Marker = Marker::block("#[", "]#");
pub const POWERSHELL_BLOCK: Marker = Marker::block("<#", "#>");

pub const SHORT_QUOTE: Quote =
    Quote { open: "\"", close: "\"", escape: Some(b'\\'), multiline: false, interpolation: None };
pub const LONG_QUOTE: Quote = Quote { multiline: true, ..SHORT_QUOTE };
pub const DOUBLE: Literal = Literal::Quote(SHORT_QUOTE);
pub const SINGLE: Literal = Literal::Quote(Quote { open: "'", close: "'", ..SHORT_QUOTE });
pub const LONG_DOUBLE: Literal = Literal::Quote(LONG_QUOTE);
pub const LONG_SINGLE: Literal = escaped("'");
pub const TRIPLE_DOUBLE: Literal = escaped("\"\"\"");
pub const TRIPLE_SINGLE: Literal = escaped("'''");
pub const RAW_DOUBLE: Literal = short_raw("\"", "\"");
pub const RAW_SINGLE: Literal = short_raw("'", "'");
pub const LONG_RAW_SINGLE: Literal = raw("'", "'");
pub const RAW_TRIPLE_DOUBLE: Literal = raw("\"\"\"", "\"\"\"");
pub const RAW_TRIPLE_SINGLE: Literal = raw("'''", "'''");
pub const BACKTICK: Literal = raw("`", "`");
pub const DOLLAR_DOUBLE: Literal =
    Literal::Quote(Quote { interpolation: Some("${"), ..SHORT_QUOTE });
pub const SWIFT_DOUBLE: Literal =
    Literal::Quote(Quote { interpolation: Some("\\("), ..SHORT_QUOTE });
pub const LONG_DOLLAR_DOUBLE: Literal =
    Literal::Quote(Quote { interpolation: Some("${"), ..LONG_QUOTE });
pub const HASH_DOUBLE: Literal = Literal::Quote(Quote { interpolation: Some("#{"), ..LONG_QUOTE });
pub const TEMPLATE: Literal =
    Literal::Quote(Quote { open: "`", close: "`", interpolation: Some("${"), ..LONG_QUOTE });
pub const NIX_INDENTED: Literal = Literal::Quote(Quote {
    open: "''",
    close: "''",
    escape: None,
    interpolation: Some("${"),
    multiline: true,
});
pub const URL: Literal = short_raw("url(", ")");
pub const ZIG_LINE: Literal = short_raw("\\\\", "\0");
pub const QUASI: Literal = raw("[r|", "|]");
pub const OCAML_RAW: Literal = raw("{|", "|}");
pub const R_RAW: Literal = raw("r\"(", ")\"");
pub const JSONNET_BLOCK: Literal = raw("|||", "|||");
pub const TYPST_RAW: Literal = raw("```", "```");
pub const DEFINE: Literal = LineBlock("define ", "endef");

const fn escaped(mark: &'static str) -> Literal {
    Literal::Quote(Quote { open: mark, close: mark, ..LONG_QUOTE })
}

const fn raw(open: &'static str, close: &'static str) -> Literal {
    Literal::Quote(Quote { open, close, escape: None, ..LONG_QUOTE })
}

const fn short_raw(open: &'static str, close: &'static str) -> Literal {
    Literal::Quote(Quote { open, close, escape: None, ..SHORT_QUOTE })
}
