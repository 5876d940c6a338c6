//! Finds the words of a command that another program will read as code.

use super::layout::{Piece, Word};

pub(super) const UNSAFE_IN_SHELL_CODE: &str = "\"'`$\\;&|<>(){}[]*?!#~ \t\r\n";
const UNSAFE_IN_A_STRING: &str = "\"'`$\\@{}\r\n";
const PUNCTUATION: &str = "!\"#$%&'()*+,-./:;<=>?@[]^_`{|}~";

const SHELLS: &str = "sh bash dash zsh ksh ash mksh $SHELL ${SHELL}";
/// These give a shell what follows `-c`, wherever that stands.
const SHELL_STARTERS: &str = "su flock script";
/// Shells whose quotes are not those of `sh`.
const OTHER_SHELLS: &str = "fish pwsh csh tcsh nu";
/// These take code that we cannot quote for after one of `CODE_FLAGS`.
const INTERPRETERS: &str =
    "python node perl ruby php lua luajit Rscript julia bun deno emacs vim nvim";
const CODE_FLAGS: &str = "-c -e -E -r -p -pe -ne -le --eval --print --cmd --command -Command eval";
/// A command may follow these.
const PREFIXES: &str =
    "! { if then elif else while until do command env exec nice nohup sudo time timeout";
const SSH_FLAGS_WITH_A_VALUE: &str = "-B -b -c -D -E -e -F -I -i -J -L -l -m -O -o -p -R -S -W -w";

pub(super) enum Code<'a> {
    /// Joined by spaces, they are a script for a shell.
    Script(&'a [Word]),
    /// A shell reads its script from standard input, which may come from anywhere in the command.
    StandardInput,
    /// Code that we cannot quote for: holes, and what would let a value break out of each.
    Foreign(Vec<(usize, &'static str)>),
}

pub(super) fn find(words: &[Word]) -> Option<Code<'_>> {
    let texts: Vec<String> = words.iter().map(Word::text).collect();
    let is_prefix = |text: &String| {
        is_among(text, PREFIXES)
            || is_option(text)
            || text.contains('=')
            || text.starts_with(|c: char| c.is_ascii_digit())
    };
    let command_at = texts.iter().position(|text| !is_prefix(text));
    // Any word may be the program, as after `docker run IMAGE` or `xargs`.
    (0..words.len()).find_map(|at| {
        let name = texts[at].rsplit('/').next().unwrap_or_default();
        Call {
            program: name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.'),
            words: &words[at + 1..],
            texts: &texts[at + 1..],
            is_command: command_at == Some(at),
            follows_option: at > 0 && is_option(&texts[at - 1]),
        }
        .code()
    })
}

/// A word that may be a program, and the words after it.
struct Call<'a, 'text> {
    program: &'text str,
    words: &'a [Word],
    texts: &'text [String],
    is_command: bool,
    follows_option: bool,
}

impl<'a> Call<'a, '_> {
    fn code(&self) -> Option<Code<'a>> {
        let script = |at: usize| Some(Code::Script(self.words.get(at..=at)?));
        match self.program {
            name if is_among(name, SHELLS) || is_among(name, SHELL_STARTERS) => self.shell(),
            name if is_among(name, OTHER_SHELLS) => self.interpreter(UNSAFE_IN_SHELL_CODE),
            name if is_among(name, INTERPRETERS) => self.interpreter(UNSAFE_IN_A_STRING),
            "nix-shell" => script(self.after_flag(|flag| is_among(flag, "--run --command"))?),
            "trap" if self.is_command => script(self.operand("")?),
            "eval" if self.is_command => Some(Code::Script(self.words)),
            "ssh" if self.is_command => {
                Some(Code::Script(&self.words[self.operand(SSH_FLAGS_WITH_A_VALUE)? + 1..]))
            }
            "awk" | "gawk" | "mawk" => foreign(&self.words[self.operand("-v -F -f")?], "\"\\\r\n"),
            "sed" | "gsed" => self.sed(),
            _ => None,
        }
    }

    fn shell(&self) -> Option<Code<'a>> {
        let is_script_flag = |text: &str| {
            is_option(text)
                && text.contains('c')
                && text[1..].chars().all(|c| c.is_ascii_lowercase())
        };
        let Some(at) = self.after_flag(is_script_flag) else {
            let has_no_file = self.operand("-o").is_none()
                || self.texts.first().is_some_and(|first| first == "-s");
            return (self.is_command && has_no_file).then_some(Code::StandardInput);
        };
        // The flag is another program's in `sh lint.sh -c FILE` and in `lint --dialect sh -c FILE`.
        let is_own_flag = (self.is_command || !self.follows_option)
            && (is_among(self.program, SHELL_STARTERS) || is_option(&self.texts[0]));
        let looks_like_a_script =
            self.texts[at].contains([' ', '\t', '\n', ';', '|', '&', '<', '>']);
        (is_own_flag || looks_like_a_script).then(|| Code::Script(&self.words[at..=at]))
    }

    fn interpreter(&self, characters: &'static str) -> Option<Code<'a>> {
        // Flags after a script or module are that program's, as in `python -m lint -c FILE`.
        let own = self.operand("-c -e -E -r -p -pe -ne -le --eval --cmd -I -W -X -d -u");
        let mut leading =
            self.texts[..own.map_or(self.texts.len(), |at| at + 1)].iter().enumerate();
        let code = leading.by_ref().filter(|(_, text)| is_among(text, CODE_FLAGS));
        let holes = code.filter_map(|(at, _)| self.words.get(at + 1)).flat_map(holes_in_code);
        let found: Vec<_> = holes.map(|hole| (hole, characters)).collect();
        (!found.is_empty()).then_some(Code::Foreign(found))
    }

    fn sed(&self) -> Option<Code<'a>> {
        let is_flag = |at: &usize| is_among(&self.texts[at - 1], "-e -ne -Ee --expression");
        let mut scripts: Vec<usize> = (1..self.words.len()).filter(is_flag).collect();
        if scripts.is_empty() {
            scripts.extend(self.operand("-f"));
        }
        let found: Vec<_> =
            scripts.into_iter().flat_map(|at| unsafe_in_sed(&self.words[at])).collect();
        (!found.is_empty()).then_some(Code::Foreign(found))
    }

    /// The first word that is no option, after the first flag that `is_flag` accepts.
    fn after_flag(&self, is_flag: impl Fn(&str) -> bool) -> Option<usize> {
        let flag = self.texts.iter().position(|text| is_flag(text))?;
        (flag + 1..self.texts.len()).find(|at| !is_option(&self.texts[*at]))
    }

    /// The first word that is neither an option nor the value of one.
    fn operand(&self, flags_with_a_value: &str) -> Option<usize> {
        let is_value = |at: usize| at > 0 && is_among(&self.texts[at - 1], flags_with_a_value);
        (0..self.texts.len()).find(|at| !is_option(&self.texts[*at]) && !is_value(*at))
    }
}

fn foreign<'a>(code: &Word, characters: &'static str) -> Option<Code<'a>> {
    let found: Vec<_> = holes_in_code(code).into_iter().map(|hole| (hole, characters)).collect();
    (!found.is_empty()).then_some(Code::Foreign(found))
}

fn holes_in_code(code: &Word) -> Vec<usize> {
    // A word that is nothing but the value is a file to read, as in `ruby -c FILE`.
    if matches!(code.pieces[..], [Piece::Hole(_)]) {
        return Vec::new();
    }
    [Piece::holes(&code.pieces), code.substituted.clone()].concat()
}

/// Inside `s|…|…|` or `/…/`, a value must not hold the delimiter. Elsewhere it must start no command.
fn unsafe_in_sed(script: &Word) -> Vec<(usize, &'static str)> {
    let holes = holes_in_code(script);
    let mut found: Vec<_> = holes.iter().map(|hole| (*hole, "\\\r\n")).collect();
    found.extend(script.substituted.iter().map(|hole| (*hole, "|#;@!%,")));
    let (mut delimiter, mut parts_left) = ("", 0);
    let mut pieces = script.pieces.iter().peekable();
    while let Some(piece) = pieces.next() {
        match (*piece, pieces.peek()) {
            (Piece::Hole(_), _) if holes.is_empty() => {}
            (Piece::Hole(hole), _) if parts_left == 0 => found.push((hole, ";}")),
            (Piece::Hole(hole), _) => found.extend([(hole, delimiter), (hole, "&")]),
            (Piece::Char('\\'), Some(Piece::Char(_))) if parts_left > 0 => drop(pieces.next()),
            (Piece::Char(c), _) if parts_left > 0 => {
                parts_left -= usize::from(delimiter.starts_with(c))
            }
            (Piece::Char('/'), _) => (delimiter, parts_left) = ("/", 1),
            (Piece::Char(command @ ('s' | 'y' | '\\')), Some(Piece::Char(next))) => {
                if let Some(at) = PUNCTUATION.find(*next) {
                    (delimiter, parts_left) =
                        (&PUNCTUATION[at..=at], if command == '\\' { 1 } else { 2 });
                    pieces.next();
                }
            }
            _ => {}
        }
    }
    found
}

fn is_option(text: &str) -> bool {
    text.starts_with('-')
}

fn is_among(word: &str, words: &str) -> bool {
    !word.is_empty() && words.split(' ').any(|other| other == word)
}
