//! Finds the plain commands in a shell script. One whose words only a shell could tell is left out.

use super::substitutions;

/// Each starts the program that follows it.
const LAUNCHERS: [&str; 26] = [
    "uv tool run",
    "uv run",
    "uvx",
    "poetry run",
    "pipenv run",
    "hatch run",
    "pdm run",
    "rye run",
    "pipx run",
    "python -m",
    "python3 -m",
    "npx",
    "npm exec",
    "pnpm exec",
    "pnpm dlx",
    "pnpx",
    "yarn exec",
    "yarn dlx",
    "bunx",
    "bundle exec",
    "composer exec",
    "go tool",
    "go run",
    "cross-env",
    "env",
    "time",
];
/// These start one of the package's scripts, if it has one of that name, and else a program.
const SCRIPT_RUNNERS: [&str; 5] = ["yarn run", "yarn", "pnpm", "bun run", "bun"];
/// And these do so unless a flag follows.
const INTERPRETERS: [&str; 3] = ["php", "@php", "node"];
/// The launchers' flags that take a value, and those that lead to another folder.
const VALUE_FLAGS: [&str; 12] = [
    "--with",
    "--with-requirements",
    "--from",
    "--spec",
    "--group",
    "--only-group",
    "--extra",
    "--python",
    "--package",
    "-p",
    "-modfile",
    "--index",
];
const MOVING_FLAGS: [&str; 10] = [
    "--directory",
    "--project",
    "--dir",
    "--cwd",
    "--prefix",
    "-C",
    "--filter",
    "-r",
    "--recursive",
    "-w",
];

#[derive(Debug, PartialEq, Eq)]
pub struct Command {
    /// Counted from 0 in the script.
    pub line: u32,
    /// Where `cd` has led, from the script's own folder.
    pub folder: String,
    /// The program's bare name, without its launchers, and its arguments.
    pub words: Vec<String>,
    /// The path by which it calls a program of the project's own, or gives a script to a shell.
    pub script: Option<String>,
}

/// The words up to an operator.
#[derive(Default)]
struct Piece {
    line: u32,
    words: Vec<String>,
    is_uncertain: bool,
    operator: String,
}

/// `is_script` tells the names of the package's own scripts.
pub fn commands(script: &str, is_script: &dyn Fn(&str) -> bool) -> Vec<Command> {
    let (pieces, mut folder, mut found) =
        (split(&substitutions::apply(script)), String::new(), Vec::new());
    for (index, Piece { line, words, is_uncertain, operator }) in pieces.iter().enumerate() {
        let is_piped = index > 0 && pieces[index - 1].operator == "|";
        // Its findings fail nothing.
        let next = pieces.get(index + 1).and_then(|next| next.words.first());
        let is_forgiven =
            operator == "||" && next.is_some_and(|word| ["true", ":", "echo"].contains(&&**word));
        match &words[..] {
            [first, to] if first == "cd" && !is_uncertain => folder = format!("{folder}{to}/"),
            [first, ..] if ["cd", "pushd", "popd"].contains(&&**first) => break,
            _ if *is_uncertain || is_piped || is_forgiven => {}
            _ => found.extend(without_launchers(words, is_script).map(|words| Command {
                line: *line,
                folder: folder.clone(),
                script: script_of(&pieces[index].words),
                words,
            })),
        }
    }
    found
}

/// The program that `words` come to, and its arguments.
pub fn without_launchers(
    mut words: &[String],
    is_script: &dyn Fn(&str) -> bool,
) -> Option<Vec<String>> {
    let length = |launchers: &[&str], words: &[String]| {
        let starts = |launcher: &&&str| {
            launcher
                .split(' ')
                .eq(words.iter().take(launcher.split(' ').count()).map(|word| bare_name(word)))
        };
        launchers.iter().find(starts).map(|launcher| launcher.split(' ').count())
    };
    let mut runs_scripts = false;
    loop {
        let first = words.first()?;
        let skipped = match () {
            () if MOVING_FLAGS.contains(&first.split('=').next()?) => return None,
            () if VALUE_FLAGS.contains(&&**first) => 2,
            () if first.starts_with('-') || first.contains('=') && !first.contains("==") => 1,
            () if INTERPRETERS.contains(&&**first)
                && words.get(1).is_some_and(|next| !next.starts_with('-')) =>
            {
                1
            }
            () if runs_scripts && is_script(first) => return None,
            () => match (length(&LAUNCHERS, words), length(&SCRIPT_RUNNERS, words)) {
                (Some(count), _) => count,
                (None, Some(count)) => {
                    runs_scripts = true;
                    count
                }
                (None, None) => break,
            },
        };
        words = words.get(skipped..)?;
    }
    Some(
        std::iter::once(bare_name(&words[0]).to_owned())
            .chain(words[1..].iter().cloned())
            .collect(),
    )
}

fn script_of(words: &[String]) -> Option<String> {
    let is_shell = |word: &&String| ["sh", "bash", "uv", "poetry", "run"].contains(&word.as_str());
    let path = words.iter().find(|word| !is_shell(word))?;
    (!path.starts_with('/') && (path.contains('/') || path.ends_with(".sh"))).then(|| path.clone())
}

/// `eslint` for `./node_modules/.bin/eslint` and `eslint@9`.
fn bare_name(word: &str) -> &str {
    let last = word.rsplit('/').next().unwrap_or(word);
    last.split(['@', '=']).next().unwrap_or(last)
}

fn split(script: &str) -> Vec<Piece> {
    let (mut pieces, mut piece) = (Vec::new(), Piece::default());
    let (mut word, mut quote, mut line) = (None::<String>, None, 0);
    // The next word is where output goes.
    let (mut is_redirected, mut depth) = (false, 0_usize);
    let mut characters = script.chars().chain(['\n']).peekable();
    while let Some(c) = characters.next() {
        line += u32::from(c == '\n');
        match (quote, c) {
            (Some(open), _) if c == open => quote = None,
            (Some('\''), _) => word.get_or_insert_default().push(c),
            (_, '\\') => match characters.next() {
                Some('\n') => line += 1,
                Some(next) if quote.is_some() && !"\"\\$`".contains(next) => {
                    word.get_or_insert_default().extend([c, next])
                }
                next => word.get_or_insert_default().extend(next),
            },
            (_, '$' | '`') => {
                piece.is_uncertain = true;
                word.get_or_insert_default().push(c);
            }
            (Some(_), _) => word.get_or_insert_default().push(c),
            (None, '\'' | '"') => (quote, word) = (Some(c), Some(word.unwrap_or_default())),
            (None, '#') if word.is_none() => {
                while characters.next_if(|next| *next != '\n').is_some() {}
            }
            // What follows a here-document's start is no script.
            (None, '<') if characters.peek() == Some(&'<') => break,
            (None, ' ' | '\t' | '\r' | '\n' | ';' | '&' | '|' | '<' | '>' | '(' | ')') => {
                let is_stream = |word: &String| c == '>' && word.parse::<u8>().is_ok();
                if let Some(word) = word.take().filter(|word| !is_stream(word))
                    && !std::mem::take(&mut is_redirected)
                {
                    piece.line = if piece.words.is_empty() {
                        line - u32::from(c == '\n')
                    } else {
                        piece.line
                    };
                    piece.words.push(word);
                }
                depth =
                    if c == ')' { depth.saturating_sub(1) } else { depth + usize::from(c == '(') };
                piece.is_uncertain |= depth > 0 || c == '<' || c == ')';
                if c == '>' {
                    is_redirected = true;
                    while characters.next_if(|next| ">&".contains(*next)).is_some() {}
                } else if "\n;&|".contains(c) && !piece.words.is_empty() {
                    piece.operator = [Some(c), characters.next_if(|next| *next == c && c != '\n')]
                        .iter()
                        .flatten()
                        .collect();
                    pieces.push(std::mem::take(&mut piece));
                }
            }
            (None, _) => word.get_or_insert_default().push(c),
        }
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(script: &str) -> Vec<String> {
        let all = commands(script, &|name| name == "lint").into_iter();
        all.map(|it| format!("{} {}{}", it.line, it.folder, it.words.join("|"))).collect()
    }

    #[test]
    fn plain_commands_are_found_behind_launchers() {
        assert_eq!(
            found("A=1 uv run --group dev --frozen ruff check 'a b' 2>&1 >log"),
            ["0 ruff|check|a b"]
        );
        assert_eq!(found("# no\ncd web && npx -y eslint@9 \\\n  src # no\n"), ["1 web/eslint|src"]);
        assert_eq!(
            found("yarn lint; yarn tsc | tee x\n.venv/bin/python -m mypy"),
            ["0 tsc", "1 mypy"]
        );
    }

    #[test]
    fn variables_that_are_set_once_and_lists_of_tracked_files_are_filled_in() {
        let script = "P=\nif x; then\n  P=venv/bin/\nfi\nexport F=\"a b\"\n${P}mypy $F\nruff $P";
        assert_eq!(found(script).last().unwrap(), "5 mypy|a|b");
        assert_eq!(found("doc8 $(git ls-files '*.rst')"), ["0 doc8|**/*.rst"]);
        assert_eq!(
            found("git ls-files -z 'bin/*.sh' | xargs -0 shellcheck -x"),
            ["0 shellcheck|-x|bin/**/*.sh"]
        );
    }

    #[test]
    fn what_is_not_certain_is_left() {
        let scripts = [
            "flake8 $FILES",
            "flake8 \"$(find .)\"",
            "x=$(a; flake8)",
            "(cd web; eslint .)",
            "cd $DIR\nflake8",
            "flake8 || true",
            "flake8 - <a.py",
            "pnpm -r exec eslint .",
            "<<END\nflake8\nEND",
            "flake8 'a",
        ];
        for script in scripts {
            assert!(found(script).iter().all(|words| words.ends_with("true")), "{script}");
        }
    }
}
