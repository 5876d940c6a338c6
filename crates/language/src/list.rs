//! The one list of languages: what each is called, how its files are named, and its syntax.

use crate::families::*;
use crate::syntax::Literal::{Character, Escape, HashRaw, Heredoc, LongBracket, Regex};
use crate::syntax::{CommentPlaces, Grammar, Language, Marker, Quirk, Scanner};

pub struct Entry {
    pub id: &'static str,
    /// Each of the next four is words separated by spaces.
    pub aliases: &'static str,
    pub extensions: &'static str,
    /// Whole file names. A `*` at one end stands for anything.
    pub names: &'static str,
    pub interpreters: &'static str,
    pub syntax: Language,
}

/// The syntax of the language whose canonical id this is.
pub fn find(id: &str) -> Language {
    LANGUAGES.iter().find(|entry| entry.id == id).map_or(UNKNOWN, |entry| entry.syntax)
}

macro_rules! languages {
    ($($id:literal $aliases:literal $extensions:literal $names:literal $interpreters:literal => $syntax:expr;)*) => {
        pub static LANGUAGES: &[Entry] = &[$(Entry {
            id: $id,
            aliases: $aliases,
            extensions: $extensions,
            names: $names,
            interpreters: $interpreters,
            syntax: $syntax,
        }),*];
    };
}

languages! {
    // id, aliases, extensions, names, interpreters => syntax
    "apex" "apexcode" "apex trigger" "" "" => Language { pragmas: &["@"], ..SLASHES };
    "asciidoc" "adoc" "adoc asciidoc" "" "" => ASCIIDOC;
    "astro" "" "astro" "" "" => Language { quirk: Quirk::ScriptFrontMatter, ..MARKUP };
    "awk" "gawk" "awk" "" "awk gawk mawk nawk"
        => Language { literals: &[DOUBLE, Regex], continuation: Some("\\"), ..HASH };
    "beancount" "" "beancount bean" "" ""
        => Language { comments: &[SEMICOLON], literals: &[LONG_DOUBLE], ..HASH };
    "bib" "bibtex" "bib" "" "" => UNKNOWN;
    "bicep" "" "bicep bicepparam" "" ""
        => Language { literals: &[RAW_TRIPLE_SINGLE, SINGLE], pragmas: &["#disable"], ..SLASHES };
    "bitbake" "" "bb bbappend bbclass" "" "" => Language { literals: &[], ..SETTINGS };
    "blade" "" "" "*.blade.php" "" => Language { comments: &[BLADE, Marker::HTML], ..MARKUP };
    "c" "" "c h" "" "" => Language { grammar: Some(Grammar::C), ..C_FAMILY };
    "clojure" "" "clj cljs cljc edn" "" "bb"
        => Language { comments: &[SEMICOLON], literals: &[Escape("\\"), LONG_DOUBLE], ..HASH };
    "cmake" "" "cmake" "CMakeLists.txt" ""
        => Language { literals: &[LongBracket, LONG_DOUBLE, Escape("\\")], ..HASH };
    "coffee" "coffeescript" "coffee" "Cakefile" "coffee"
        => Language { comments: &[SHARP, COFFEE_BLOCK], literals: &[TRIPLE_DOUBLE, TRIPLE_SINGLE, HASH_DOUBLE, LONG_SINGLE, BACKTICK, Regex], ..HASH };
    "cpp" "c++" "cpp cc cxx c++ hpp hh hxx h++" "" "" => C_FAMILY;
    "crystal" "" "cr" "" "crystal" => Language { grammar: None, ..RUBY };
    "cs" "csharp c-sharp" "cs" "" ""
        => Language { literals: CSHARP_LITERALS, pragmas: &["#pragma"], ..SLASHES };
    "css" "" "css" "" "" => Language { grammar: Some(Grammar::Css), comments: &[STARS], ..STYLES };
    "csv" "" "csv" "" "" => UNKNOWN;
    "cucumber" "gherkin feature" "feature" "" ""
        => Language { literals: &[RAW_TRIPLE_DOUBLE], continuation: None, ..SETTINGS };
    "cuda" "cuda-cpp" "cu cuh" "" "" => C_FAMILY;
    "cue" "" "cue" "" ""
        => Language { comments: &[DOUBLE_SLASH], literals: &[HashRaw("#"), TRIPLE_DOUBLE, TRIPLE_SINGLE, SWIFT_DOUBLE, SINGLE], ..HASH };
    "d" "dlang" "d di" "" "rdmd"
        => Language { comments: &[DOUBLE_SLASH, STARS, D_BLOCK], literals: &[LONG_DOUBLE, BACKTICK, Character], ..SLASHES };
    "dart" "" "dart" "" ""
        => Language { literals: &[TRIPLE_DOUBLE, TRIPLE_SINGLE, DOLLAR_DOUBLE, SINGLE], ..NESTED_SLASHES };
    "desktop" "conf-desktop" "desktop" "" "" => Language { literals: &[], continuation: None, ..SETTINGS };
    "dockerfile" "docker containerfile" "dockerfile containerfile" "Dockerfile Containerfile Dockerfile.* Containerfile.*" ""
        => Language { scanner: Scanner::Dockerfile, ..SETTINGS };
    "dotenv" "env" "env" ".env .env.*" ""
        => Language { literals: &[LONG_DOUBLE, LONG_RAW_SINGLE], ..SETTINGS };
    "dune" "" "" "dune dune-project dune-workspace" ""
        => Language { comments: &[SEMICOLON], literals: &[LONG_DOUBLE], ..HASH };
    "elixir" "" "ex exs" "" "elixir"
        => Language { literals: ELIXIR_LITERALS, continuation: Some("\\"), ..HASH };
    "elm" "" "elm" "" ""
        => Language { comments: &[DASHES, HASKELL_BLOCK], literals: &[TRIPLE_DOUBLE, DOUBLE, Character], ..NESTED_SLASHES };
    "erlang" "" "erl hrl" "" "escript"
        => Language { comments: &[PERCENT], literals: &[Escape("$"), RAW_TRIPLE_DOUBLE, LONG_DOUBLE, SINGLE], ..HASH };
    "eruby" "erb" "erb" "" "" => Language { comments: &[ERB, Marker::HTML], ..MARKUP };
    "fennel" "" "fnl" "" "fennel" => Language { comments: &[SEMICOLON], literals: &[LONG_DOUBLE], ..HASH };
    "fish" "" "fish" "" "fish"
        => Language { scanner: Scanner::Code, literals: &[LONG_DOUBLE, LONG_SINGLE, Escape("\\")], ..SHELL };
    "fortran" "f90 fortranfreeform" "f90 f95 f03 f08 f" "" ""
        => Language { comments: &[BANG], literals: &[RAW_DOUBLE, RAW_SINGLE], continuation: Some("&"), ..HASH };
    "fsharp" "f#" "fs fsi fsx" "" ""
        => Language { comments: &[DOUBLE_SLASH, OCAML_BLOCK], literals: CSHARP_LITERALS, ..NESTED_SLASHES };
    "gdscript" "" "gd" "" "" => Language { grammar: None, ..PYTHON };
    "gitcommit" "git-commit" "" "COMMIT_EDITMSG MERGE_MSG" ""
        => Language { literals: &[], comment_places: CommentPlaces::Margin, continuation: None, ..SETTINGS };
    "gitignore" "git-ignore ignore" "gitignore dockerignore" ".gitignore .dockerignore" "" => UNKNOWN;
    "gleam" "" "gleam" "" "" => Language { comments: &[DOUBLE_SLASH], literals: &[LONG_DOUBLE], ..HASH };
    "glsl" "" "glsl vert frag geom comp tesc tese" "" "" => C_FAMILY;
    "gn" "" "gn gni" "" "" => Language { literals: &[DOUBLE], ..HASH };
    "go" "golang" "go" "" ""
        => Language { grammar: Some(Grammar::Go), literals: &[DOUBLE, SINGLE, BACKTICK], quirk: Quirk::Cgo, ..SLASHES };
    "graphql" "" "graphql gql" "" "" => Language { literals: &[TRIPLE_DOUBLE, DOUBLE], ..HASH };
    "groovy" "" "groovy gradle gvy" "Jenkinsfile" "groovy"
        => Language { literals: &[TRIPLE_DOUBLE, TRIPLE_SINGLE, DOLLAR_DOUBLE, SINGLE, Regex], pragmas: &["@"], ..SLASHES };
    "haml" "" "haml" "" "" => UNKNOWN;
    "handlebars" "" "hbs handlebars" "" ""
        => Language { comments: &[HANDLEBARS, SHORT_HANDLEBARS, Marker::HTML], ..MARKUP };
    "haskell" "" "hs" "" "runghc runhaskell"
        => Language { comments: &[DASHES, HASKELL_BLOCK], literals: &[QUASI, LONG_DOUBLE, Character], ..NESTED_SLASHES };
    "hcl" "terragrunt" "hcl" "" "" => HCL;
    "html" "mhtml" "html htm" "" "" => MARKUP;
    "htmldjango" "django-html" "djhtml" "" "" => JINJA_MARKUP;
    "ini" "dosini" "ini cfg" ".editorconfig .flake8" "" => INI;
    "java" "" "java" "" ""
        => Language { literals: &[TRIPLE_DOUBLE, DOUBLE, Character], pragmas: &["@"], ..SLASHES };
    "javascript" "js js2" "js mjs cjs" "" "node nodejs" => JAVASCRIPT;
    "javascriptreact" "jsx javascript.jsx js-jsx rjsx" "jsx" "" "" => JAVASCRIPT;
    "jinja" "jinja2 jinja-html" "jinja jinja2 j2" "" "" => JINJA_MARKUP;
    "json" "js-json" "json" "" "" => Language { comment_places: CommentPlaces::Nowhere, ..SLASHES };
    "json5" "" "json5" "" "" => SLASHES;
    "jsonc" "" "jsonc code-workspace code-snippets" "tsconfig*.json jsconfig*.json .eslintrc.json .babelrc .babelrc.json .jshintrc *devcontainer.json deno.json tslint.json typedoc.json api-extractor.json turbo.json nx.json coc-settings.json pyrightconfig.json .oxlintrc.json .luarc.json cspell.json .cspell.json .markdownlint.json language-configuration.json launchSettings.json appsettings*.json" ""
        => SLASHES;
    "jsonnet" "" "jsonnet libsonnet" "" ""
        => Language { comments: &[DOUBLE_SLASH, SHARP, STARS], literals: &[JSONNET_BLOCK, LONG_DOUBLE, LONG_SINGLE], ..HASH };
    "julia" "" "jl" "" "julia"
        => Language { comments: &[SHARP, JULIA_BLOCK], literals: &[TRIPLE_DOUBLE, LONG_DOUBLE, BACKTICK, Character], ..NESTED_SLASHES };
    "jupyter" "" "ipynb" "" "" => UNKNOWN;
    "just" "justfile" "just" "justfile Justfile .justfile" "just"
        => Language { comment_places: CommentPlaces::Margin, ..SETTINGS };
    "kotlin" "" "kt kts" "" ""
        => Language { literals: &[RAW_TRIPLE_DOUBLE, DOLLAR_DOUBLE, Character], pragmas: &["@"], ..NESTED_SLASHES };
    "less" "less-css" "less" "" "" => STYLES;
    "lisp" "emacs-lisp common-lisp" "lisp el" "" "" => LISP;
    "llvm" "" "ll" "" "" => Language { comments: &[SEMICOLON], literals: &[RAW_DOUBLE], ..HASH };
    "lua" "" "lua rockspec" ".luacheckrc" "lua luajit"
        => Language { grammar: Some(Grammar::Lua), comments: &[DASHES, LUA_BLOCK], literals: &[LongBracket, DOUBLE, SINGLE], ..HASH };
    "make" "makefile makefile-gmake" "mk" "Makefile makefile GNUmakefile" "make"
        => Language { literals: &[DEFINE], comment_places: CommentPlaces::Margin, quirk: Quirk::Preprocessor, ..SETTINGS };
    "markdown" "md gfm" "md markdown" "" "" => MARKDOWN;
    "mdx" "" "mdx" "" "" => UNKNOWN;
    "meson" "" "" "meson.build meson.options meson_options.txt" ""
        => Language { literals: &[RAW_TRIPLE_SINGLE, SINGLE], continuation: Some("\\"), ..HASH };
    "nim" "" "nim nims nimble" "" ""
        => Language { comments: &[SHARP, NIM_BLOCK], literals: &[RAW_TRIPLE_DOUBLE, DOUBLE, Character], ..NESTED_SLASHES };
    "nix" "" "nix" "" ""
        => Language { comments: &[SHARP, STARS], literals: &[NIX_INDENTED, LONG_DOLLAR_DOUBLE], ..HASH };
    "objc" "objective-c" "m" "" "" => C_FAMILY;
    "ocaml" "tuareg" "ml mli" "" ""
        => Language { comments: &[OCAML_BLOCK], literals: &[OCAML_RAW, LONG_DOUBLE, Character], ..NESTED_SLASHES };
    "pbtxt" "textproto" "txtpb textproto pbtxt" "" "" => HASH;
    "perl" "cperl" "pl pm t" "" "perl" => Language { literals: PERL_LITERALS, ..HASH };
    "php" "" "php" "" "php" => PHP;
    "po" "" "po pot" "" "" => Language { literals: &[DOUBLE], continuation: None, ..SETTINGS };
    "powershell" "ps1" "ps1 psm1" "" "pwsh"
        => Language { comments: &[SHARP, POWERSHELL_BLOCK], comment_after_blank: true, literals: POWERSHELL_LITERALS, continuation: Some("`"), ..HASH };
    "prisma" "" "prisma" "" "" => Language { literals: &[DOUBLE], ..SLASHES };
    "proto" "protobuf proto3" "proto" "" "" => SLASHES;
    "pug" "jade" "pug" "" "" => UNKNOWN;
    "puppet" "" "pp" "" ""
        => Language { comments: &[SHARP, STARS], literals: &[Heredoc("@("), LONG_DOLLAR_DOUBLE, LONG_SINGLE, Regex], ..HASH };
    "purescript" "" "purs" "" ""
        => Language { comments: &[DASHES, HASKELL_BLOCK], literals: &[RAW_TRIPLE_DOUBLE, LONG_DOUBLE, Character], ..HASH };
    "pyrex" "cython" "pyx pxd pxi" "" "" => Language { grammar: None, ..PYTHON };
    "python" "py" "py pyi pyw" "" "python pypy" => PYTHON;
    "qml" "qmljs" "qml" "" "" => Language { grammar: None, ..JAVASCRIPT };
    "quarto" "" "qmd" "" "" => MARKDOWN;
    "r" "ess-r" "r" "" "Rscript"
        => Language { literals: &[R_RAW, LONG_DOUBLE, LONG_SINGLE, BACKTICK], ..HASH };
    "racket" "" "rkt" "" "racket" => LISP;
    "rego" "" "rego" "" "" => Language { literals: &[DOUBLE, BACKTICK], ..HASH };
    "rescript" "" "res resi" "" ""
        => Language { literals: &[LONG_DOUBLE, TEMPLATE, Character], ..NESTED_SLASHES };
    "rmd" "rmarkdown" "rmd" "" "" => MARKDOWN;
    "robot" "robotframework" "robot resource" "" ""
        => Language { comment_after_blank: true, literals: &[], gap: "  ", ..HASH };
    "rst" "restructuredtext" "rst" "" ""
        => Language { scanner: Scanner::Rst, comments: &[DOTS], comment_places: CommentPlaces::OwnLine, ..HASH };
    "ruby" "enh-ruby" "rb rake gemspec ru" "Gemfile Rakefile Vagrantfile" "ruby" => RUBY;
    "rust" "rustic" "rs" "" "" => RUST;
    "salt" "sls" "sls" "" "" => Language { scanner: Scanner::Yaml, gap: "  ", ..HASH };
    "sass" "" "sass" "" "" => Language { comments: &[DOUBLE_SLASH, STARS], ..STYLES };
    "scala" "" "scala sbt" "" ""
        => Language { literals: &[RAW_TRIPLE_DOUBLE, DOLLAR_DOUBLE, Character], pragmas: &["@"], ..NESTED_SLASHES };
    "scss" "" "scss" "" "" => STYLES;
    "sh" "bash bats shellscript shell shell-script" "sh bash ksh dash bats" ".bashrc .bash_profile .bash_aliases .profile PKGBUILD" "sh bash dash ksh ash"
        => Language { grammar: Some(Grammar::Bash), ..SHELL };
    "slim" "" "slim" "" "" => UNKNOWN;
    "snakemake" "" "smk" "Snakefile" "" => Language { grammar: None, ..PYTHON };
    "solidity" "" "sol" "" "" => SLASHES;
    "spec" "rpmspec rpm-spec" "spec" "" "" => Language { literals: &[], ..SETTINGS };
    "sql" "" "sql" "" ""
        => Language { comments: &[DASHES, STARS], literals: SQL_LITERALS, quirk: Quirk::Semicolons, ..HASH };
    "starlark" "bzl bazel bazel-starlark bazel-build" "bzl bazel star" "BUILD WORKSPACE WORKSPACE.bzlmod" ""
        => PYTHON;
    "svelte" "" "svelte" "" "" => MARKUP;
    "swift" "" "swift" "" ""
        => Language { literals: &[HashRaw("#"), TRIPLE_DOUBLE, SWIFT_DOUBLE], ..NESTED_SLASHES };
    "systemd" "systemd-unit-file" "service socket timer mount automount target slice" "" "" => INI;
    "systemverilog" "" "sv svh" "" "" => Language { literals: &[DOUBLE], pragmas: &["`"], ..C_FAMILY };
    "tcl" "" "tcl tk" "" "tclsh wish" => Language { literals: &[LONG_DOUBLE], ..SETTINGS };
    "terraform" "tf terraform-vars" "tf tfvars tofu" "" "" => HCL;
    "tex" "latex plaintex" "tex sty cls" "" ""
        => Language { comments: &[PERCENT], literals: TEX_LITERALS, ..HASH };
    "text" "plaintext txt" "txt" "" "" => UNKNOWN;
    "toml" "conf-toml" "toml" "Pipfile" ""
        => Language { literals: &[TRIPLE_DOUBLE, RAW_TRIPLE_SINGLE, DOUBLE, RAW_SINGLE], ..HASH };
    "twig" "" "twig" "" "" => JINJA_MARKUP;
    "typescript" "ts" "ts mts cts" "" "ts-node tsx"
        => Language { grammar: Some(Grammar::TypeScript), ..JAVASCRIPT };
    "typescriptreact" "tsx typescript.tsx" "tsx" "" ""
        => Language { grammar: Some(Grammar::Tsx), ..JAVASCRIPT };
    "typst" "" "typ" "" ""
        => Language { literals: &[TYPST_RAW, BACKTICK, DOUBLE], comment_after_blank: true, ..NESTED_SLASHES };
    "verilog" "" "v" "" "" => Language { literals: &[DOUBLE], pragmas: &["`"], ..C_FAMILY };
    "vhdl" "" "vhd vhdl" "" ""
        => Language { comments: &[DASHES, STARS], literals: &[RAW_DOUBLE, Character], ..HASH };
    "vim" "viml vimscript vimrc" "vim" ".vimrc _vimrc vimrc" ""
        => Language { comments: &[QUOTE], literals: &[Heredoc("<<"), DOUBLE, RAW_SINGLE], comment_places: CommentPlaces::OwnLine, quirk: Quirk::Vim, ..HASH };
    "vue" "" "vue" "" "" => Language { quirk: Quirk::Blocks, ..MARKUP };
    "xml" "nxml" "xml xsd xsl xslt svg" "" "" => Language { quirk: Quirk::Xml, ..MARKUP };
    "yaml" "yml dockercompose docker-compose github-actions-workflow github-action" "yaml yml" ".clang-format .clang-tidy .yamllint" ""
        => Language { scanner: Scanner::Yaml, grammar: Some(Grammar::Yaml), gap: "  ", ..HASH };
    "zig" "" "zig" "" ""
        => Language { comments: &[DOUBLE_SLASH], literals: &[ZIG_LINE, DOUBLE, Character], ..HASH };
    "zsh" "" "zsh" ".zshrc .zshenv .zprofile" "zsh" => SHELL;
}
