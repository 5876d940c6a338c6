//! Finds the commands in a project's scripts: npm's, Composer's, lint-staged's, tox's, make's and CI's.

use std::collections::HashMap;
use std::path::Path;

use lintmux_config::{Node, language, parse_yaml};
use toml::de::{DeTable, DeValue};

use super::mention::{Hook, Mention};
use super::shell;
use crate::paths;
use crate::project::disk::small_text;

pub fn package(file: &Path, text: &str) -> Vec<Mention> {
    let (package, scripts) = (parse(text), Script::beside(file, 0));
    let pairs = package.get("scripts").map_or(&[][..], Node::pairs);
    // The script that is called lint speaks before one that merely fixes, or builds.
    let mut pairs = Vec::from_iter(pairs);
    pairs.sort_by_key(|pair| (!pair.key.starts_with("lint"), pair.key.contains("fix")));
    let mut all = Vec::from_iter(
        pairs.iter().flat_map(|pair| pair.value.items()).flat_map(|script| scripts.of_node(script)),
    );
    all.extend(package.get("lint-staged").into_iter().flat_map(|staged| by_glob(file, staged)));
    all
}

pub fn lint_staged(file: &Path, text: &str) -> Vec<Mention> {
    by_glob(file, &parse(text))
}

pub fn tox_ini(file: &Path, text: &str) -> Vec<Mention> {
    let (mut all, mut is_environment, mut is_commands) = (Vec::new(), false, false);
    let mut moved = None;
    for (number, line) in joined_lines(text) {
        let mut command = line.trim();
        if line.starts_with('[') {
            (is_environment, is_commands, moved) = (line.starts_with("[testenv"), false, None);
        } else if let Some((key, value)) =
            line.split_once('=').filter(|_| !line.starts_with([' ', '\t']))
        {
            (is_commands, command) = (key.trim() == "commands", value.trim());
            moved = moved.or(["changedir", "change_dir"].contains(&key.trim()).then_some(()));
        }
        // A line may start with the environments that it is for.
        let condition = command.split_once(": ").filter(|(start, _)| !start.contains(' '));
        let command = tox_words(condition.map_or(command, |(_, rest)| rest));
        if let Some(command) = command.filter(|command| {
            is_environment && is_commands && moved.is_none() && !command.starts_with('-')
        }) {
            all.extend(Script::beside(file, number).of_text(&command));
        }
    }
    all
}

pub fn tox_toml(file: &Path, text: &str) -> Vec<Mention> {
    let is_own = file.ends_with("tox.toml");
    let Some(Ok(table)) = (is_own || text.contains("[tool.tox")).then(|| DeTable::parse(text))
    else {
        return Vec::new();
    };
    fn get<'a, 'i>(value: &'a DeValue<'i>, key: &str) -> Option<&'a DeValue<'i>> {
        Some(value.get(key)?.get_ref())
    }
    let top = DeValue::Table(table.into_inner());
    let tox = if is_own { Some(&top) } else { get(&top, "tool").and_then(|tool| get(tool, "tox")) };
    let named =
        tox.and_then(|tox| get(tox, "env")?.as_table()).into_iter().flat_map(|all| all.values());
    let environments =
        named.map(|one| one.get_ref()).chain(tox.and_then(|tox| get(tox, "env_run_base")));
    let environments = environments.filter(|one| get(one, "change_dir").is_none());
    let commands = environments.filter_map(|one| get(one, "commands")?.as_array()).flatten();
    let mention = |command: &toml::Spanned<DeValue<'_>>| {
        let mut words = Vec::new();
        for item in command.get_ref().as_array()?.iter().map(toml::Spanned::get_ref) {
            let defaults = get(item, "default").and_then(DeValue::as_array).into_iter().flatten();
            let is_posargs = get(item, "replace").and_then(DeValue::as_str) == Some("posargs");
            let items = if is_posargs {
                defaults.map(toml::Spanned::get_ref).collect()
            } else {
                vec![item]
            };
            words.extend(
                items.iter().map(|word| tox_words(word.as_str()?)).collect::<Option<Vec<_>>>()?,
            );
        }
        words.retain(|word| !word.is_empty());
        let line = text[..command.span().start].matches('\n').count() as u32 + 1;
        Some(Mention {
            words: shell::without_launchers(&words, &|_| false)?,
            ..Mention::at(file, line)
        })
    };
    commands.filter_map(mention).collect()
}

pub fn makefile(file: &Path, text: &str) -> Vec<Mention> {
    // `None` for a variable that has several values.
    let mut variables: HashMap<String, Option<String>> = HashMap::new();
    let lines = joined_lines(text);
    for (_, line) in lines.iter().filter(|(_, line)| !line.starts_with('\t')) {
        if let Some((name, value)) = line.split_once('=') {
            let value = value.split('#').next().unwrap_or(value).trim();
            let value = Some(value.to_owned()).filter(|_| !name.ends_with(['+', '!']));
            let name = name.trim_end_matches([':', '?', '+', '!']).trim().to_owned();
            variables.entry(name).and_modify(|known| *known = None).or_insert(value);
        }
    }
    let expand = |recipe: &str| {
        let mut recipe = recipe.to_owned();
        // One value may name another.
        for _ in 0..3 {
            for (name, value) in variables
                .iter()
                .filter(|(name, _)| recipe.len() < 1 << 16 && recipe.contains(*name))
                .collect::<Vec<_>>()
            {
                let Some(value) = value else { continue };
                recipe = recipe
                    .replace(&format!("$({name})"), value)
                    .replace(&format!("${{{name}}}"), value);
            }
        }
        recipe
    };
    let recipes =
        lines.iter().filter_map(|(number, line)| Some((*number, line.strip_prefix('\t')?)));
    let recipes = recipes.map(|(number, recipe)| (number, expand(recipe)));
    let mentions = |(number, recipe): (u32, String)| {
        // After `-` a failure is ignored.
        let recipe = Some(recipe.trim_start_matches(['@', '+', ' ', '\t']))
            .filter(|rest| !rest.starts_with('-'));
        Script::beside(file, number).of_text(recipe.unwrap_or_default())
    };
    recipes.flat_map(mentions).collect()
}

pub fn workflow(file: &Path, text: &str) -> Vec<Mention> {
    let (workflow, mut all) = (parse(text), Vec::new());
    let top = file.ancestors().nth(3).unwrap_or(file);
    let default_folder = |part: &'_ Node| {
        ["defaults", "run", "working-directory"]
            .iter()
            .try_fold(part, |node, key| node.get(key))
            .cloned()
    };
    for job in workflow.get("jobs").map_or(&[][..], Node::pairs).iter().map(|pair| &pair.value) {
        let is_forgiven =
            |part: &Node| part.get("continue-on-error").and_then(Node::text) == Some("true");
        let steps = job.get("steps").into_iter().flat_map(Node::items);
        for step in steps.filter(|step| !is_forgiven(step) && !is_forgiven(job)) {
            let folder = step
                .get("working-directory")
                .cloned()
                .or_else(|| default_folder(job))
                .or_else(|| default_folder(&workflow));
            let folder = folder.as_ref().and_then(Node::text).unwrap_or_default();
            let script = Script { file, folder: &top.join(folder), line: 0 };
            all.extend(
                step.get("run")
                    .filter(|_| !folder.contains('$'))
                    .into_iter()
                    .flat_map(|run| script.of_node(run)),
            );
            all.extend(action(file, step, top));
        }
    }
    all
}

/// Most linters' actions call their inputs alike.
fn action(file: &Path, step: &Node, top: &Path) -> Option<Mention> {
    let (name, inputs) = (step.get("uses")?, step.get("with"));
    let input =
        |key| inputs.and_then(|all| all.get(key)?.text()).filter(|text| !text.contains('$'));
    let words =
        ["args", "src", "globs"].into_iter().filter_map(input).flat_map(str::split_whitespace);
    let hook = Hook {
        id: name.text()?.split('@').next()?.to_lowercase(),
        arguments: Some(words.map(|word| word.trim_matches(['"', '\'']).to_owned()).collect()),
        passes_names: Some(false),
        ..Hook::default()
    };
    let folder = paths::normalize(&top.join(input("working-directory").unwrap_or_default()));
    Some(Mention { folder, hook: Some(hook), ..Mention::at(file, name.origin.line) })
}

pub fn gitlab(file: &Path, text: &str) -> Vec<Mention> {
    let (config, mut all) = (parse(text), Vec::new());
    let jobs = config.pairs().iter().map(|pair| &pair.value);
    for job in jobs.filter(|job| job.get("allow_failure").and_then(Node::text) != Some("true")) {
        let lines = |key| job.get(key).into_iter().flat_map(Node::items).flat_map(Node::items);
        // The lines of a job share one shell, and so a `cd`.
        let lines = Vec::from_iter(lines("before_script").chain(lines("script")));
        let script = Vec::from_iter(lines.iter().filter_map(|line| line.text()).map(str::trim_end))
            .join("\n");
        all.extend(
            lines
                .first()
                .into_iter()
                .flat_map(|first| Script::beside(file, first.origin.line).of_text(&script)),
        );
    }
    all
}

/// The commands of `file`, if that is a shell script, when it is started in `folder`.
pub fn shell_script(file: &Path, folder: &Path) -> Vec<Mention> {
    let text = small_text(file);
    let is_shell = language::of_file(file, &text) == Some("sh");
    Script { file, line: 1, folder }.of_text(if is_shell { &text } else { "" })
}

/// Where a shell script is written, and where it runs.
struct Script<'a> {
    file: &'a Path,
    line: u32,
    folder: &'a Path,
}

impl<'a> Script<'a> {
    fn beside(file: &'a Path, line: u32) -> Self {
        Self { file, line, folder: file.parent().unwrap_or(file) }
    }

    fn of_node(&self, node: &Node) -> Vec<Mention> {
        Self { line: node.origin.line, ..*self }.of_text(node.text().unwrap_or_default())
    }

    fn of_text(&self, script: &str) -> Vec<Mention> {
        let is_script = |name: &str| {
            let package = parse(&small_text(&self.folder.join("package.json")));
            package
                .get("scripts")
                .is_some_and(|scripts| scripts.pairs().iter().any(|pair| pair.key == name))
        };
        let mention = |shell::Command { line, folder, words, script }| Mention {
            script: script.map(|path| paths::normalize(&self.folder.join(&folder).join(path))),
            folder: paths::normalize(&self.folder.join(folder)),
            words,
            ..Mention::at(self.file, self.line + line)
        };
        shell::commands(script, &is_script).into_iter().map(mention).collect()
    }
}

fn by_glob(file: &Path, staged: &Node) -> Vec<Mention> {
    let mut all = Vec::new();
    for pair in staged.pairs() {
        let mentions =
            pair.value.items().flat_map(|command| Script::beside(file, 0).of_node(command));
        all.extend(mentions.map(|mention| Mention { glob: Some(pair.key.clone()), ..mention }));
    }
    all
}

/// JSON is read as YAML, for its lines. That allows no tab before a key.
fn parse(text: &str) -> Node {
    let text = if text.trim_start().starts_with('{') { &text.replace('\t', " ") } else { text };
    parse_yaml(text, "".into(), &mut Vec::new()).unwrap_or_default()
}

/// Each line with its number, and with those that a backslash joins to it.
fn joined_lines(text: &str) -> Vec<(u32, String)> {
    let mut lines: Vec<(u32, String)> = Vec::new();
    for (line, number) in text.lines().zip(1..) {
        match lines.last_mut().filter(|(_, last)| last.ends_with('\\')) {
            Some((_, last)) => last.replace_range(last.len() - 1.., &format!(" {line}")),
            None => lines.push((number, line.to_owned())),
        }
    }
    lines
}

/// `text` as tox runs it when it is given no arguments. `None` if it has other substitutions.
fn tox_words(text: &str) -> Option<String> {
    let mut text = text
        .replace("{toxinidir}", ".")
        .replace("{tox_root}", ".")
        .replace("{envpython}", "python")
        .replace("{posargs}", "");
    if let Some((before, rest)) = text.split_once("{posargs:") {
        text = format!("{before}{}", rest.replacen('}', "", 1));
    }
    (!text.contains('{')).then_some(text)
}
