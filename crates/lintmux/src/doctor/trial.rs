//! Runs one tool as the editor would, and describes each stage.

use std::collections::HashSet;
use std::ffi::OsString;
use std::sync::Arc;

use lintmux_config::spec::{CleanExit, HostKind, LintInput, RunnerKind};
use lintmux_config::{Owner, Parser, Tool};
use lintmux_engine::command::Line;
use lintmux_engine::runner::resident;
use lintmux_engine::runner::version::number_in;
use lintmux_engine::runner::{Launch, Run, Subject};
use lintmux_engine::source::Source;
use lintmux_engine::{
    Choice, Document, Failure, Linter, Outcome, Plan, Step, ToolFindings, review,
};
use lintmux_text::Columns;

use super::report::Report;

/// How many output lines or findings of each kind are listed.
const MAX_LISTED: usize = 8;
const MAX_WIDTH: usize = 200;

pub async fn describe(report: &mut Report, step: &Arc<Step>, document: &Document, plan: &Plan) {
    let tool = &step.tool;
    report.heading(format!("{}: chosen, {}", tool.name, reason(report, step, plan)));
    let linter = Linter::new(step.clone());
    let subject = Subject::real(step, &document.path);
    if let Some(program) = program(step, &linter, &subject) {
        let version = version(step, &subject, &program).await;
        let said = version.as_ref().map(|version| format!(" ({version})"));
        report.row("program", format!("{}{}", program.display(), said.unwrap_or_default()));
        compare_with_pin(report, step, plan, version.as_deref());
    }
    if let Some(format) = &tool.spec().format {
        report.row("formats with", format.command.line.trim());
        let no_option = |name: &str| name.contains([':', '=']).then(Vec::new);
        if let Ok(launch) = Launch::new(step, &format.command.line, &subject, |name| {
            no_option(name).or((name == "ARGS").then(Vec::new))
        }) {
            report.row("in the editor", way(step, &launch, false));
        }
    }
    if !tool.is_linter() || plan.ignored.is_some() {
        if step.missing.is_some() {
            report.advise_install(tool);
        }
        return;
    }

    let (run, outcome) = linter.lint_with_run(&Source::buffer(document.clone())).await;
    match linter.launch(&subject) {
        _ if matches!(tool.spec().lint.input, LintInput::Builtin(_)) => {
            report.row("program", "built in")
        }
        Ok(launch) => {
            describe_launch(report, tool, run.as_ref().map_or(&launch, |run| &run.launch));
            report.row(
                "in the editor",
                way(step, &launch, tool.spec().lint.runner == RunnerKind::Warm),
            );
        }
        Err(_) => {}
    }
    if let Some(run) = &run {
        report
            .row("exit code", format!("{}, after {} ms", run.output.code, run.elapsed.as_millis()));
        describe_output(report, step, run, outcome.as_ref().ok());
    }
    match outcome {
        Ok(outcome) => describe_findings(report, tool, &outcome, plan),
        Err(failure) => describe_failure(report, tool, &failure),
    }
}

fn way(step: &Step, launch: &Launch, can_warm: bool) -> &'static str {
    match resident::kind(step, launch) {
        Some(HostKind::Python) => "resident: a Python host keeps it loaded, and forks for each run",
        Some(HostKind::Node) => "resident: a Node host keeps it loaded",
        None if can_warm => "warm: the next process is started early",
        None => "cold: a new process for each run",
    }
}

fn reason(report: &Report, step: &Step, plan: &Plan) -> String {
    let is_run = plan.reasons.places.iter().any(|place| place.tool == step.tool.name);
    match (step.choice, place(report, step, plan)) {
        (Choice::Listed(Owner::User), _) => "as the user config lists it".to_owned(),
        (Choice::Listed(Owner::Project), _) => "as the project config lists it".to_owned(),
        (Choice::Configured, Some(place)) if is_run => format!("as {place} runs it"),
        (Choice::Configured, Some(place)) => format!("as {place} configures it"),
        (Choice::OwnConfig, _) => "as this is a lintmux config".to_owned(),
        (Choice::Configured | Choice::FirstChoice, _) => {
            "as the first choice among those installed".to_owned()
        }
    }
}

/// The file by which the project has chosen the tool, and the line unless all of it is the tool's.
pub fn place(report: &Report, step: &Step, plan: &Plan) -> Option<String> {
    if let Some(place) = plan.reasons.places.iter().find(|place| place.tool == step.tool.name) {
        return Some(format!("{}:{}", report.path(&place.file), place.line));
    }
    let file = step.config_file.as_ref().filter(|_| step.choice == Choice::Configured)?;
    let text = std::fs::read_to_string(file).unwrap_or_default();
    let patterns =
        step.tool.spec().detection.config_files.iter().filter(|one| file.ends_with(&one.glob));
    let line = patterns.filter_map(|one| one.key.as_ref()).find_map(|key| {
        let starts = [format!("[{key}"), format!("\"{}\"", key.rsplit('.').next()?)];
        text.lines()
            .position(|line| starts.iter().any(|start| line.trim_start().starts_with(start)))
    });
    Some(format!(
        "{}{}",
        report.path(file),
        line.map(|index| format!(":{}", index + 1)).unwrap_or_default()
    ))
}

/// A hook's revision may add a part of its own to the tool's version.
fn compare_with_pin(report: &mut Report, step: &Step, plan: &Plan, said: Option<&str>) {
    let place = plan.reasons.places.iter().find(|place| place.tool == step.tool.name);
    let pinned = place.and_then(|place| number_in(place.pinned.as_ref()?));
    if let Some((pinned, found)) = pinned.zip(said.and_then(number_in))
        && !format!("{pinned}.").starts_with(&format!("{found}."))
    {
        report.row("pinned", format!("{pinned}, but this is {found}"));
        report.advise(format!(
            "A hook pins {} {pinned}. To lint with that, run `pre-commit install-hooks`, and trust the project.",
            step.tool.programs().next().unwrap_or_default()
        ));
    }
}

/// The program that lintmux found, or the first word of a plain command that runs a known one.
fn program(step: &Step, linter: &Linter, subject: &Subject) -> Option<OsString> {
    let first_word = || {
        let Line::Plain(words) = linter.launch(subject).ok()?.command.line else {
            return None;
        };
        // An unknown program might do anything with `--version`.
        let is_known = |word: &OsString| {
            step.tool.programs().any(|name| std::path::Path::new(word).ends_with(name))
        };
        words
            .into_iter()
            .next()
            .filter(|word| step.tool.preset.is_some() && step.tool.is_linter() && is_known(word))
    };
    step.program.clone().map(Into::into).or_else(first_word)
}

async fn version(step: &Step, subject: &Subject, program: &OsString) -> Option<String> {
    let text = lintmux_engine::runner::version::ask(step, subject, program.clone()).await?;
    text.lines()
        .find(|line| line.contains(|c: char| c.is_ascii_digit()))
        .map(|line| shorten(line.trim()))
}

fn describe_launch(report: &mut Report, tool: &Tool, launch: &Launch) {
    report.row("command", &launch.command);
    report.row("folder", launch.folder.display());
    for (name, value) in launch.env.iter().filter(|(_, value)| value != Launch::UNSET) {
        report.row("environment", format!("{name}={}", value.display()));
    }
    let input = match () {
        () if tool.reads_stdin() => "standard input",
        () if tool.reads_saved_files_only() => "saved files only",
        () => "the file, or a temp copy while it is unsaved",
    };
    let triggers = [(tool.runs_on_open(), "open"), (tool.runs_on_edit(), "edit"), (true, "save")];
    let triggers: Vec<_> =
        triggers.into_iter().filter_map(|(is_on, name)| is_on.then_some(name)).collect();
    report.row("reads", format!("{input}; runs on {}", triggers.join(", ")));
}

fn describe_output(report: &mut Report, step: &Step, run: &Run, outcome: Option<&Outcome>) {
    let (tool, text) = (&step.tool, run.text(step.tool.spec().output.stream));
    let strays = outcome.map(|outcome| outcome.strays.as_slice()).unwrap_or_default();
    if let Ok(Parser::Errorformat(format)) = tool.patterns().map(|patterns| &patterns.parser) {
        let mut parser = format.parser(&step.root);
        let lines = text
            .lines()
            .map(|line| (line, parser.push(line).is_some()))
            .filter(|(line, _)| !line.trim().is_empty());
        let (matched, unmatched): (Vec<_>, Vec<_>) =
            lines.partition(|(_, has_matched)| *has_matched);
        let others: HashSet<&str> = strays.iter().map(|stray| stray.file.as_str()).collect();
        let entries = parser.finish();
        let dropped: HashSet<&str> =
            (entries.iter().filter(|entry| others.contains(entry.filename.as_str())))
                .flat_map(|entry| entry.lines.iter().map(String::as_str))
                .collect();
        list(
            report,
            "matched",
            matched.iter().map(|(line, _)| *line).filter(|line| !dropped.contains(line)),
        );
        list(report, "did not match", unmatched.iter().map(|(line, _)| *line));
        if !unmatched.is_empty() && entries.is_empty() {
            advise_on_formats(report, tool, run.output.code);
        }
    } else if outcome.is_some_and(|outcome| outcome.findings.is_empty()) {
        list(report, "printed", text.lines().filter(|line| !line.trim().is_empty()));
    }

    list(
        report,
        "dropped",
        strays.iter().map(|stray| format!("names another file, {}: {}", stray.file, stray.message)),
    );
    if let Some(stray) = strays.first().filter(|_| {
        outcome.is_some_and(|outcome| outcome.findings.is_empty() && outcome.elsewhere.is_empty())
    }) {
        report.advise(format!(
            "{} names `{}`, not this file. Give it the file's name, or set `lint-workspace: true` to see other files' findings.",
            tool.name, stray.file
        ));
    }
    if run.output.code == 0
        && tool.spec().output.clean_exit == CleanExit::NoFinding
        && !text.trim().is_empty()
    {
        report.advise(format!(
            "{} exited with 0, so `lint-ignore-exit-code: false` dropped its output.",
            tool.name
        ));
    }
}

fn advise_on_formats(report: &mut Report, tool: &Tool, code: i32) {
    if tool.seems_to_need_reviewdog_dialect() {
        report.advise(format!(
            "The `lint-formats` of {} look like Go's regex syntax. Try `lint-dialect: reviewdog`.",
            tool.name
        ));
    } else if code != 0 && !tool.needs_program() {
        report.advise(format!("No line that {} printed fits its `lint-formats`. Try patterns on them with `lintmux errorformat`.", tool.name));
    }
}

fn describe_findings(report: &mut Report, tool: &Arc<Tool>, outcome: &Outcome, plan: &Plan) {
    let text = &outcome.document.text;
    // Not current, so that other tools' directives are not called unused.
    let verdict = review(
        plan,
        text,
        &[ToolFindings { tool, findings: outcome.findings.iter().collect(), is_current: false }],
        None,
    );
    let shown: Vec<_> =
        verdict.shown.iter().filter(|finding| Arc::ptr_eq(&finding.tool, tool)).collect();
    let elsewhere: usize = outcome.elsewhere.iter().map(|(_, findings)| findings.len()).sum();
    let extras = [
        (verdict.suppressed.len(), "hidden by rules or directives"),
        (elsewhere, "in other files"),
    ];
    let extras: String = extras
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, words)| format!(", and {count} {words}"))
        .collect();
    report.row("findings", format!("{}{extras}", shown.len()));
    let describe = |finding: &&lintmux_engine::Finding| {
        let at = text.position(finding.range.start, Columns::Chars);
        let rule = finding.rule.as_ref().map(|rule| format!(" {rule}")).unwrap_or_default();
        format!("{}:{} {}{rule}: {}", at.line + 1, at.column + 1, finding.severity, finding.message)
    };
    list(report, "", shown.iter().map(describe));
}

fn describe_failure(report: &mut Report, tool: &Tool, failure: &Failure) {
    report.row("failure", format!("{} {failure}", tool.name));
    match failure {
        Failure::NotFound { .. } => report.advise_install(tool),
        Failure::TimedOut(_) => {
            report.advise(format!("Raise the `lint-timeout` of {}.", tool.name))
        }
        Failure::Unreadable { cause, .. } => report.advise(format!(
            "The output of {} cannot be read: {cause}. Run its command in its folder to see all of it.",
            tool.name
        )),
        _ => report.advise(format!(
            "{} failed. Its own words are above; run its command in its folder to see all of them.",
            tool.name
        )),
    }
}

fn list(report: &mut Report, label: &str, mut items: impl Iterator<Item = impl AsRef<str>>) {
    items.by_ref().take(MAX_LISTED).for_each(|item| report.row(label, shorten(item.as_ref())));
    match items.count() {
        0 => {}
        rest => report.row(label, format!("… and {rest} more")),
    }
}

fn shorten(text: &str) -> String {
    lintmux_text::shorten(text.lines().next().unwrap_or_default(), MAX_WIDTH)
}
