//! Finds the files that a command, a script or a config file names.

use std::path::{Path, PathBuf};

use crate::{Stamp, Step, command, locations, paths, platform};

/// A step that leads to more files than this gets no cache and no warm process.
pub const MAX_FILES: usize = 500;
/// Of the names inside a config file, these may be more config. Others are the sources it is about.
const CONFIG_EXTENSIONS: [&str; 12] =
    ["cfg", "cjs", "conf", "ini", "json", "json5", "jsonc", "mjs", "toml", "txt", "yaml", "yml"];
/// A config with one of these is a program, which may import others.
const SCRIPT_EXTENSIONS: [&str; 6] = ["js", "cjs", "mjs", "ts", "cts", "mts"];

/// What Node tries after the name of a module.
const ENDINGS: [&str; 7] = ["", ".js", ".ts", ".json", "/index.js", "/index.ts", "/package.json"];

/// What a file is to a tool, which says where it may lead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Program,
    Config,
    Data,
    /// Its list of entries matters.
    Folder,
}

/// Whatever a word of the command, its arguments or its `env` might stand for. `None` when that is
/// too much, or depends on a `linted` file that is not given.
pub fn named_by_command(step: &Step, linted: Option<&Path>) -> Option<Vec<(PathBuf, Role)>> {
    let mut named = Vec::new();
    for (text, is_command) in step.spec().process.texts_naming_files(linted)? {
        let text = expand(&text, step);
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
                    .map(|entry| match entry.path().is_dir() {
                        true => (entry.into_path(), Role::Folder),
                        false => (entry.into_path(), Role::Data),
                    })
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

/// The other config that `file`, whose text is `text`, may extend or import.
pub fn named_by_config(file: &Path, text: &str, root: &Path) -> Vec<PathBuf> {
    let folder = file.parent().unwrap_or(root);
    let is_script = has_extension(file, &SCRIPT_EXTENSIONS);
    let packages = folder.ancestors().map(|above| above.join("node_modules"));
    let packages = Vec::from_iter(packages.filter(|packages| packages.is_dir()));
    let mut named = Vec::new();
    for word in words(text) {
        if is_config(word) {
            named.extend([resolve(folder, word), resolve(root, word)]);
        } else if is_script && (word.starts_with("./") || word.starts_with("../")) {
            named.extend(ENDINGS.map(|ending| resolve(folder, &[word, ending].concat())));
        }
    }
    for value in values_after(text, "extend") {
        let folders = packages.iter().map(PathBuf::as_path).chain([folder]);
        named.extend(
            folders.flat_map(|folder| {
                ENDINGS.map(|ending| resolve(folder, &[value, ending].concat()))
            }),
        );
    }
    for value in values_after(text, "plugin") {
        let module = value.replace('.', "/");
        let names = [value.to_owned(), format!("{module}.py"), format!("{module}/__init__.py")];
        named.extend(
            names.iter().flat_map(|name| [resolve(folder, name), resolve(&root.join("src"), name)]),
        );
    }
    named
}

/// The names in the values of keys that hold `key`. A value ends where another key starts.
fn values_after<'a>(text: &'a str, key: &'a str) -> impl Iterator<Item = &'a str> {
    const MAX_LINES: usize = 20;
    let values = text.match_indices(key).filter_map(move |(at, _)| {
        let (name, rest) = text[at..].split_once([':', '='])?;
        let is_key = name.trim_end_matches(['"', '\'', ' ', 's']) == key;
        let mut lines = rest.lines();
        let first = lines.next().filter(|_| is_key)?;
        let more = lines.take(MAX_LINES).take_while(|line| !line.contains([':', '=']));
        Some(std::iter::once(first).chain(more))
    });
    let names = values
        .flatten()
        .flat_map(|line| line.split(['"', '\'', ',', ' ', '\t', '[', ']', '{', '}']));
    names.filter(|name| name.contains(char::is_alphanumeric))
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
fn words(text: &str) -> impl Iterator<Item = &str> {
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
    is_hidden || word.ends_with("rc") || has_extension(path, &CONFIG_EXTENSIONS)
}

pub fn resolve(folder: &Path, word: &str) -> PathBuf {
    paths::normalize(&folder.join(locations::expand_home(word)))
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|known| own == *known))
}

fn find_program(word: &str, step: &Step) -> Option<PathBuf> {
    let is_program = |file: &PathBuf| Stamp::of(file).is_some_and(|stamp| stamp.is_executable);
    if word.contains(['/', '\\']) {
        return Some(resolve(&step.root, word)).filter(is_program);
    }
    if !word.starts_with(char::is_alphanumeric) || word.contains(' ') {
        return None;
    }
    let mut own = step.spec().process.env.iter();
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
