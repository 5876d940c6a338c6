//! A file's outline, from a command whose lines errorformat reads.

use std::sync::Arc;

use lintmux_config::keys::ToolKeys;
use lintmux_errorformat::Entry;

use super::Answer;
use super::invoke::{Invocation, own_step};
use crate::output::Files;
use crate::text::Columns;
use crate::{Document, Failure, Plan, Position, Step};

#[derive(Debug)]
pub struct Symbol {
    pub name: String,
    /// In the tool's own word. Empty if it gave none.
    pub kind: String,
    pub offset: usize,
}

/// Those of every tool, or of ctags when no tool lists symbols.
pub async fn symbols(plan: &Plan, document: &Document) -> Answer<Vec<Symbol>> {
    let mut steps = plan.steps.clone();
    steps.retain(|step| step.tool.keys.symbol_command.is_some());
    if steps.is_empty() {
        steps.push(default_step(plan));
    }
    let mut answer = Answer::<Vec<Symbol>>::default();
    for step in steps {
        let found = list(&step, document).await;
        let found = answer.record(&step, None, found);
        answer.value.extend(found.into_iter().flatten());
    }
    answer
}

fn default_step(plan: &Plan) -> Arc<Step> {
    // ctags reads options from its working folder, and an option can make it write any file.
    let guard = if plan.project.is_trusted { "" } else { "--quiet --options=NONE" };
    let keys = ToolKeys {
        symbol_command: Some(format!("ctags {guard} -x \"--_xformat=-:%n:1:%K!%N\"")),
        install: Some("install Universal Ctags, or set `symbol-command`".to_owned()),
        ..ToolKeys::default()
    };
    own_step(plan, "ctags", keys)
}

async fn list(step: &Arc<Step>, document: &Document) -> Result<Vec<Symbol>, Failure> {
    let keys = &step.tool.keys;
    let reads_stdin = keys.symbol_stdin == Some(true);
    let invocation = Invocation::for_reading(step, document, reads_stdin).await?;
    let command = keys.symbol_command.as_deref().unwrap_or_default();
    let input = reads_stdin.then(|| document.text.as_str());
    let printed = invocation.printed(&invocation.run(command, input, |_| None).await?)?;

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
    let keys = &step.tool.keys;
    let (kind, name) = entry.text.split_once('!').unwrap_or(("", &entry.text));
    let line = i64::from(entry.lnum?) - 1 - i64::from(keys.lint_offset.unwrap_or(0));
    let position = Position {
        line: usize::try_from(line).unwrap_or(0),
        column: entry.col.unwrap_or(1).saturating_sub(1) as usize,
    };
    let unit = keys.lint_columns.unwrap_or(Columns::Chars);
    // VS Code drops the whole outline for one symbol without a name.
    (!name.trim().is_empty()).then(|| Symbol {
        name: name.trim().to_owned(),
        kind: kind.trim().to_owned(),
        offset: document.text.offset(position, unit),
    })
}
