//! A file's outline, from a command whose lines errorformat reads.

use std::sync::Arc;

use lintmux_config::keys::ToolKeys;
use lintmux_errorformat::Entry;

use crate::parse::Files;
use crate::runner::{Invocation, Response};
use crate::{Document, Failure, Plan, Position, Step};
use lintmux_text::Columns;

#[derive(Debug)]
pub struct Symbol {
    pub name: String,
    /// In the tool's own word. Empty if it gave none.
    pub kind: String,
    pub offset: usize,
}

/// Those of every tool, or of ctags when no tool lists symbols.
pub async fn symbols(plan: &Plan, document: &Document) -> Response<Vec<Symbol>> {
    let mut steps = plan.steps.clone();
    steps.retain(|step| step.spec().symbols.is_some());
    if steps.is_empty() {
        steps.push(default_step(plan));
    }
    let mut response = Response::<Vec<Symbol>>::default();
    for step in steps {
        let found = list(&step, document).await;
        let found = response.record(&step, None, found);
        response.value.extend(found.into_iter().flatten());
    }
    response
}

fn default_step(plan: &Plan) -> Arc<Step> {
    // ctags reads options from its working folder, and an option can make it write any file.
    let guard = if plan.project.is_trusted { "" } else { "--quiet --options=NONE" };
    let keys = ToolKeys {
        symbol_command: Some(format!("ctags {guard} -x \"--_xformat=-:%n:1:%K!%N\"")),
        install: Some("install Universal Ctags, or set `symbol-command`".to_owned()),
        ..ToolKeys::default()
    };
    plan.own_step("ctags", keys)
}

async fn list(step: &Arc<Step>, document: &Document) -> Result<Vec<Symbol>, Failure> {
    let Some(command) = &step.spec().symbols else { return Ok(Vec::new()) };
    let printed = Invocation::ask(step, command, document, |_| None).await?;

    let (step, document) = (step.clone(), document.clone());
    let read = move || {
        let format = step.tool.symbol_format();
        let format = format.map_err(|problem| Failure::CannotStart(problem.to_string()))?;
        let entries = format.parse(&printed, &step.root).into_iter();
        let mut files = Files::new(&step, document.clone());
        Ok(entries
            .filter(|entry| files.linted(&entry.filename).is_some())
            .filter_map(|entry| symbol(&entry, &step, &document))
            .collect())
    };
    tokio::task::spawn_blocking(read).await?
}

fn symbol(entry: &Entry, step: &Step, document: &Document) -> Option<Symbol> {
    let spec = &step.spec().output;
    let (kind, name) = entry.text.split_once('!').unwrap_or(("", &entry.text));
    let line = i64::from(entry.lnum?) - 1 + spec.line_shift;
    let position = Position {
        line: usize::try_from(line).unwrap_or(0),
        column: entry.col.unwrap_or(1).saturating_sub(1) as usize,
    };
    let unit = spec.columns.unwrap_or(Columns::Chars);
    // VS Code drops the whole outline for one symbol without a name.
    (!name.trim().is_empty()).then(|| Symbol {
        name: name.trim().to_owned(),
        kind: kind.trim().to_owned(),
        offset: document.text.offset(position, unit),
    })
}
