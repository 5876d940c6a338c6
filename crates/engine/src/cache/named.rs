//! Finds the files that a command, a script or a config file names.

use std::path::{Path, PathBuf};

use crate::{Stamp, Step, command, locations, paths, platform};

/// A step that leads to more files than this is not cached.
pub const MAX_FILES: usize = 500;
/// Of the names inside a config file, these may be more config. Others are the sources it is about.
const CONFIG_EXTENSIONS: [&str; 12] =
    ["cfg", "cjs", "conf", "ini", "json", "json5", "jsonc", "mjs", "toml", "txt", "yaml", "yml"];
/// A path that starts with one of these is another for each linted file.
const PER_FILE: [&str; 5] = ["${DIR}/", "${DIR}\\", "${INPUT}.", "${FILENAME}.", "${FILEEXT}."];

/// What a file is to a tool, which says where it may lead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Program,
    Config,
    Data,
}

/// Whatever a word of the command, its arguments or its `env` might stand for.
pub fn named_by_command(step: &Step) -> Option<Vec<(PathBuf, Role)>> {
    let keys = &step.tool.keys;
    let commands = keys.lint_command.iter().chain(&keys.lint_batch_command);
    let values = keys.env.iter().flat_map(|env| &env.0).map(|(_, value)| value);
    let texts = commands
        .map(|command| (command, true))
        .chain(keys.lint_args.iter().flatten().chain(values).map(|text| (text, false)));

    let mut named = Vec::new();
    for (text, is_command) in texts {
        if PER_FILE.iter().any(|start| text.contains(start)) {
            return None;
        }
        let text = expand(text, step);
        // What follows `>` is written, not read.
        let parts = text.split('>').enumerate().map(|(index, part)| match index {
            0 => part,
            _ => part.trim_start().split_once(' ').map_or("", |(_, rest)| rest),
        });
        for word in parts.flat_map(words).filter(|word| !word.ends_with(".log")) {
            let path = resolve(&step.root, word);
            // A command's own words, such as `check` and `json`, are often folders by chance.
            let may_be_folder = !is_command || word.contains('/');
            if may_be_folder && path.is_dir() && !step.root.starts_with(&path) {
                let entries =
                    ignore::WalkBuilder::new(&path).standard_filters(false).build().flatten();
                let files: Vec<_> = entries
                    .take(MAX_FILES + 1)
                    .map(|entry| (entry.into_path(), Role::Data))
                    .collect();
                named.extend((files.len() <= MAX_FILES).then_some(files)?);
            }
            let program =
                find_program(word, step).filter(|_| is_command && !text.starts_with("${PROGRAM}"));
            named.extend(program.map(|program| (program, Role::Program)));
            named.push((path, Role::Config));
        }
    }
    Some(named)
}

/// The interpreter of a script, and the programs that a wrapper hands over to.
pub fn started_by<'a>(script: &'a str, step: &'a Step) -> impl Iterator<Item = PathBuf> + 'a {
    let first = script.strip_prefix("#!").and_then(|rest| rest.lines().next());
    let is_shell = first.is_some_and(|line| line.trim_end().ends_with("sh"));
    let handovers = script
        .lines()
        .filter(move |line| is_shell && (line.contains("exec ") || line.contains("$@")));
    first.into_iter().chain(handovers).flat_map(words).filter_map(|word| find_program(word, step))
}

/// Every piece of `text` that could be a path, with or without spaces in it.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let phrases = text.split(['"', '\'', '=', ',', '\n']).map(str::trim);
    let pieces = phrases.flat_map(|phrase| {
        let parts = phrase.split([' ', '\t', ';', '|', '&', '<', '(', ')', '[', ']', '@']);
        std::iter::once(phrase).chain(parts.filter(move |part| part.len() < phrase.len()))
    });
    // `-cstrict.toml` is a flag with its value.
    let values =
        pieces.map(|piece| piece.strip_prefix('-').and_then(|flag| flag.get(1..)).unwrap_or(piece));
    values.filter(|word| !word.is_empty() && word.len() < 1024)
}

pub fn is_config(word: &str) -> bool {
    let path = Path::new(word);
    let is_hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    is_hidden
        || word.ends_with("rc")
        || CONFIG_EXTENSIONS.iter().any(|known| path.extension().is_some_and(|it| it == *known))
}

pub fn resolve(folder: &Path, word: &str) -> PathBuf {
    paths::normalize(&folder.join(locations::expand_home(word)))
}

fn find_program(word: &str, step: &Step) -> Option<PathBuf> {
    let is_program = |file: &PathBuf| Stamp::of(file).is_some_and(|stamp| stamp.is_executable);
    if word.contains(['/', '\\']) {
        return Some(resolve(&step.root, word)).filter(is_program);
    }
    if !word.starts_with(char::is_alphanumeric) || word.contains(' ') {
        return None;
    }
    let mut own = step.tool.keys.env.iter().flat_map(|env| &env.0);
    let own = own.rfind(|(name, _)| name == "PATH").map(|(_, path)| expand(path, step).into());
    let path = own.or_else(|| std::env::var_os("PATH")).unwrap_or_default();
    let names = platform::program_files(word);
    let folders = step.program_folders.iter().cloned().chain(std::env::split_paths(&path));
    folders
        .flat_map(|folder| names.iter().map(move |name| step.root.join(&folder).join(name)))
        .find(is_program)
}

/// Fills in the root and the environment's variables.
fn expand(text: &str, step: &Step) -> String {
    let value = |name: &str| match name {
        "ROOT" => Some(vec![step.root.clone().into()]),
        "PROGRAM" => None,
        _ => std::env::var_os(name).map(|value| vec![value]),
    };
    command::expand_text(&text.replace("$HOME/", "~/"), value).to_string_lossy().into_owned()
}
