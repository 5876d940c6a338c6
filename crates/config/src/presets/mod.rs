//! The tools that lintmux knows: one YAML file each, built into the binary.

mod outline;

use std::borrow::Cow;
use std::sync::{Arc, LazyLock, OnceLock};

use outline::Outline;

use crate::adapters::FOLDER_VARIABLE;
use crate::spec::FilePattern;
use crate::tree::{self, Node};
use crate::{EVERY_LANGUAGE, Problem, Tool};

/// Each one's name, YAML, outline and packed tree, sorted.
static BUILT_IN: &[(&str, &str, [&str; 3], &[u8])] =
    include!(concat!(env!("OUT_DIR"), "/presets.rs"));

#[derive(Debug)]
pub struct Preset {
    pub name: Cow<'static, str>,
    pub yaml: Cow<'static, str>,
    outline: Outline,
    /// `None` for one from a folder.
    packed: Option<&'static [u8]>,
    tool: OnceLock<Result<Arc<Tool>, Problem>>,
}

/// Sorted by name. None is made a tool until it is asked for.
pub fn all() -> &'static [Preset] {
    static ALL: LazyLock<Vec<Preset>> = LazyLock::new(|| {
        let built_in = BUILT_IN.iter().map(|&(name, yaml, outline, packed)| {
            let [languages, names, signs] = outline.map(Cow::from);
            Preset {
                name: name.into(),
                yaml: yaml.into(),
                outline: Outline { languages, names, signs },
                packed: Some(packed),
                tool: OnceLock::new(),
            }
        });
        let mut all = Vec::from_iter(built_in);
        for preset in from_folder() {
            match all.binary_search_by(|other| other.name.cmp(&preset.name)) {
                Ok(index) => all[index] = preset,
                Err(index) => all.insert(index, preset),
            }
        }
        all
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
            let tool = Tool::new(&self.name, Some(&self.name), self.node()?, &mut warnings)?;
            warnings.pop().map_or(Ok(Arc::new(tool)), Err)
        };
        self.tool.get_or_init(build).clone()
    }

    /// Whether it is, or its config can make it, for one of these canonical ids.
    pub(crate) fn may_be_for(&self, languages: &[&str]) -> bool {
        self.outline.languages.lines().any(|id| id == EVERY_LANGUAGE || languages.contains(&id))
    }

    /// Whether `name` is its own, or that of one of its programs or hooks.
    #[doc(hidden)]
    pub fn may_go_by(&self, name: &str) -> bool {
        self.name == name || self.outline.names.lines().any(|own| own == name)
    }

    /// The files that show that a project has a style of its own, which it or a rival keeps.
    #[doc(hidden)]
    pub fn signs(&self) -> Vec<FilePattern> {
        self.outline.signs.lines().map(FilePattern::new).collect()
    }

    pub(crate) fn node(&self) -> Result<Node, Problem> {
        let source = format!("preset {}", self.name).into();
        match self.packed {
            Some(bytes) => Ok(tree::packed::unpack(bytes, &source)),
            None => tree::yaml::parse(&self.yaml, source, &mut Vec::new()),
        }
    }
}

fn from_folder() -> impl Iterator<Item = Preset> {
    let entries =
        std::env::var_os(FOLDER_VARIABLE).and_then(|folder| std::fs::read_dir(folder).ok());
    entries.into_iter().flatten().flatten().filter_map(|entry| {
        let preset = Preset {
            name: entry.file_name().to_str()?.strip_suffix(".yaml")?.to_owned().into(),
            yaml: std::fs::read_to_string(entry.path()).ok()?.into(),
            outline: Outline::default(),
            packed: None,
            tool: OnceLock::new(),
        };
        Some(Preset { outline: Outline::of(&preset.node().unwrap_or_default()), ..preset })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language;

    #[test]
    fn a_packed_preset_is_its_yaml_with_every_place() {
        for preset in all() {
            let source = format!("preset {}", preset.name).into();
            let parsed = tree::yaml::parse(&preset.yaml, source, &mut Vec::new());
            assert_eq!(format!("{:?}", preset.node()), format!("{parsed:?}"));
        }
    }

    #[test]
    fn the_outline_agrees_with_the_tool() {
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
            let own = keys.chosen_by.as_ref().or(keys.lint_config_files.as_ref());
            let rivals = adoption.rivals.iter().filter(|rival| rival.contains('.'));
            assert_eq!(preset.signs().len(), own.map_or(0, Vec::len) + rivals.count(), "{name}");
        }
        assert!(!find("ruff").unwrap().may_be_for(&["r"]));
    }
}
