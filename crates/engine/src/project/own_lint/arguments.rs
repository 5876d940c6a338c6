//! Sorts the words of a project's command into flags to take over, paths, and the rest.

use std::path::Path;

use lintmux_config::Tool;
use lintmux_config::spec::Flags;

use super::scope::is_glob;

/// A long flag with one of these among its words writes, or changes what is printed.
const UNWANTED: &str = "fix fixes write correct autocorrect place output out format formatter \
    reporter report reports color colors colour cache watch verbose quiet silent statistics count diff \
    exit pretty json xml sarif stdin junit progress summary interactive tee benchmark debug jobs";
/// And so does one that starts with one of these.
const UNWANTED_FIRST: &str = "list show add update generate gen regenerate auto suppress prune log \
    install apply template parallel display export dump";
/// A command with one of these is no lint that could fail.
const NOT_LINTING: [&str; 7] =
    ["--version", "-version", "--help", "-h", "--init", "--exit-zero", "--print-config"];
/// A flag that ends in one of these takes a value, even if that looks like something to lint.
const TAKES_PATH: &str = "config configfile configuration rcfile ini toml exclude excludes ignore \
    ignores skip path paths file files dir dirs directory pattern patterns project words rules rulesdir \
    baseline dictionary from standard location format formatter reporter output report plugin";

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Arguments {
    pub flags: Vec<String>,
    /// Files, folders and globs.
    pub paths: Vec<String>,
    /// What a flag names as the tool's config.
    pub config: Option<String>,
}

pub fn is_linting(words: &[String], tool: &Tool) -> bool {
    let own = &tool.spec().adoption.other_job_flags;
    let mut flags = words.iter().filter_map(|word| word.split('=').next());
    !own.iter().any(|other| other == "*")
        && !flags.any(|flag| NOT_LINTING.contains(&flag) || own.iter().any(|other| other == flag))
}

/// `None` if a word is neither a flag, nor its value, nor something in `folder`.
pub fn sort(words: &[String], tool: &Tool, folder: &Path) -> Option<Arguments> {
    let (spec, mut sorted) = (&tool.spec().adoption, Arguments::default());
    let mut words = words.iter().filter(|_| !spec.imports_nothing).peekable();
    while let Some(word) = words.next() {
        if word == "--" {
            if spec.imported_flags.contains_key(word) {
                sorted.flags.extend(std::iter::once(word).chain(words.by_ref()).cloned());
            }
            continue;
        }
        if !word.starts_with('-') {
            sorted.paths.push(as_path(word, folder)?);
            sorted.flags.extend(spec.imports_paths.then(|| word.clone()));
            continue;
        }
        let (flag, inline) =
            word.split_once('=').map_or((&**word, None), |(flag, value)| (flag, Some(value)));
        let (imported, dropped) =
            (listed(&spec.imported_flags, flag), listed(&spec.dropped_flags, flag));
        let is_path_flag = spec.path_flags.iter().any(|other| other == flag);
        let is_value = |next: &&String| {
            !next.starts_with('-')
                && (takes_path(flag) || as_path(next, folder).is_none() || is_pattern(next))
        };
        let values: Vec<&String> = match imported.or(dropped).or(is_path_flag.then_some(1)) {
            _ if inline.is_some() => Vec::new(),
            Some(usize::MAX) => {
                std::iter::from_fn(|| words.next_if(|next| !next.starts_with('-'))).collect()
            }
            Some(count) => words.by_ref().take(count).collect(),
            None => Vec::from_iter(words.next_if(is_value)),
        };
        let value = inline.or(values.first().map(|value| value.as_str()));
        if is_path_flag {
            sorted.paths.push(
                as_path(&value?.replace('.', "/"), folder).or_else(|| as_path(value?, folder))?,
            );
            continue;
        }
        if flag == "-c" || ["config", "rcfile", "standard"].iter().any(|word| flag.contains(word)) {
            sorted.config = value
                .filter(|file| folder.join(file).is_file())
                .map(str::to_owned)
                .or(sorted.config);
        }
        if dropped.is_none() && (imported.is_some() || sounds_harmless(flag) && !tool.passes(flag))
        {
            sorted.flags.extend(std::iter::once(word).chain(values).cloned());
        }
    }
    Some(sorted)
}

/// If `flag` is one of `flags`, how many of the next words are its values. `-j4` holds its own.
fn listed(flags: &Flags, flag: &str) -> Option<usize> {
    let joined =
        || flags.get(flag.get(..2).filter(|short| *short != "--")?).filter(|count| **count > 0);
    flags.get(flag).copied().or_else(|| joined().map(|_| 0))
}

fn sounds_harmless(flag: &str) -> bool {
    let Some(name) = flag.strip_prefix("--").map(str::to_lowercase) else {
        return false;
    };
    let words = Vec::from_iter(name.split(['-', '_', '.']));
    // Many programs take any start of a flag's name for the whole.
    let is_abbreviation =
        ["write-changes", "output", "fix", "check"].iter().any(|whole| whole.starts_with(&name));
    !is_abbreviation
        && !has(UNWANTED_FIRST, words[0])
        && !words.iter().any(|word| has(UNWANTED, word))
}

fn takes_path(flag: &str) -> bool {
    let words = Vec::from_iter(flag.trim_start_matches('-').split(['-', '_']));
    !has("no force respect use allow show list warn", words[0])
        && has(TAKES_PATH, words[words.len() - 1])
}

/// Whether `word` has a glob's signs, but is more like a regex or inline data.
fn is_pattern(word: &str) -> bool {
    is_glob(word)
        && !word.contains(['/', ','])
        && !word.contains("*.")
        && !word.starts_with(['*', '!', '#'])
}

/// `word` as a path or glob in `folder`, if it is one. It may also be a module, or a Go pattern.
fn as_path(word: &str, folder: &Path) -> Option<String> {
    if is_glob(word) {
        return Some(word.to_owned());
    }
    let word = word.strip_suffix("/...").unwrap_or(word);
    let spellings = [word.to_owned(), format!("src/{word}"), format!("{word}.py")];
    spellings.into_iter().find(|path| !word.is_empty() && folder.join(path).exists())
}

fn has(words: &str, word: &str) -> bool {
    words.split_whitespace().any(|other| other == word)
}
