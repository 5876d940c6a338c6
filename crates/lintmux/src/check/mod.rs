//! `lintmux check`: the editor's findings, in a terminal or CI.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lintmux_engine::text::Columns;
use lintmux_engine::{Document, Finding, Linter, Projects, ToolFindings, paths, review};
use serde_json::json;

#[derive(Debug, clap::Args)]
pub struct Options {
    /// Files and folders [default: the current folder]
    paths: Vec<PathBuf>,
    #[arg(long, value_enum, default_value = "pretty")]
    format: Format,
    /// Run only this tool, detected or not
    #[arg(long = "tool", value_name = "NAME")]
    tools: Vec<String>,
    /// Trust the project for this run
    #[arg(long)]
    trust: bool,
    /// Neither read nor write the cache
    #[arg(long)]
    no_cache: bool,
    /// Lint standard input as if it were this file
    #[arg(long, value_name = "PATH")]
    stdin_filename: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    Pretty,
    Json,
}

pub async fn run(mut projects: Projects, options: Options) -> anyhow::Result<ExitCode> {
    let here = std::env::current_dir()?;
    if options.trust {
        projects.trust_all();
    }
    let top = projects.project(&here).root.clone();
    projects.set_workspace_folders(vec![top]);

    let mut troubles = BTreeSet::new();
    let mut documents = Vec::new();
    if let Some(name) = &options.stdin_filename {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes)?;
        documents.push(Document::new(
            paths::normalize(&here.join(name)),
            lintmux_config::encoding::decode(bytes).text,
        ));
    } else {
        for start in if options.paths.is_empty() {
            vec![".".into()]
        } else {
            options.paths.clone()
        } {
            let walk = ignore::WalkBuilder::new(paths::normalize(&here.join(start)))
                .hidden(false)
                .filter_entry(|entry| entry.file_name() != ".git")
                .sort_by_file_name(Ord::cmp)
                .build();
            for entry in walk {
                let entry = entry?;
                if entry.path().is_file() {
                    let limit = projects
                        .project(entry.path().parent().unwrap_or(&here))
                        .config
                        .max_file_size();
                    documents.push(Document::read(entry.path(), limit)?);
                }
            }
        }
    }

    let mut count = 0;
    for document in documents {
        let plan = projects.plan_with(&document, "", &options.tools);
        let problems = plan
            .project
            .broken_files
            .iter()
            .cloned()
            .chain(plan.project.config.problems());
        troubles.extend(
            problems
                .filter(|problem| problem.is_error)
                .map(|problem| problem.to_string()),
        );
        troubles.extend(
            plan.skipped
                .iter()
                .filter(|skipped| {
                    skipped.reason.is_obstacle() && options.tools.contains(&skipped.tool.name)
                })
                .map(|skipped| format!("{} did not run: {}", skipped.tool.name, skipped.reason)),
        );
        let mut found = BTreeMap::new();
        for step in plan
            .linters()
            .filter(|step| options.tools.is_empty() || options.tools.contains(&step.tool.name))
        {
            match Linter::new(step.clone()).lint(&document).await {
                Ok(outcome) => drop(found.insert(step.tool.id(), (&step.tool, outcome.findings))),
                Err(failure) => drop(troubles.insert(format!("{} {failure}", step.tool.name))),
            }
        }
        let tools: Vec<_> = found
            .values()
            .map(|(tool, findings)| ToolFindings {
                tool,
                findings: findings.iter().collect(),
                is_current: true,
            })
            .collect();
        for finding in review(&plan, &document.text, &tools, None).shown {
            count += 1;
            print(
                &document,
                &finding,
                &paths::relative(&document.path, &here),
                options.format,
            )?;
        }
    }
    for trouble in &troubles {
        writeln!(io::stderr(), "lintmux: {trouble}")?;
    }
    Ok(ExitCode::from(if troubles.is_empty() {
        u8::from(count > 0)
    } else {
        crate::TROUBLE
    }))
}

fn print(document: &Document, finding: &Finding, name: &Path, format: Format) -> io::Result<()> {
    let place = |range: &std::ops::Range<usize>| {
        let [start, end] =
            [range.start, range.end].map(|offset| document.text.position(offset, Columns::Chars));
        [
            ("line", start.line),
            ("column", start.column),
            ("end_line", end.line),
            ("end_column", end.column),
        ]
        .map(|(key, index)| (key.to_owned(), json!(index + 1)))
    };
    let mut object =
        serde_json::Map::from_iter([("file".to_owned(), json!(name.to_string_lossy()))]);
    object.extend(place(&finding.range));
    let mut line = serde_json::Value::from(object);
    (line["severity"], line["tool"], line["rule"]) = (
        json!(finding.severity),
        json!(finding.tool.name),
        json!(finding.rule),
    );
    (line["message"], line["url"]) = (json!(finding.message), json!(finding.url));
    if !finding.fixes.is_empty() {
        let edit = |edit: &lintmux_engine::Edit| {
            serde_json::Map::from_iter(
                place(&edit.range)
                    .into_iter()
                    .chain([("text".to_owned(), json!(edit.text))]),
            )
        };
        line["fixes"] = finding.fixes.iter().map(|fix| json!({ "title": fix.title, "safe": fix.is_safe, "edits": fix.edits.iter().map(edit).collect::<Vec<_>>() })).collect();
    }
    match format {
        Format::Json => writeln!(io::stdout(), "{line}"),
        Format::Pretty => writeln!(
            io::stdout(),
            "{}:{}:{}: {}: {}",
            name.display(),
            line["line"],
            line["column"],
            finding.severity,
            finding.message
        ),
    }
}
