//! The languages, by canonical id.

use super::Literal::{
    Character, Delimited, DollarQuote, Escape, HashRaw, Heredoc, LineBlock, LongBracket, Regex,
    TaggedRaw,
};
use super::{
    COMMON_MARKERS, CommentPlaces, Grammar, Language, Literal, Marker, Quirk, Quote, Scanner,
};

#[rustfmt::skip]
pub fn find(id: &str) -> Language {
    match id {
        "sh" => Language { grammar: Some(Grammar::Bash), ..SHELL },
        "zsh" => SHELL,
        "fish" => Language { scanner: Scanner::Code, literals: &[LONG_DOUBLE, LONG_SINGLE, Escape("\\")], ..SHELL },
        "python" => PYTHON,
        "javascript" | "javascriptreact" => JAVASCRIPT,
        "typescript" => Language { grammar: Some(Grammar::TypeScript), ..JAVASCRIPT },
        "typescriptreact" => Language { grammar: Some(Grammar::Tsx), ..JAVASCRIPT },
        "html" | "svelte" => MARKUP,
        "vue" => Language { quirk: Quirk::Blocks, ..MARKUP },
        "xml" => Language { quirk: Quirk::Xml, ..MARKUP },
        "astro" => Language { quirk: Quirk::ScriptFrontMatter, ..MARKUP },
        "htmldjango" | "jinja" => Language { comments: &[JINJA, Marker::HTML], ..MARKUP },
        "handlebars" => Language { comments: &[HANDLEBARS, SHORT_HANDLEBARS, Marker::HTML], ..MARKUP },
        "json" => Language { comment_places: CommentPlaces::Nowhere, ..SLASHES },
        "jsonc" | "json5" | "proto" | "solidity" => SLASHES,
        "yaml" => Language { scanner: Scanner::Yaml, grammar: Some(Grammar::Yaml), gap: "  ", ..HASH },
        "toml" => Language { literals: &[TRIPLE_DOUBLE, RAW_TRIPLE_SINGLE, DOUBLE, RAW_SINGLE], ..HASH },
        "ini" => Language { comments: &[SHARP, SEMICOLON], literals: &[], ..SETTINGS },
        "dotenv" => Language { literals: &[LONG_DOUBLE, LONG_RAW_SINGLE], ..SETTINGS },
        "gitcommit" => Language { literals: &[], comment_places: CommentPlaces::Margin, continuation: None, ..SETTINGS },
        "make" => Language { literals: &[DEFINE], comment_places: CommentPlaces::Margin, quirk: Quirk::Preprocessor, ..SETTINGS },
        "dockerfile" => Language { scanner: Scanner::Dockerfile, ..SETTINGS },
        "css" => Language { grammar: Some(Grammar::Css), comments: &[STARS], ..STYLES },
        "scss" | "less" => STYLES,
        "sass" => Language { comments: &[DOUBLE_SLASH, STARS], ..STYLES },
        "markdown" => Language { scanner: Scanner::Markdown, ..MARKUP },
        "rst" => Language { scanner: Scanner::Rst, comments: &[DOTS], comment_places: CommentPlaces::OwnLine, ..HASH },
        "asciidoc" => ASCIIDOC,
        "tex" => Language { comments: &[PERCENT], literals: TEX_LITERALS, ..HASH },
        "lua" => Language { grammar: Some(Grammar::Lua), comments: &[DASHES, LUA_BLOCK], literals: &[LongBracket, DOUBLE, SINGLE], ..HASH },
        "ruby" => RUBY,
        "go" => Language { grammar: Some(Grammar::Go), literals: &[DOUBLE, SINGLE, BACKTICK], quirk: Quirk::Cgo, ..SLASHES },
        "c" => Language { grammar: Some(Grammar::C), ..C_FAMILY },
        "cpp" | "objc" => C_FAMILY,
        "cs" => Language { literals: CSHARP_LITERALS, pragmas: &["#pragma"], ..SLASHES },
        "rust" => RUST,
        "java" => Language { literals: &[TRIPLE_DOUBLE, DOUBLE, Character], pragmas: &["@"], ..SLASHES },
        "kotlin" | "scala" => Language { literals: &[RAW_TRIPLE_DOUBLE, DOLLAR_DOUBLE, Character], pragmas: &["@"], ..NESTED_SLASHES },
        "swift" => Language { literals: &[HashRaw("#"), TRIPLE_DOUBLE, SWIFT_DOUBLE], ..NESTED_SLASHES },
        "dart" => Language { literals: &[TRIPLE_DOUBLE, TRIPLE_SINGLE, DOLLAR_DOUBLE, SINGLE], ..NESTED_SLASHES },
        "zig" => Language { comments: &[DOUBLE_SLASH], literals: &[ZIG_LINE, DOUBLE, Character], ..HASH },
        "php" => PHP,
        "perl" => Language { literals: PERL_LITERALS, ..HASH },
        "haskell" => Language { comments: &[DASHES, HASKELL_BLOCK], literals: &[QUASI, LONG_DOUBLE, Character], ..NESTED_SLASHES },
        "elixir" => Language { literals: ELIXIR_LITERALS, continuation: Some("\\"), ..HASH },
        "erlang" => Language { comments: &[PERCENT], literals: &[Escape("$"), RAW_TRIPLE_DOUBLE, LONG_DOUBLE, SINGLE], ..HASH },
        "clojure" => Language { comments: &[SEMICOLON], literals: &[Escape("\\"), LONG_DOUBLE], ..HASH },
        "lisp" => Language { comments: &[SEMICOLON, LISP_BLOCK], literals: &[Escape("\\"), LONG_DOUBLE], ..NESTED_SLASHES },
        "ocaml" => Language { comments: &[OCAML_BLOCK], literals: &[OCAML_RAW, LONG_DOUBLE, Character], ..NESTED_SLASHES },
        "r" => Language { literals: &[R_RAW, LONG_DOUBLE, LONG_SINGLE, BACKTICK], ..HASH },
        "julia" => Language { comments: &[SHARP, JULIA_BLOCK], literals: &[TRIPLE_DOUBLE, LONG_DOUBLE, BACKTICK, Character], ..NESTED_SLASHES },
        "nix" => Language { comments: &[SHARP, STARS], literals: &[NIX_INDENTED, LONG_DOLLAR_DOUBLE], ..HASH },
        "terraform" => Language { comments: &[SHARP, DOUBLE_SLASH, STARS], literals: &[Heredoc("<<"), LONG_DOLLAR_DOUBLE], ..HASH },
        "vim" => Language { comments: &[QUOTE], literals: &[Heredoc("<<"), DOUBLE, RAW_SINGLE], comment_places: CommentPlaces::OwnLine, quirk: Quirk::Vim, ..HASH },
        "sql" => Language { comments: &[DASHES, STARS], literals: SQL_LITERALS, quirk: Quirk::Semicolons, ..HASH },
        "graphql" => Language { literals: &[TRIPLE_DOUBLE, DOUBLE], ..HASH },
        "cmake" => Language { literals: &[LongBracket, LONG_DOUBLE, Escape("\\")], ..HASH },
        "puppet" => Language { comments: &[SHARP, STARS], literals: &[Heredoc("@("), LONG_DOLLAR_DOUBLE, LONG_SINGLE, Regex], ..HASH },
        "fortran" => Language { comments: &[BANG], literals: &[RAW_DOUBLE, RAW_SINGLE], continuation: Some("&"), ..HASH },
        "verilog" | "systemverilog" => Language { literals: &[DOUBLE], pragmas: &["`"], ..C_FAMILY },
        "powershell" => Language { comments: &[SHARP, POWERSHELL_BLOCK], comment_after_blank: true, literals: POWERSHELL_LITERALS, continuation: Some("`"), ..HASH },
        _ => Language { scanner: Scanner::Lines, comments: COMMON_MARKERS, continuation: Some("\\"), ..HASH },
    }
}

const HASH: Language = Language {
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
const SLASHES: Language = Language { comments: &[DOUBLE_SLASH, STARS], ..HASH };
const NESTED_SLASHES: Language = Language { nested_comments: true, ..SLASHES };
const SHELL: Language = Language {
    scanner: Scanner::Shell,
    comment_after_blank: true,
    continuation: Some("\\"),
    ..HASH
};
const SETTINGS: Language = Language {
    comment_after_blank: true,
    continuation: Some("\\"),
    comment_places: CommentPlaces::OwnLine,
    ..HASH
};
const MARKUP: Language = Language { scanner: Scanner::Markup, comments: &[Marker::HTML], ..HASH };
const STYLES: Language =
    Language { comments: &[STARS, DOUBLE_SLASH], literals: &[URL, DOUBLE, SINGLE], ..HASH };
const PYTHON: Language = Language {
    grammar: Some(Grammar::Python),
    literals: &[TRIPLE_DOUBLE, TRIPLE_SINGLE, DOUBLE, SINGLE],
    continuation: Some("\\"),
    gap: "  ",
    ..HASH
};
const JAVASCRIPT: Language = Language {
    grammar: Some(Grammar::JavaScript),
    literals: &[DOUBLE, SINGLE, TEMPLATE, Regex],
    ..SLASHES
};
const RUBY: Language = Language {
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
const C_FAMILY: Language = Language {
    literals: &[TaggedRaw, DOUBLE, Character],
    continuation: Some("\\"),
    pragmas: &["#pragma"],
    quirk: Quirk::Preprocessor,
    ..SLASHES
};
const RUST: Language = Language {
    grammar: Some(Grammar::Rust),
    literals: &[HashRaw("r"), HashRaw("br"), HashRaw("cr"), LONG_DOUBLE, Character],
    pragmas: &["#[", "#!["],
    ..NESTED_SLASHES
};
const PHP: Language = Language {
    comments: &[DOUBLE_SLASH, SHARP, STARS],
    literals: &[Escape("#["), Heredoc("<<<"), LONG_DOUBLE, LONG_SINGLE, BACKTICK],
    quirk: Quirk::PhpTags,
    ..HASH
};
const ASCIIDOC: Language = Language {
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

const TEX_LITERALS: &[Literal] = &[
    raw("\\begin{verbatim", "\\end{verbatim"),
    raw("\\begin{Verbatim", "\\end{Verbatim"),
    raw("\\begin{lstlisting}", "\\end{lstlisting}"),
    raw("\\begin{minted}", "\\end{minted}"),
    raw("\\begin{alltt}", "\\end{alltt}"),
    raw("\\begin{filecontents", "\\end{filecontents"),
    Delimited(&["\\verb*", "\\verb"]),
    Escape("\\"),
];
const CSHARP_LITERALS: &[Literal] =
    &[RAW_TRIPLE_DOUBLE, raw("@\"", "\""), raw("@$\"", "\""), DOUBLE, Character];
const PERL_LITERALS: &[Literal] = &[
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
const ELIXIR_LITERALS: &[Literal] = &[
    TRIPLE_DOUBLE,
    TRIPLE_SINGLE,
    Delimited(&["~r", "~R", "~s", "~S", "~w", "~W", "~c", "~C"]),
    Escape("?"),
    HASH_DOUBLE,
    LONG_SINGLE,
];
const SQL_LITERALS: &[Literal] = &[
    DollarQuote,
    LONG_RAW_SINGLE,
    raw("\"", "\""),
    BACKTICK,
    raw("{{", "}}"),
    raw("{%", "%}"),
    raw("{#", "#}"),
];
const POWERSHELL_LITERALS: &[Literal] = &[
    raw("@\"", "\n\"@"),
    raw("@'", "\n'@"),
    Literal::Quote(Quote { escape: Some(b'`'), interpolation: Some("$("), ..LONG_QUOTE }),
    LONG_RAW_SINGLE,
    Escape("`"),
];

const SHARP: Marker = Marker::line("#");
const DOUBLE_SLASH: Marker = Marker::line("//");
const DASHES: Marker = Marker::line("--");
const SEMICOLON: Marker = Marker::line(";");
const PERCENT: Marker = Marker::line("%");
const BANG: Marker = Marker::line("!");
const QUOTE: Marker = Marker::line("\"");
const DOTS: Marker = Marker::line("..");
const STARS: Marker = Marker::block("/*", "*/");
const JINJA: Marker = Marker::block("{#", "#}");
const HANDLEBARS: Marker = Marker::block("{{!--", "--}}");
const SHORT_HANDLEBARS: Marker = Marker::block("{{!", "}}");
const LUA_BLOCK: Marker = Marker::block("--[[", "]]");
const HASKELL_BLOCK: Marker = Marker::block("{-", "-}");
const LISP_BLOCK: Marker = Marker::block("#|", "|#");
const OCAML_BLOCK: Marker = Marker::block("(*", "*)");
const JULIA_BLOCK: Marker = Marker::block("#=", "=#");
const POWERSHELL_BLOCK: Marker = Marker::block("<#", "#>");

const SHORT_QUOTE: Quote =
    Quote { open: "\"", close: "\"", escape: Some(b'\\'), multiline: false, interpolation: None };
const LONG_QUOTE: Quote = Quote { multiline: true, ..SHORT_QUOTE };
const DOUBLE: Literal = Literal::Quote(SHORT_QUOTE);
const SINGLE: Literal = Literal::Quote(Quote { open: "'", close: "'", ..SHORT_QUOTE });
const LONG_DOUBLE: Literal = Literal::Quote(LONG_QUOTE);
const LONG_SINGLE: Literal = escaped("'");
const TRIPLE_DOUBLE: Literal = escaped("\"\"\"");
const TRIPLE_SINGLE: Literal = escaped("'''");
const RAW_DOUBLE: Literal = short_raw("\"", "\"");
const RAW_SINGLE: Literal = short_raw("'", "'");
const LONG_RAW_SINGLE: Literal = raw("'", "'");
const RAW_TRIPLE_DOUBLE: Literal = raw("\"\"\"", "\"\"\"");
const RAW_TRIPLE_SINGLE: Literal = raw("'''", "'''");
const BACKTICK: Literal = raw("`", "`");
const DOLLAR_DOUBLE: Literal = Literal::Quote(Quote { interpolation: Some("${"), ..SHORT_QUOTE });
const SWIFT_DOUBLE: Literal = Literal::Quote(Quote { interpolation: Some("\\("), ..SHORT_QUOTE });
const LONG_DOLLAR_DOUBLE: Literal =
    Literal::Quote(Quote { interpolation: Some("${"), ..LONG_QUOTE });
const HASH_DOUBLE: Literal = Literal::Quote(Quote { interpolation: Some("#{"), ..LONG_QUOTE });
const TEMPLATE: Literal =
    Literal::Quote(Quote { open: "`", close: "`", interpolation: Some("${"), ..LONG_QUOTE });
const NIX_INDENTED: Literal = Literal::Quote(Quote {
    open: "''",
    close: "''",
    escape: None,
    interpolation: Some("${"),
    multiline: true,
});
const URL: Literal = short_raw("url(", ")");
const ZIG_LINE: Literal = short_raw("\\\\", "\0");
const QUASI: Literal = raw("[r|", "|]");
const OCAML_RAW: Literal = raw("{|", "|}");
const R_RAW: Literal = raw("r\"(", ")\"");
const DEFINE: Literal = LineBlock("define ", "endef");

const fn escaped(mark: &'static str) -> Literal {
    Literal::Quote(Quote { open: mark, close: mark, ..LONG_QUOTE })
}

const fn raw(open: &'static str, close: &'static str) -> Literal {
    Literal::Quote(Quote { open, close, escape: None, ..LONG_QUOTE })
}

const fn short_raw(open: &'static str, close: &'static str) -> Literal {
    Literal::Quote(Quote { open, close, escape: None, ..SHORT_QUOTE })
}
