//! `lintmux doctor`: what runs for a file, what does not, why, and what to do about it.

mod report;
mod trial;

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Context;
use lintmux_config::keys::Auto;
use lintmux_config::{Config, EVERY_LANGUAGE, Problem, Tool, language};
use lintmux_engine::{Choice, Document, Plan, Project, Projects, Skip, locations, paths, platform};
use report::Report;

use crate::status_line::StatusLine;

/// A folder is sampled, not searched: this many files are enough to meet its languages.
const MAX_SAMPLED_FILES: usize = 5000;

/// Exits with 1 when there is something to do.
pub async fn run(
    mut projects: Projects,
    target: Option<PathBuf>,
    language: Option<String>,
    settings: Option<serde_json::Value>,
) -> anyhow::Result<ExitCode> {
    let termination = platform::termination()?;
    let here = std::env::current_dir().context("the current folder is gone")?;
    let target = paths::normalize(&here.join(target.unwrap_or_default()));
    settings.as_ref().map(|json| projects.update_settings(json));
    let top = projects.project(&here).root.clone();
    projects.set_workspace_folders(vec![top]);

    let project =
        projects.project(if target.is_dir() { &target } else { target.parent().unwrap_or(&here) });
    let mut report = Report::new(here);
    describe_config(&mut report, &mut projects, &project, settings.is_some());
    if target.is_dir() {
        describe_folder(&mut report, &mut projects, &target);
    } else {
        let document = Document::read(&target, project.config.max_file_size())
            .with_context(|| format!("{} cannot be linted", target.display()))?;
        let plan = projects.plan(&document, language.as_deref().unwrap_or_default());
        tokio::select! {
            () = describe_file(&mut report, &document, &plan) => {}
            code = termination => return Ok(code.into()),
        }
    }
    let is_well = report.is_well();
    io::stdout().write_all(report.finish().as_bytes())?;
    Ok(u8::from(!is_well).into())
}

fn describe_config(
    report: &mut Report,
    projects: &mut Projects,
    project: &Project,
    has_settings: bool,
) {
    report.heading(format!("lintmux {}", env!("CARGO_PKG_VERSION")));
    let user = match projects.user_file() {
        Some(file) => report.path(&file),
        None => locations::user_config_files().first().map_or_else(
            || "none".to_owned(),
            |file| format!("none (it would be {})", file.display()),
        ),
    };
    report.row("user config", user);
    for file in project.own_layers.iter().filter_map(|layer| layer.file.as_deref()) {
        report.row("project config", report.path(file));
    }
    let trust = match (project.is_trusted, project.trust_has_lapsed) {
        (true, _) => "trusted",
        (false, true) => "not trusted: its commands have changed",
        (false, false) => "not trusted",
    };
    report.row("project", format!("{} ({trust})", project.root.display()));
    report.row("detection", detection(&project.config));
    report
        .row("editor settings", if has_settings { "as given" } else { "not seen from a terminal" });
    let hooks = projects.hooks_without_preset(project);
    if !hooks.is_empty() {
        report.row("hooks, no preset", hooks.join(", "));
    }

    let problems: Vec<Problem> =
        project.broken_files.iter().cloned().chain(project.config.problems()).collect();
    describe_problems(report, &problems);
}

fn describe_problems(report: &mut Report, problems: &[Problem]) {
    for problem in problems {
        report.row(if problem.is_error { "error" } else { "warning" }, problem);
        report.advise(format!("Correct {}.", problem.origin));
    }
}

fn detection(config: &Config) -> &'static str {
    match (config.detects(), config.settings.auto) {
        (true, _) if config.auto() == Auto::Project => "only the project's own tools",
        (true, _) if config.auto() == Auto::Installed => "on, whatever the project runs",
        (true, _) => "on",
        (false, Some(_)) => "off, because of `auto: false`",
        (false, None) => "off, because the user config defines `languages`",
    }
}

async fn describe_file(report: &mut Report, document: &Document, plan: &Plan) {
    report.heading(report.path(&document.path));
    report.row("language", if plan.language.is_empty() { "not known" } else { &plan.language });
    if let Some(reason) = plan.ignored {
        report.row("not linted", reason);
        report.advise(format!("The file is not linted, because {reason}."));
    }
    describe_problems(report, &plan.problems);
    let mut status = StatusLine::new();
    for (index, step) in plan.steps.iter().enumerate() {
        let name = lintmux_text::shorten(&step.tool.name, 40);
        status.draw(&format!("Trying {name} ({} of {})", index + 1, plan.steps.len()));
        trial::describe(report, step, document, plan).await;
    }
    describe_skipped(report, plan);
    advise(report, plan);
}

fn describe_skipped(report: &mut Report, plan: &Plan) {
    if plan.skipped.is_empty() {
        return;
    }
    report.heading("Skipped");
    let mut by_reason: BTreeMap<(bool, String), Vec<&str>> = BTreeMap::new();
    for skipped in &plan.skipped {
        by_reason
            .entry((!skipped.reason.is_obstacle(), skipped.reason.to_string()))
            .or_default()
            .push(&skipped.tool.name);
    }
    for ((_, reason), names) in by_reason {
        report.line(format!("{}: {reason}", names.join(", ")));
    }
}

/// One line for each language in the folder, from the first file that has it.
fn describe_folder(report: &mut Report, projects: &mut Projects, folder: &Path) {
    let entries = paths::walk(folder).sort_by_file_name(Ord::cmp).build();
    let mut plans: BTreeMap<String, Plan> = BTreeMap::new();
    let mut status = StatusLine::new();
    for entry in entries.flatten().filter(|entry| entry.path().is_file()).take(MAX_SAMPLED_FILES) {
        if language::of_file(entry.path(), "").is_some_and(|language| plans.contains_key(language))
        {
            continue;
        }
        let plan = projects.plan(&Document::new(entry.into_path(), String::new()), "");
        if !plan.language.is_empty() && plan.ignored.is_none() {
            status.draw(&format!("Looking for tools ({} languages so far)", plans.len()));
            plans.entry(plan.language.clone()).or_insert(plan);
        }
    }

    report.heading("Tools by language (`lintmux doctor FILE` runs them, and says why)");
    for (language, plan) in &plans {
        let chosen =
            plan.steps.iter().map(|step| match (&step.missing, trial::place(report, step, plan)) {
                (Some(_), _) => format!("{} (not installed)", step.tool.name),
                (None, Some(place)) => format!("{} ({place})", step.tool.name),
                (None, None) => step.tool.name.clone(),
            });
        let blocked = plan
            .skipped
            .iter()
            .filter(|skipped| skipped.reason.is_obstacle())
            .map(|skipped| format!("{} (cannot run)", skipped.tool.name));
        let names: Vec<String> = chosen.chain(blocked).collect();
        report.row(language, if names.is_empty() { "none".to_owned() } else { names.join(", ") });
        plan.steps
            .iter()
            .filter(|step| step.missing.is_some())
            .for_each(|step| report.advise_install(&step.tool));
        advise_on_obstacles(report, plan);
        advise_first_choice(report, plan);
    }
}

fn advise(report: &mut Report, plan: &Plan) {
    advise_on_obstacles(report, plan);
    if advise_first_choice(report, plan)
        || plan.ignored.is_some()
        || has_own_linter(plan)
        || !plan.held_back(|_| true).is_empty()
    {
        return;
    }
    let language = &plan.language;
    let is_detected = plan.project.config.tools_for(language).detected_at.is_some();
    let offered = plan
        .skipped
        .iter()
        .filter(|skipped| skipped.reason == Skip::NoConfig && skipped.tool.is_linter());
    report.advise(match offered.map(|skipped| &skipped.tool).find(|tool| !is_for_every_language(tool)) {
        _ if language.is_empty() => "Name the file's language under `filetypes`, or with `--language`.".to_owned(),
        _ if !plan.reasons.left_out.is_empty() => format!("The project has chosen other lint. To run {}, list it under `languages`.", plan.reasons.left_out[0]),
        _ if !is_detected => format!("No linter is listed for {language}. Add one under `languages`, or `{language}: [auto]` to detect them."),
        Some(tool) => format!("No linter runs for {language}. Give one its config file, or list it, as in `languages: {{{language}: [{}]}}`.", tool.name),
        None => format!("No preset applies to this {language} file. Add a tool of your own under `languages`."),
    });
}

fn advise_on_obstacles(report: &mut Report, plan: &Plan) {
    let held_back = plan.held_back(|_| true);
    if !held_back.is_empty() {
        let root = report.path(&plan.project.root);
        report.advise(format!(
            "If you trust this project, run `lintmux trust {root}` to allow: {}.",
            held_back.join(", ")
        ));
    }
    for skipped in plan
        .skipped
        .iter()
        .filter(|skipped| matches!(skipped.reason, Skip::NotInstalled { wanted_by: Some(_), .. }))
    {
        report.advise_install(&skipped.tool);
    }
}

/// Names the linter that would run with no config, if the language has none now.
fn advise_first_choice(report: &mut Report, plan: &Plan) -> bool {
    let missing = plan.skipped.iter().filter(|skipped| {
        matches!(skipped.reason, Skip::NotInstalled { .. }) && skipped.tool.is_linter()
    });
    let best = missing.min_by_key(|skipped| {
        let detection = &skipped.tool.spec().detection;
        (detection.group.is_some(), detection.rank.unwrap_or(u32::MAX))
    });
    best.filter(|_| !has_own_linter(plan))
        .map(|skipped| report.advise_install(&skipped.tool))
        .is_some()
}

/// Whether more is checked than what is checked in every file.
fn has_own_linter(plan: &Plan) -> bool {
    plan.linters()
        .any(|step| step.choice != Choice::FirstChoice || !is_for_every_language(&step.tool))
}

fn is_for_every_language(tool: &Tool) -> bool {
    tool.spec().detection.languages.iter().any(|id| id == EVERY_LANGUAGE)
}
