//! The tools that lintmux knows: one YAML file each, built into the binary.

use std::borrow::Cow;
use std::sync::{Arc, LazyLock, OnceLock};

use crate::adapters::FOLDER_VARIABLE;
use crate::tree::{self, Node};
use crate::{Problem, Tool};

const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/presets.rs"));

#[derive(Debug)]
pub struct Preset {
    pub name: Cow<'static, str>,
    pub yaml: Cow<'static, str>,
    tool: OnceLock<Result<Arc<Tool>, Problem>>,
}

/// Sorted by name. None is parsed until it is asked for.
pub fn all() -> &'static [Preset] {
    static ALL: LazyLock<Vec<Preset>> = LazyLock::new(|| {
        let built_in = BUILT_IN.iter().map(|(name, yaml)| (Cow::from(*name), Cow::from(*yaml)));
        let by_name: std::collections::BTreeMap<_, _> = built_in.chain(from_folder()).collect();
        by_name
            .into_iter()
            .map(|(name, yaml)| Preset { name, yaml, tool: OnceLock::new() })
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
    let tools = candidates.filter(|it| it.yaml.contains(program)).filter_map(|it| it.tool().ok());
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
