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

/// The linter preset whose program a hand-written command runs, if there is one.
pub(crate) fn for_program(program: &str) -> Option<&'static Preset> {
    let runs_it = |preset: &&Preset| {
        preset.yaml.contains(program)
            && preset
                .tool()
                .is_ok_and(|tool| tool.is_linter() && tool.programs().any(|name| name == program))
    };
    find(program).filter(runs_it).or_else(|| all().iter().find(runs_it))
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
