//! The tools that lintmux knows: one YAML file each, built into the binary.

use std::borrow::Cow;
use std::sync::{Arc, LazyLock, OnceLock};

use memchr::memmem;

use crate::adapters::FOLDER_VARIABLE;
use crate::spec::FilePattern;
use crate::tree::{self, Node};
use crate::{Problem, Tool, language};

const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/presets.rs"));

#[derive(Debug)]
pub struct Preset {
    pub name: Cow<'static, str>,
    pub yaml: Cow<'static, str>,
    tool: OnceLock<Result<Arc<Tool>, Problem>>,
    language_words: OnceLock<Vec<String>>,
}

/// Sorted by name. None is parsed until it is asked for.
pub fn all() -> &'static [Preset] {
    static ALL: LazyLock<Vec<Preset>> = LazyLock::new(|| {
        let built_in = BUILT_IN.iter().map(|(name, yaml)| (Cow::from(*name), Cow::from(*yaml)));
        let by_name: std::collections::BTreeMap<_, _> = built_in.chain(from_folder()).collect();
        by_name
            .into_iter()
            .map(|(name, yaml)| Preset {
                name,
                yaml,
                tool: OnceLock::new(),
                language_words: OnceLock::new(),
            })
            .collect()
    });
    &ALL
}

pub fn find(name: &str) -> Option<&'static Preset> {
    all().binary_search_by(|preset| (*preset.name).cmp(name)).ok().map(|index| &all()[index])
}

/// Words to append to a message about `name`, which is no preset.
pub fn suggest(name: &str) -> String {
    crate::problem::suggestion(name, all().iter().map(|preset| &*preset.name))
}

/// The linter preset that a hand-written command runs, going by its `program` and all its `words`.
pub(crate) fn for_command(program: &str, words: &[String]) -> Option<Arc<Tool>> {
    let candidates = find(program).into_iter().chain(all().iter().filter(|it| it.name != program));
    let tools = candidates.filter(|it| it.may_go_by(program)).filter_map(|it| it.tool().ok());
    let mut others = Vec::new();
    for tool in tools.filter(|tool| tool.is_linter() && tool.programs().any(|it| it == program)) {
        let subcommands = &tool.spec().adoption.subcommands;
        if subcommands.iter().any(|word| word.is_empty() || words.contains(word)) {
            return Some(tool);
        }
        others.push(tool);
    }
    // A compiler's warnings are the same in any mode, while an interpreter may be running anything.
    others.pop().filter(|only| others.is_empty() && only.keys.suppress.is_some())
}

impl Preset {
    pub fn tool(&self) -> Result<Arc<Tool>, Problem> {
        let build = || {
            let mut warnings = Vec::new();
            let tool = Tool::new(&self.name, Some(&self.name), &self.node()?, &mut warnings)?;
            warnings.pop().map_or(Ok(Arc::new(tool)), Err)
        };
        self.tool.get_or_init(build).clone()
    }

    /// False only if it is for none of these canonical ids. This parses nothing.
    pub(crate) fn may_be_for(&self, languages: &[&str]) -> bool {
        let read = || {
            let words = self.words_of(&["languages", "languages-if-config"]);
            words.map(|word| language::canonical(word).to_owned()).collect()
        };
        let own = self.language_words.get_or_init(read);
        own.is_empty() || own.iter().any(|word| word == "=" || languages.contains(&&**word))
    }

    /// False only if `name` is none of its programs and hook ids. This parses nothing.
    #[doc(hidden)]
    pub fn may_go_by(&self, name: &str) -> bool {
        self.name == name
            || self.words_of(&["programs", "hooks", "other-commands"]).any(|word| word == name)
    }

    /// The files that show that a project has a style of its own, which it or a rival keeps. This
    /// parses only those keys.
    #[doc(hidden)]
    pub fn signs(&self) -> Vec<FilePattern> {
        let yaml =
            Vec::from_iter(self.lines_of(&["lint-config-files", "chosen-by", "rivals"])).join("\n");
        let parsed = tree::yaml::parse(&yaml, "".into(), &mut Vec::new());
        let node = parsed.or_else(|_| self.node()).unwrap_or_default();
        let texts = |key| Some(Vec::from_iter(node.get(key)?.items().filter_map(Node::text)));
        let own = texts("chosen-by").or_else(|| texts("lint-config-files"));
        let rivals = texts("rivals").into_iter().flatten().filter(|name| name.contains('.'));
        own.into_iter().flatten().chain(rivals).map(FilePattern::new).collect()
    }

    /// For each of these top-level keys, the lines that hold it and its value.
    fn lines_of(&self, keys: &[&str]) -> impl Iterator<Item = &str> {
        keys.iter().filter_map(|key| {
            let is_key = |at: &usize| {
                (*at == 0 || self.yaml[..*at].ends_with('\n'))
                    && self.yaml[at + key.len()..].starts_with(':')
            };
            let rest = &self.yaml[memmem::find_iter(self.yaml.as_bytes(), key).find(is_key)?..];
            let mut ends = rest.match_indices('\n').map(|(at, _)| at + 1);
            let is_last = |end: &usize| rest[*end..].starts_with(char::is_alphabetic);
            Some(&rest[..ends.find(is_last).unwrap_or(rest.len())])
        })
    }

    fn words_of(&self, keys: &[&str]) -> impl Iterator<Item = &str> {
        let is_gap = |c: char| c.is_whitespace() || ",:[]{}'\"".contains(c);
        self.lines_of(keys).flat_map(move |line| line.split(is_gap)).filter(|word| !word.is_empty())
    }

    pub(crate) fn node(&self) -> Result<Node, Problem> {
        tree::yaml::parse(&self.yaml, format!("preset {}", self.name).into(), &mut Vec::new())
    }
}

fn from_folder() -> impl Iterator<Item = (Cow<'static, str>, Cow<'static, str>)> {
    let entries =
        std::env::var_os(FOLDER_VARIABLE).and_then(|folder| std::fs::read_dir(folder).ok());
    entries.into_iter().flatten().flatten().filter_map(|entry| {
        let name = entry.file_name().to_str()?.strip_suffix(".yaml")?.to_owned();
        Some((name.into(), std::fs::read_to_string(entry.path()).ok()?.into()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_read_without_parsing_agrees_with_the_parsed_preset() {
        for preset in all() {
            let (tool, name) = (preset.tool().unwrap(), &preset.name);
            let (keys, adoption) = (&tool.keys, &tool.spec().adoption);
            let conditional = keys.languages_if_config.iter().flat_map(|all| all.keys());
            for id in keys.languages.iter().flatten().chain(conditional) {
                assert!(preset.may_be_for(&[language::canonical(id)]), "{name}: {id}");
            }
            let others = adoption.other_commands.iter().filter_map(|line| line.split(' ').next());
            let hooks = adoption.hooks.keys().map(String::as_str);
            for word in tool.programs().chain(others).chain(hooks) {
                assert!(preset.may_go_by(word), "{name}: {word}");
            }
            let own = keys.chosen_by.as_ref().filter(|signs| !signs.is_empty());
            let own = own.or(keys.lint_config_files.as_ref());
            let rivals = adoption.rivals.iter().filter(|rival| rival.contains('.'));
            assert_eq!(preset.signs().len(), own.map_or(0, Vec::len) + rivals.count(), "{name}");
        }
        assert!(!find("ruff").unwrap().may_be_for(&["r"]));
    }
}
