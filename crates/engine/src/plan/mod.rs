//! Which tools run for a file, where, and why the others do not.

mod choices;
mod config_files;
mod detect;
mod editorconfig;
mod generated;
mod ignore_files;
mod launchers;
mod locate;
mod parts;
mod planner;
mod programs;
mod site;
mod step;
mod tools;

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use editorconfig::Properties;
pub(crate) use ignore_files::IgnoreFiles;
use lintmux_config::keys::{Auto, Builtin, Level, ToolKeys};
use lintmux_config::{Owner, Problem, Rules, Tool, is_project_file, language, presets};
pub use planner::Planner;
use site::Site;
pub use step::{Choice, Skip, Skipped, Step};
use tools::Tools;
#[doc(hidden)]
pub use tools::{Place, Reasons};

use crate::embedded::{self, Part};
use crate::project::own_lint::{self, Usage};
use crate::{Document, Project, Projects, locations, paths};

#[derive(Debug)]
pub struct Plan {
    pub project: Arc<Project>,
    /// Empty when it is not known.
    pub language: String,
    /// Every tool of the file, in order: formatters and the like too.
    pub steps: Vec<Arc<Step>>,
    pub skipped: Vec<Skipped>,
    /// Why the file is not linted at all.
    pub ignored: Option<Ignored>,
    #[doc(hidden)]
    pub reasons: Reasons,
    /// The mistakes in the `.editorconfig` files that hold for the file.
    #[doc(hidden)]
    pub problems: Vec<Problem>,
    /// The one that it was made for. Only files without parts share a plan.
    file: PathBuf,
    /// Those of the code inside the file, when the plan was made.
    part_languages: Vec<&'static str>,
    /// Weakest first.
    rules: Vec<Rules>,
    /// Where among `rules` those of `.editorconfig` are. Its keys have no case.
    editorconfig_at: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Ignored {
    Excluded,
    Generated,
}

impl Projects {
    /// `language_id` is the editor's word for the language, or empty.
    pub fn plan(&mut self, document: &Document, language_id: &str) -> Plan {
        self.plan_with(document, language_id, &[])
    }

    /// Like [`Self::plan`], with tools that the user asked for by name. Each runs if it is for the
    /// file's language, detected or not.
    pub fn plan_with(
        &mut self,
        document: &Document,
        language_id: &str,
        asked_for: &[String],
    ) -> Plan {
        let project = self.project(document.folder());
        let properties = editorconfig::read(&mut self.disk, &project.config, &document.path);
        let language = language_of(&project, document, language_id);
        let own_config = own_config(&self.user_files(), &document.path);
        let mut tools = self.choose(&project, &document.path, &language, own_config, asked_for);
        let mut site = Site {
            disk: &mut self.disk,
            project: &project,
            file: &document.path,
            language: &language,
        };
        let languages =
            embedded::languages(&project.config, &language, &document.path, &document.text);
        site.add_parts(&mut tools, &language, &languages, asked_for);
        site.skip_ignoring(&mut tools);
        let ignored = ignored(&project, document, &properties);
        Plan {
            part_languages: languages,
            ..Plan::new(project, &document.path, language, tools, properties, ignored)
        }
    }

    fn choose(
        &mut self,
        project: &Arc<Project>,
        file: &Path,
        language: &str,
        own_config: Option<Owner>,
        asked_for: &[String],
    ) -> Tools {
        let mut site = Site { disk: &mut self.disk, project, file, language };
        let mut tools = site.choose(language, asked_for);
        if let Some(owner) = own_config {
            tools.steps.extend(
                site.step(&config_checker(owner), Choice::OwnConfig, None).ok().map(Arc::new),
            );
        }
        tools
    }

    /// The ids of the project's pre-commit hooks that no preset stands for.
    #[doc(hidden)]
    pub fn hooks_without_preset(&mut self, project: &Project) -> Vec<String> {
        let tools = Vec::from_iter(presets::all().iter().filter_map(|preset| preset.tool().ok()));
        let mut mentions = own_lint::mentions(&mut self.disk, &[], &project.root);
        mentions.retain(|mention| tools.iter().all(|tool| Usage::of(mention, tool).is_none()));
        mentions.iter().filter_map(|mention| Some(mention.pre_commit_hook()?.id.clone())).collect()
    }

    /// The files that may hold the user's config, each also by its identity.
    fn user_files(&mut self) -> Vec<PathBuf> {
        let files = self.user_file().into_iter().chain(locations::user_config_files());
        files.flat_map(|file| [paths::identity(&file), file]).collect()
    }
}

impl Plan {
    fn new(
        project: Arc<Project>,
        file: &Path,
        language: String,
        Tools { steps, skipped, reasons }: Tools,
        properties: Properties,
        ignored: Option<Ignored>,
    ) -> Self {
        let mut rules = Vec::new();
        let mut editorconfig_at = 0;
        for (owner, layer) in project.config.rules_for(file, project.glob_base()) {
            editorconfig_at += usize::from(owner == Owner::User);
            rules.push(layer.clone());
        }
        rules.insert(editorconfig_at, properties.rules);
        Self {
            project,
            language,
            steps,
            skipped,
            ignored,
            reasons,
            problems: properties.problems,
            file: file.to_owned(),
            part_languages: Vec::new(),
            rules,
            editorconfig_at,
        }
    }

    pub fn linters(&self) -> impl Iterator<Item = &Arc<Step>> {
        self.steps.iter().filter(|step| self.ignored.is_none() && step.tool.is_linter())
    }

    /// Whether `--fix` and Fix all may use the tool on this file.
    #[doc(hidden)]
    pub fn lets_fix(&self, tool: &Tool) -> bool {
        let is_guess =
            |step: &Arc<Step>| step.tool.name == tool.name && step.choice == Choice::FirstChoice;
        !(self.reasons.guesses_only_report && self.steps.iter().any(is_guess))
    }

    /// A message for each tool that the project has chosen, that `is_wanted`, and that is not installed.
    #[doc(hidden)]
    pub fn missing_tools(&self, is_wanted: impl Fn(&Tool) -> bool) -> Vec<String> {
        let is_missing = |skipped: &&Skipped| {
            matches!(skipped.reason, Skip::NotInstalled { wanted_by: Some(_), .. })
                && is_wanted(&skipped.tool)
        };
        let message = |Skipped { tool, reason }: &Skipped| {
            let is_hook = |place: &Place| place.tool == tool.name && place.is_installed_by_hook;
            let install = match self.reasons.places.iter().any(is_hook) {
                true => Some("pre-commit install-hooks"),
                false => tool.install_advice(),
            };
            let advice = install.map(|command| format!(". To install it: {command}"));
            format!("{} did not run: {reason}{}", tool.name, advice.unwrap_or_default())
        };
        self.skipped
            .iter()
            .filter(|_| self.ignored.is_none())
            .filter(is_missing)
            .map(message)
            .collect()
    }

    /// A step for a command that belongs to no tool. It runs in the workspace folder.
    pub(crate) fn own_step(&self, name: &str, keys: ToolKeys) -> Arc<Step> {
        let workspace = &self.project.workspace;
        let root = workspace.ancestors().find(|folder| folder.is_dir());
        Arc::new(Step {
            tool: Arc::new(Tool::own(name, keys)),
            project: self.project.clone(),
            choice: Choice::FirstChoice,
            root: root.unwrap_or(workspace).to_owned(),
            program: None,
            missing: None,
            program_folders: Vec::new(),
            config_file: None,
            inputs: Vec::new(),
        })
    }

    /// The code that lies inside the file's text.
    #[doc(hidden)]
    pub fn parts(&self, text: &str) -> Vec<Part> {
        embedded::parts(&self.project.config, &self.language, &self.file, text)
    }

    /// Whether `text` has parts in other languages than the plan was made for.
    #[doc(hidden)]
    pub fn is_outgrown_by(&self, text: &str) -> bool {
        embedded::languages(&self.project.config, &self.language, &self.file, text)
            != self.part_languages
    }

    #[doc(hidden)]
    pub fn is_notebook(&self) -> bool {
        self.language == embedded::NOTEBOOK
    }

    /// The canonical id of the file's syntax.
    pub fn syntax(&self) -> &str {
        language::syntax(&self.language)
    }

    /// Words for all that waits for trust, among the tools that `is_wanted`.
    pub fn held_back(&self, is_wanted: impl Fn(&Tool) -> bool) -> Vec<String> {
        let waiting = self
            .skipped
            .iter()
            .filter(|skipped| skipped.reason.needs_trust() && is_wanted(&skipped.tool));
        let mut words: Vec<_> = waiting
            .map(|skipped| skipped.tool.name.clone())
            .chain(self.project.held_back.clone())
            .chain(
                self.steps
                    .iter()
                    .filter(|step| {
                        is_wanted(&step.tool)
                            && self.reasons.untrusted_flags.contains(&step.tool.name)
                    })
                    .map(|step| format!("the project's flags for {}", step.tool.name)),
            )
            .collect();
        words.sort();
        words.dedup();
        words
    }

    /// Whether `rules` or `.editorconfig` turn off any rule that the tool could have.
    pub(crate) fn may_turn_off(&self, tool: &Tool) -> bool {
        let lower = tool.names().map(str::to_lowercase);
        let names = [tool.names(), lower.each_ref().map(String::as_str)].concat();
        self.rules.iter().any(|rules| rules.may_turn_off(&names))
            || tool.inner().is_some_and(|(_, spec)| spec.has_quiet_rules())
    }

    /// What `rules` and `.editorconfig` make of a tool's rule, if they name it.
    pub fn level(&self, tool: &Tool, rule: Option<&str>) -> Option<Level> {
        self.rules.iter().enumerate().rev().filter(|(_, rules)| !rules.is_empty()).find_map(
            |(index, rules)| {
                if index != self.editorconfig_at {
                    return rules.level(&tool.names(), rule);
                }
                let names = tool.names().map(str::to_lowercase);
                rules.level(
                    &names.each_ref().map(String::as_str),
                    rule.map(str::to_lowercase).as_deref(),
                )
            },
        )
    }
}

impl fmt::Display for Ignored {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Excluded => "it matches `exclude`",
            Self::Generated => "it is generated code, and `lint-generated` is not set",
        })
    }
}

fn language_of(project: &Project, document: &Document, editor_id: &str) -> String {
    if let Some(language) = project.config.filetype(&document.path, project.glob_base()) {
        return language.to_owned();
    }
    let by_name = language::of_file(&document.path, &document.text);
    match (editor_id, by_name) {
        // An editor that opens one as text calls it JSON.
        (_, Some(embedded::NOTEBOOK)) => embedded::NOTEBOOK.to_owned(),
        ("", Some(language)) => language.to_owned(),
        // Editors call these shell scripts, and a shell's linter would fault every line.
        (_, Some(own @ ("zsh" | "dotenv")))
            if language::canonical(editor_id) == "sh" && is_detected(project, editor_id) =>
        {
            own.to_owned()
        }
        _ => editor_id.to_owned(),
    }
}

fn is_detected(project: &Project, language: &str) -> bool {
    let list = project.config.tools_for(language);
    project.config.auto() != Auto::Installed
        && list.detected_at.is_some()
        && list.entries.is_empty()
}

fn ignored(project: &Project, document: &Document, properties: &Properties) -> Option<Ignored> {
    if project.config.excludes(&document.path, project.glob_base()) {
        return Some(Ignored::Excluded);
    }
    let is_generated =
        || properties.is_generated.unwrap_or_else(|| generated::has_header(&document.text));
    (project.config.settings.lint_generated != Some(true) && is_generated())
        .then_some(Ignored::Generated)
}

/// Whose config `file` is, if it is one of lintmux's own.
fn own_config(user_files: &[PathBuf], file: &Path) -> Option<Owner> {
    let is_yaml =
        file.extension().is_some_and(|extension| extension == "yaml" || extension == "yml");
    // The name is compared first, because an identity costs system calls.
    let is_namesake = |other: &PathBuf| other.file_name() == file.file_name();
    if is_yaml && user_files.iter().any(is_namesake) && user_files.contains(&paths::identity(file))
    {
        return Some(Owner::User);
    }
    is_project_file(file).then_some(Owner::Project)
}

fn config_checker(owner: Owner) -> Arc<Tool> {
    let builtin = if owner == Owner::User { Builtin::UserConfig } else { Builtin::ProjectConfig };
    Arc::new(Tool::own(
        "lintmux-config",
        ToolKeys { lint_builtin: Some(builtin), ..ToolKeys::default() },
    ))
}
