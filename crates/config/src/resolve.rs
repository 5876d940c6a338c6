//! Makes tools out of what the layers say: names, presets, and keys on top of either.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::presets::{self, Preset};
use crate::problem::suggestion;
use crate::shorthand::EXTENDS;
use crate::tree::{Node, Value, is_one_of};
use crate::{Layer, Origin, Problem, Tool};

const COMMAND_KEYS: &[&str] =
    &["lint-command", "format-command", "symbol-command", "completion-command", "hover-command"];
const PARSER_KEYS: &[&str] = &["lint-formats", "lint-format-name", "lint-jq", "lint-output"];
/// These describe one output format, and are wrong for another.
const OUTPUT_KEYS: &[&str] = &[
    "lint-dialect",
    "lint-jq-input",
    "lint-stream",
    "lint-columns",
    "lint-offset",
    "lint-offset-columns",
    "lint-category-map",
    "lint-token-pattern",
    "lint-tab-width",
    "lint-failure-pattern",
    "lint-notebooks",
    "fix-reports",
];
/// These hold for the preset's own command alone.
const PROMISE_KEYS: &[&str] = &[
    "lint-batch-command",
    "lint-walk",
    "lint-walk-command",
    "lint-builtin",
    "lint-cache",
    "lint-prewarm",
    "lint-optional-args",
    "environment-args",
    "variants",
];
/// The preset's fixer mends what the preset's own command and parser report, and so would touch
/// findings that another command or parser leaves out.
const FIXER_KEYS: &[&str] =
    &["fix-command", "fix-stdin", "fix-exit-codes", "fix-env", "list-command", "list-nested"];
/// These decide whether the tool is detected, whatever its command.
const DETECTION_KEYS: &[&str] = &[
    "description",
    "install",
    "languages",
    "programs",
    "group",
    "rank",
    "judges-style",
    "loads-project-code",
];
/// Words that run the program that follows them.
const LAUNCHERS: &[&str] = &[
    "env", "exec", "run", "x", "dlx", "tool", "npx", "npm", "pnpm", "pnpx", "yarn", "bun", "bunx",
    "poetry", "pipenv", "pdm", "hatch", "rye", "uv", "uvx", "pipx", "bundle", "composer", "mise",
    "asdf", "python", "python3", "py", "node", "nice", "time", "command",
];

/// The tools that have a name: the presets, and each layer's `tools` on top of them.
#[derive(Debug, Default)]
pub struct Named {
    /// `None` for a tool that is broken, or that is no tool but a place for an anchor.
    tools: BTreeMap<String, Option<Arc<Tool>>>,
    keys: BTreeMap<String, Node>,
}

impl Named {
    pub fn new(layers: &[Arc<Layer>], problems: &mut Vec<Problem>) -> Self {
        let mut keys: BTreeMap<String, Node> = BTreeMap::new();
        for layer in layers {
            let pairs = layer.node.get("tools").map(Node::pairs).unwrap_or_default();
            let last_of_each: BTreeMap<_, _> =
                pairs.iter().map(|pair| (&pair.key, &pair.value)).collect();
            for (name, node) in last_of_each {
                keys.entry(name.clone()).or_default().overlay(node);
            }
        }
        let tools = keys.iter().map(|(key, node)| {
            let is_tool = matches!(node.value, Value::Map(_)) || node.is_empty();
            (key.clone(), is_tool.then(|| build(Some(key), node, false, problems)).flatten())
        });
        Self { tools: tools.collect(), keys }
    }

    pub fn get(&self, name: &str) -> Option<Arc<Tool>> {
        match self.tools.get(name) {
            Some(tool) => tool.clone(),
            None => presets::find(name)?.tool().ok(),
        }
    }

    /// Those that a layer defines or changes.
    pub fn configured(&self) -> impl Iterator<Item = &Arc<Tool>> {
        self.tools.values().flatten()
    }

    /// Those that detection may consider for a language, by name.
    pub fn detectable(&self, languages: &[&str]) -> Vec<Arc<Tool>> {
        // Most presets are for other languages, and need not be made tools.
        let presets = presets::all().iter().filter(|preset| preset.may_be_for(languages));
        let presets = presets.filter(|preset| !self.tools.contains_key(&*preset.name));
        let presets = presets.filter_map(|preset| preset.tool().ok());
        let is_for = |id: &String| id == "=" || languages.contains(&crate::language::canonical(id));
        let mut tools: Vec<_> = presets.chain(self.configured().cloned()).collect();
        tools.retain(|tool| {
            let conditional = tool.keys.languages_if_config.iter().flat_map(|all| all.keys());
            tool.keys.languages.iter().flatten().chain(conditional).any(is_for)
        });
        tools.sort_by(|a, b| a.name.cmp(&b.name));
        tools
    }

    /// The tool that an item of a language's list stands for.
    pub fn item(
        &self,
        item: &Node,
        layer: &Layer,
        problems: &mut Vec<Problem>,
    ) -> Option<Arc<Tool>> {
        if let Some(base) = item.get(EXTENDS).filter(|base| base.text().is_some()) {
            self.item(base, layer, problems)?;
            let mut keys = self.keys.get(base.text()?).cloned().unwrap_or_default();
            keys.overlay_tool(item);
            return build(base.text(), &keys, false, problems);
        }
        let Some(name) = item.text() else {
            return build(key_under_tools(item, layer), item, true, problems);
        };
        if let Some(node) = self.keys.get(name) {
            if !matches!(node.value, Value::Map(_)) && !node.is_empty() {
                problems.push(node.origin.error(format!("the tool `{name}` must be a mapping")));
            }
        } else if let Err(problem) =
            preset(name, &item.origin, self.keys.keys()).and_then(Preset::tool)
        {
            problems.push(problem);
        }
        self.get(name)
    }
}

/// The name of a tool that has no key under `tools`.
pub fn own_name(node: &Node) -> String {
    let text = |key: &&str| node.get(key).and_then(Node::text).filter(|text| !text.is_empty());
    let stated = ["name", "lint-source", "use"].iter().find_map(text).map(str::to_owned);
    let programs = || COMMAND_KEYS.iter().filter_map(text).flat_map(programs_of);
    stated
        .or_else(|| programs().next().map(|(program, _)| program))
        .unwrap_or_else(|| "tool".to_owned())
}

/// An inline tool is called by the key of the `tools` entry that it is an alias or a merge of.
fn key_under_tools<'a>(item: &Node, layer: &'a Layer) -> Option<&'a str> {
    let Value::Map(map) = &item.value else {
        return None;
    };
    let entries = layer.node.get("tools")?.pairs();
    let places = std::iter::once(&item.origin).chain(&map.merged).filter(|origin| origin.line > 0);
    let mut bases =
        places.filter_map(|origin| entries.iter().find(|entry| entry.value.origin == *origin));
    // An entry that lends only shared keys, such as root markers, is not the tool.
    let is_the_tool = |entry: &Node| {
        let command = COMMAND_KEYS.iter().find_map(|key| Some((key, item.get(key)?)));
        command.is_none_or(|(key, _)| entry.get(key).is_some())
    };
    bases.find(|entry| is_the_tool(&entry.value)).map(|entry| entry.key.as_str())
}

fn preset<'a>(
    name: &str,
    origin: &Origin,
    others: impl Iterator<Item = &'a String>,
) -> Result<&'static Preset, Problem> {
    presets::find(name).ok_or_else(|| {
        let known =
            others.map(String::as_str).chain(presets::all().iter().map(|preset| &*preset.name));
        origin.error(format!("no tool or preset is named `{name}`{}", suggestion(name, known)))
    })
}

fn build(
    key: Option<&str>,
    node: &Node,
    is_inline: bool,
    problems: &mut Vec<Problem>,
) -> Option<Arc<Tool>> {
    match try_build(key, node, is_inline, problems) {
        Ok(tool) => Some(Arc::new(tool)),
        Err(problem) => {
            problems.push(problem);
            None
        }
    }
}

fn try_build(
    key: Option<&str>,
    node: &Node,
    is_inline: bool,
    warnings: &mut Vec<Problem>,
) -> Result<Tool, Problem> {
    let stated = node.get("name").and_then(Node::text);
    let name = stated.or(key).map_or_else(|| own_name(node), str::to_owned);
    let has = |keys: &[&str]| keys.iter().any(|key| node.get(key).is_some());
    let used = node.get("use").and_then(|used| Some((used.text()?, &used.origin)));
    let base = match used {
        Some((used, origin)) => Some(preset(used, origin, std::iter::empty())?),
        // An efm-langserver config may call its tool `eslint`, and must not get the preset's keys.
        None if is_inline && has(COMMAND_KEYS) => None,
        None => key.or(stated).and_then(presets::find),
    };

    let has_command = has(&["lint-command"]);
    let is_hand_written = used.is_none() && has_command && has(PARSER_KEYS);
    let mut merged = Node { origin: node.origin.clone(), value: Value::Null };
    if let Some(base) = base {
        merged.value = base.node()?.value;
        merged.retain(|pair| match () {
            () if is_hand_written => is_one_of(&pair.key, DETECTION_KEYS),
            // A variant may bring a command, whose output another parser would not know.
            () if is_one_of(&pair.key, &["variants"]) && has(PARSER_KEYS) => false,
            // So may a walk. And one's own batch command was not written for a folder.
            () if is_one_of(&pair.key, &["lint-walk", "lint-walk-command"])
                && (has(PARSER_KEYS) || has(&["lint-batch-command"])) =>
            {
                false
            }
            () if is_one_of(&pair.key, &["format-batch-command"]) => !has(&["format-command"]),
            () if is_one_of(&pair.key, FIXER_KEYS) => !has_command && !has(PARSER_KEYS),
            () if is_one_of(&pair.key, PARSER_KEYS) || is_one_of(&pair.key, OUTPUT_KEYS) => {
                !has(PARSER_KEYS)
            }
            () => !(has_command && is_one_of(&pair.key, PROMISE_KEYS)),
        });
    }
    // `true` is for whichever host the preset has, and no warm process means no host either.
    let says = |key: &str, word: &str| node.get(key).and_then(Node::text) == Some(word);
    let mut node = node.clone();
    node.retain(|pair| !is_one_of(&pair.key, &["resident"]) || !says("resident", "true"));
    let wants_no_host = says("lint-prewarm", "false") && !has(&["resident"]);
    merged.overlay_tool(&node);

    let mut tool = Tool::new(&name, base.map(|base| &*base.name), merged, warnings)?;
    tool.has_own_filter = has(&["lint-jq"]);
    if base.is_none() || is_hand_written {
        borrow_from_preset(&mut tool, &node, base);
        borrow_host(&mut tool);
    }
    if wants_no_host && tool.keys.resident.is_some() {
        tool.keys.resident = Some(false.to_string());
    }
    Ok(tool)
}

/// Gives a hand-written command what a preset knows about its program. The user's keys win, even
/// empty ones.
fn borrow_from_preset(tool: &mut Tool, written: &Node, namesake: Option<&Preset>) {
    if let Some(Ok(namesake)) = namesake.map(Preset::tool) {
        tool.keys.lint_config_files =
            tool.keys.lint_config_files.take().or_else(|| namesake.keys.lint_config_files.clone());
    }
    let programs = tool.keys.lint_command.as_deref().map(programs_of).unwrap_or_default();
    let Some(known) =
        programs.iter().find_map(|(program, words)| presets::for_command(program, words))
    else {
        return;
    };
    let is_unset = |key: &str| !written.names(key);
    let keys = &mut tool.keys;
    if is_unset("lint-rule-pattern") {
        keys.lint_rule_pattern = known.keys.lint_rule_pattern.clone();
        tool.borrows_rule_pattern = true;
    }
    if is_unset("lint-rule-url") {
        keys.lint_rule_url = known.keys.lint_rule_url.clone();
    }
    if is_unset("suppress") {
        keys.conventions = known.keys.conventions.clone();
        keys.suppress = known.keys.suppress.clone();
    }
    if is_unset("lint-line-ends") {
        keys.lint_line_ends = known.keys.lint_line_ends;
    }
    if is_unset("lint-imports") {
        keys.lint_imports = known.keys.lint_imports.clone();
    }
    if is_unset("quiet-rules") {
        keys.quiet_rules = known.keys.quiet_rules.clone();
    }
    if is_unset("blocking-output") {
        keys.blocking_output = known.keys.blocking_output;
    }
    if is_unset("install") {
        keys.install = known.keys.install.clone();
    }
    // A shell might do some of its work at once, on a state of things that the wait makes stale.
    let is_one_program = keys
        .lint_command
        .as_ref()
        .is_some_and(|command| !command.trim().contains(['|', '&', ';', '<', '`', '(', '*', '\n']));
    if is_unset("lint-prewarm") && is_one_program && keys.lint_stdin == Some(true) {
        keys.lint_prewarm = known.keys.lint_prewarm;
    }
    // As extra files, they cannot move the working folder that the command was written for.
    let files =
        known.keys.lint_config_files.iter().chain(&known.keys.lint_extra_config_files).flatten();
    keys.lint_extra_config_files.get_or_insert_default().extend(files.cloned());
    tool.preset = Some(known.name.clone());
}

/// A hand-written command for a preset's program runs in that preset's host.
fn borrow_host(tool: &mut Tool) {
    let programs = Vec::from_iter(tool.commands().flat_map(|command| programs_of(command)));
    let host = |(program, words): &(String, Vec<String>)| {
        let known =
            presets::for_command(program, words).or_else(|| presets::find(program)?.tool().ok())?;
        Some((known.keys.resident.clone(), program.clone()))
    };
    let (host, program) = programs.iter().find_map(host).unzip();
    tool.keys.resident = tool.keys.resident.take().or(host.flatten());
    tool.hosted_program = program.or(programs.into_iter().next().map(|(program, _)| program));
}

/// The program of each step of a shell command, without its folder or launcher, and the step's words.
fn programs_of(command: &str) -> Vec<(String, Vec<String>)> {
    let words = shlex::split(command)
        .unwrap_or_else(|| command.split_whitespace().map(str::to_owned).collect());
    let steps = words.split(|word| matches!(word.as_str(), "|" | "&&" | "||" | ";"));
    let program = |step: &[String]| {
        let names: Vec<&str> = step
            .iter()
            .filter(|word| !word.starts_with('-') && !word.contains('='))
            .map(|word| word.rsplit(['/', '\\']).next().unwrap_or(word))
            .map(|name| {
                [".exe", ".cmd", ".bat"]
                    .iter()
                    .find_map(|end| name.strip_suffix(end))
                    .unwrap_or(name)
            })
            .map(|name| {
                name.split_once('@')
                    .filter(|(name, _)| !name.is_empty())
                    .map_or(name, |(name, _)| name)
            })
            .collect();
        let launched = names
            .iter()
            .find(|name| !LAUNCHERS.contains(name))
            .filter(|name| !name.contains([' ', '$', '(', '\n']));
        launched.or(names.first()).filter(|name| **name != "cd").map(|name| (*name).to_owned())
    };
    steps.filter_map(|step| Some((program(step)?, step.to_vec()))).collect()
}
