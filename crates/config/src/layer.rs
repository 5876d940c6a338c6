//! One source of config, read and checked on its own.

use std::io::Read;
use std::path::{Path, PathBuf};

use indexmap::IndexMap;

use crate::keys::{Level, Settings};
use crate::tree::{self, Node, Value, is_one_of};
use crate::{Globs, Origin, Problem, Rules, Tool, code_page, shorthand};

pub const PROJECT_FILE: &str = ".lintmux.yaml";
/// Of those in one folder, the first counts.
pub const PROJECT_FILES: [&str; 2] = [PROJECT_FILE, ".lintmux.yml"];
const MAX_BYTES: u64 = 1 << 20;

const USER_ONLY_KEYS: &[&str] = &["trusted", "log-file", "log-level"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    /// The user's file, or the editor's settings.
    User,
    Project,
}

#[derive(Clone, Debug)]
pub struct Layer {
    pub owner: Owner,
    pub file: Option<PathBuf>,
    pub settings: Settings,
    pub(crate) node: Node,
    pub(crate) problems: Vec<Problem>,
    pub(crate) rules: Rules,
    pub(crate) overrides: Vec<(Globs, Rules)>,
    pub(crate) exclude: Option<Globs>,
    pub(crate) filetypes: Vec<(Globs, String)>,
    /// Names what was taken out of it for want of trust.
    pub(crate) held_back: Vec<String>,
}

impl Layer {
    pub fn read(file: &Path, owner: Owner) -> Result<Self, Problem> {
        let origin = Origin::whole(file.display().to_string());
        // A repository can hold a link to a device or a pipe, which would never end.
        if owner == Owner::Project && file.exists() && !file.is_file() {
            return Err(origin.error("is not a regular file"));
        }
        let mut bytes = Vec::new();
        std::fs::File::open(file)
            .and_then(|opened| opened.take(MAX_BYTES + 1).read_to_end(&mut bytes))
            .map_err(|error| origin.error(format!("cannot be read: {error}")))?;
        if bytes.len() as u64 > MAX_BYTES {
            return Err(origin.error("is larger than 1 MiB, the limit for a config file"));
        }
        let (text, doubt) = code_page::read(&bytes, &origin);
        let mut layer = Self::parse(&text, file, owner)?;
        layer.problems.extend(doubt);
        Ok(layer)
    }

    /// Reads `text` as if it were the content of `file`.
    pub fn parse(text: &str, file: &Path, owner: Owner) -> Result<Self, Problem> {
        let mut problems = Vec::new();
        let node = tree::yaml::parse(text, file.display().to_string().into(), &mut problems)?;
        if !matches!(node.value, Value::Map(_)) && !node.is_empty() {
            return Err(node
                .origin
                .error("a config must be a mapping, with keys such as `languages` and `rules`"));
        }
        Ok(Self::new(node, Some(file.to_owned()), owner, problems))
    }

    /// Whether the layer's `rules` say anything about a rule.
    pub fn names_rule(&self, tool: &Tool, rule: &str) -> bool {
        self.rules.level(&tool.names(), Some(rule)).is_some()
    }

    /// The folder that the layer's paths start from.
    pub(crate) fn base<'a>(&'a self, project: &'a Path) -> &'a Path {
        let own = self.file.as_deref().and_then(Path::parent);
        own.filter(|_| self.owner == Owner::Project).unwrap_or(project)
    }

    pub(crate) fn new(
        mut node: Node,
        file: Option<PathBuf>,
        owner: Owner,
        mut problems: Vec<Problem>,
    ) -> Self {
        if owner == Owner::Project {
            node.retain(|pair| {
                let is_allowed = !is_one_of(&pair.key, USER_ONLY_KEYS);
                if !is_allowed {
                    problems.push(pair.origin.warning(format!(
                        "`{}` is ignored here: only the user's own config can set it",
                        pair.key
                    )));
                }
                is_allowed
            });
        }
        shorthand::expand(&mut node);
        let settings: Settings = tree::read::salvage(&mut node, &mut problems);
        for key in ["tools", "languages"] {
            if let Some(value) = node.get(key).filter(|value| value.pairs().is_empty()) {
                problems.push(
                    value.origin.error(format!("`{key}` must be a mapping from names to tools")),
                );
            }
        }

        let mut compiler = Compiler { problems: &mut problems };
        let place = |key: &str| node.get(key).unwrap_or(&node);
        let rules =
            compiler.rules(settings.rules.as_ref().unwrap_or(&IndexMap::new()), place("rules"));
        let exclude =
            settings.exclude.as_ref().map(|globs| compiler.globs(globs, place("exclude")));
        let overrides = (settings.overrides.iter().flatten().zip(place("overrides").items()))
            .map(|(item, node)| {
                let place = |key: &str| node.get(key).unwrap_or(node);
                (
                    compiler.globs(&item.files, place("files")),
                    compiler.rules(&item.rules, place("rules")),
                )
            })
            .collect();
        let filetypes = (settings.filetypes.iter().flatten())
            .map(|(glob, language)| {
                (compiler.globs(std::slice::from_ref(glob), place("filetypes")), language.clone())
            })
            .collect();
        Self {
            owner,
            file,
            settings,
            node,
            problems,
            rules,
            overrides,
            exclude,
            filetypes,
            held_back: Vec::new(),
        }
    }
}

pub fn is_project_file(path: &Path) -> bool {
    PROJECT_FILES.iter().any(|name| path.ends_with(name))
}

/// Compiles selectors and globs, leaving out and reporting those that are wrong.
struct Compiler<'a> {
    problems: &'a mut Vec<Problem>,
}

impl Compiler<'_> {
    fn rules(&mut self, levels: &IndexMap<String, Level>, node: &Node) -> Rules {
        let mut rules = Rules::default();
        for (selector, level) in levels {
            if let Err(cause) = rules.add(selector, *level) {
                let pair = node.pairs().iter().find(|pair| pair.key == *selector);
                let origin = pair.map_or(&node.origin, |pair| &pair.origin);
                self.problems
                    .push(origin.error(format!("`{selector}` is not a selector: {cause}")));
            }
        }
        rules
    }

    fn globs(&mut self, patterns: &[String], node: &Node) -> Globs {
        Globs::new(patterns).unwrap_or_else(|_| {
            let mut valid = Vec::new();
            for pattern in patterns {
                match Globs::new([pattern]) {
                    Ok(_) => valid.push(pattern),
                    Err(cause) => {
                        let item = node.items().find(|item| item.text() == Some(pattern));
                        self.problems.push(item.unwrap_or(node).origin.error(cause));
                    }
                }
            }
            Globs::new(valid).unwrap_or_else(|_| Globs::none())
        })
    }
}
