//! Language ids: what each editor calls a language, and how a file shows its own.

use std::path::Path;

struct Language {
    id: &'static str,
    /// Each of the rest is words separated by spaces.
    aliases: &'static str,
    extensions: &'static str,
    /// Whole file names. A `*` at one end stands for anything.
    names: &'static str,
    interpreters: &'static str,
}

/// The id that presets use for what an editor calls `id`.
pub fn canonical(id: &str) -> &str {
    // Eglot sends the stem of a mode's name, such as `python-ts` for `python-ts-mode`.
    let id = id.strip_suffix("-ts").unwrap_or(id);
    let is_it =
        |language: &&Language| language.id.eq_ignore_ascii_case(id) || has(language.aliases, id);
    LANGUAGES.iter().find(is_it).map_or(id, |language| language.id)
}

/// Editors' ids for other languages, which only look like slips for those in the list.
const LOOKALIKES: &str = "bass chaskell cson cython eelixir epuppet fsharp haml hjson jess json-c \
    jsonl just lhaskell luau msql ninja perl6 phtml psql raml rrst sqlj test \
    vrml vue2 vue3 wxml xaml xhtml";

/// The language that `id` is surely a slip for. Any other unknown id may be an editor's.
pub(crate) fn misspelt(id: &str) -> Option<&'static str> {
    let names = || {
        let all = LANGUAGES.iter();
        all.flat_map(|language| language.aliases.split_whitespace().chain([language.id]))
    };
    let is_unknown =
        |part: &&str| part.len() > 3 && !has(LOOKALIKES, part) && names().all(|name| name != *part);
    let mut unknown = parts(id).filter(is_unknown);
    unknown.find_map(|part| crate::problem::misspelt(part, names(), 1)).map(canonical)
}

/// Whether the language's programs are read as bytes, so that none can be in UTF-16.
#[doc(hidden)]
pub fn refuses_utf16(id: &str) -> bool {
    let ids = "python sh zsh fish javascript ruby perl php lua go rust toml make dockerfile";
    has(ids, syntax(id))
}

/// Whether its text must be Unicode, unless it declares a code page.
#[doc(hidden)]
pub fn refuses_code_pages(id: &str) -> bool {
    has("python go rust toml yaml", syntax(id))
}

/// The canonical id of each part of an id such as `yaml.ansible`.
pub fn parts(id: &str) -> impl Iterator<Item = &str> {
    id.split('.').map(canonical).filter(|part| !part.is_empty())
}

/// Whether `name` is the language `id`, or one of its parts.
pub(crate) fn is_part(name: &str, id: &str) -> bool {
    parts(id).any(|part| part == canonical(name))
}

/// The one canonical id that decides a file's syntax.
pub fn syntax(id: &str) -> &str {
    let is_known = |part: &&str| LANGUAGES.iter().any(|language| language.id == *part);
    parts(id).find(is_known).unwrap_or(id)
}

/// Tells a file's language from its name, and then from the shebang at the start of its text.
pub fn of_file(file: &Path, text: &str) -> Option<&'static str> {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let extension = file.extension().unwrap_or_default().to_string_lossy();
    let folder = file.parent().and_then(Path::file_name).unwrap_or_default();
    if extension == "json" && (folder == ".vscode" || folder == ".devcontainer" || folder == ".zed")
    {
        return Some("jsonc");
    }
    let by_extension = LANGUAGES.iter().find(|language| has(language.extensions, &extension));
    let is_named = |language: &&Language| {
        language.names.split(' ').any(|pattern| match pattern.split_once('*') {
            // `Dockerfile.md` is Markdown.
            Some((start, "")) => name.starts_with(start) && by_extension.is_none(),
            Some((start, end)) => name.starts_with(start) && name.ends_with(end),
            None => !name.is_empty() && name == pattern,
        })
    };
    let by_shebang = || {
        let interpreter = interpreter(text)?;
        LANGUAGES.iter().find(|language| has(language.interpreters, interpreter))
    };
    LANGUAGES.iter().find(is_named).or(by_extension).or_else(by_shebang).map(|language| language.id)
}

/// The language that a word stands for: its id, an alias, an extension or an interpreter.
#[doc(hidden)]
pub fn named(word: &str) -> Option<&'static str> {
    let by_id = LANGUAGES.iter().find(|language| language.id == canonical(word));
    let program = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    let is_it = |language: &&Language| {
        has(language.extensions, word) || has(language.interpreters, program)
    };
    by_id.or_else(|| LANGUAGES.iter().find(is_it)).map(|language| language.id)
}

/// The usual extension of a language's files, for a buffer that has no name.
pub fn extension(id: &str) -> Option<&'static str> {
    let language = LANGUAGES.iter().find(|language| language.id == syntax(id))?;
    language.extensions.split_whitespace().next()
}

fn has(words: &str, word: &str) -> bool {
    words.split_whitespace().any(|candidate| candidate.eq_ignore_ascii_case(word))
}

/// `python` for `#!/usr/bin/env -S python3.12 -u`.
fn interpreter(text: &str) -> Option<&str> {
    let line = text.strip_prefix("#!")?.lines().next()?;
    let words =
        line.split_whitespace().filter(|word| !word.starts_with('-') && !word.contains('='));
    let program = words.filter_map(|word| word.rsplit('/').next()).find(|name| *name != "env")?;
    Some(program.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.'))
}

macro_rules! languages {
    ($($id:literal $aliases:literal $extensions:literal $names:literal $interpreters:literal;)*) => {
        const LANGUAGES: &[Language] = &[$(Language {
            id: $id,
            aliases: $aliases,
            extensions: $extensions,
            names: $names,
            interpreters: $interpreters,
        }),*];
    };
}

languages! {
    // id, aliases, extensions, names, interpreters
    "asciidoc" "adoc" "adoc asciidoc" "" "";
    "astro" "" "astro" "" "";
    "c" "" "c h" "" "";
    "clojure" "" "clj cljs cljc edn" "" "bb";
    "cmake" "" "cmake" "CMakeLists.txt" "";
    "cpp" "c++" "cpp cc cxx c++ hpp hh hxx h++" "" "";
    "cs" "csharp c-sharp" "cs" "" "";
    "css" "" "css" "" "";
    "csv" "" "csv" "" "";
    "dart" "" "dart" "" "";
    "dockerfile" "docker containerfile" "dockerfile containerfile" "Dockerfile Containerfile Dockerfile.* Containerfile.*" "";
    "dotenv" "env" "env" ".env .env.*" "";
    "elixir" "" "ex exs" "" "elixir";
    "erlang" "" "erl hrl" "" "escript";
    "eruby" "erb" "erb" "" "";
    "fish" "" "fish" "" "fish";
    "fortran" "f90 fortranfreeform" "f90 f95 f03 f08 f" "" "";
    "gitcommit" "git-commit" "" "COMMIT_EDITMSG MERGE_MSG" "";
    "gitignore" "git-ignore ignore" "gitignore dockerignore" ".gitignore .dockerignore" "";
    "go" "golang" "go" "" "";
    "graphql" "" "graphql gql" "" "";
    "handlebars" "" "hbs handlebars" "" "";
    "haskell" "" "hs" "" "runghc runhaskell";
    "html" "mhtml" "html htm" "" "";
    "htmldjango" "django-html" "djhtml" "" "";
    "ini" "dosini" "ini cfg" ".editorconfig .flake8" "";
    "java" "" "java" "" "";
    "javascript" "js js2" "js mjs cjs" "" "node nodejs";
    "javascriptreact" "jsx javascript.jsx js-jsx rjsx" "jsx" "" "";
    "jinja" "jinja2 jinja-html" "jinja jinja2 j2" "" "";
    "json" "js-json" "json" "" "";
    "json5" "" "json5" "" "";
    "jsonc" "" "jsonc code-workspace code-snippets" "tsconfig*.json jsconfig*.json .eslintrc.json .babelrc .babelrc.json .jshintrc *devcontainer.json deno.json tslint.json typedoc.json api-extractor.json turbo.json nx.json coc-settings.json pyrightconfig.json .oxlintrc.json .luarc.json cspell.json .cspell.json .markdownlint.json language-configuration.json launchSettings.json appsettings*.json" "";
    "julia" "" "jl" "" "julia";
    "jupyter" "" "ipynb" "" "";
    "kotlin" "" "kt kts" "" "";
    "less" "less-css" "less" "" "";
    "lisp" "emacs-lisp common-lisp" "lisp el" "" "";
    "lua" "" "lua rockspec" ".luacheckrc" "lua luajit";
    "make" "makefile makefile-gmake" "mk" "Makefile makefile GNUmakefile" "make";
    "markdown" "md gfm" "md markdown" "" "";
    "mdx" "" "mdx" "" "";
    "nix" "" "nix" "" "";
    "objc" "objective-c" "m" "" "";
    "ocaml" "tuareg" "ml mli" "" "";
    "perl" "cperl" "pl pm t" "" "perl";
    "php" "" "php" "" "php";
    "powershell" "ps1" "ps1 psm1" "" "pwsh";
    "proto" "protobuf proto3" "proto" "" "";
    "puppet" "" "pp" "" "";
    "python" "py" "py pyi pyw" "" "python pypy";
    "r" "ess-r" "r" "" "Rscript";
    "rst" "restructuredtext" "rst" "" "";
    "ruby" "enh-ruby" "rb rake gemspec ru" "Gemfile Rakefile Vagrantfile" "ruby";
    "rust" "rustic" "rs" "" "";
    "sass" "" "sass" "" "";
    "scala" "" "scala sbt" "" "";
    "scss" "" "scss" "" "";
    "sh" "bash bats shellscript shell shell-script" "sh bash ksh dash bats" ".bashrc .bash_profile .bash_aliases .profile PKGBUILD" "sh bash dash ksh ash";
    "solidity" "" "sol" "" "";
    "sql" "" "sql" "" "";
    "svelte" "" "svelte" "" "";
    "swift" "" "swift" "" "";
    "systemverilog" "" "sv svh" "" "";
    "terraform" "tf terraform-vars" "tf tfvars" "" "";
    "tex" "latex plaintex" "tex sty cls" "" "";
    "text" "plaintext txt" "txt" "" "";
    "toml" "conf-toml" "toml" "Pipfile" "";
    "typescript" "ts" "ts mts cts" "" "ts-node tsx";
    "typescriptreact" "tsx typescript.tsx" "tsx" "" "";
    "verilog" "" "v" "" "";
    "vim" "viml vimscript vimrc" "vim" ".vimrc _vimrc vimrc" "";
    "vue" "" "vue" "" "";
    "xml" "nxml" "xml xsd xsl xslt svg" "" "";
    "yaml" "yml dockercompose docker-compose github-actions-workflow github-action" "yaml yml" ".clang-format .clang-tidy .yamllint" "";
    "zig" "" "zig" "" "";
    "zsh" "" "zsh" ".zshrc .zshenv .zprofile" "zsh";
}
