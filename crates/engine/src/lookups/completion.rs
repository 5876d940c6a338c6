//! Completions from a command that prints one a line.

use crate::runner::{Invocation, Response};
use crate::{Document, Plan};
use lintmux_text::Columns;

/// The first tool that has any answers.
pub async fn complete(plan: &Plan, document: &Document, offset: usize) -> Response<Vec<String>> {
    let at = document.text.position(offset, Columns::Utf16);
    let position = format!("{}:{}", at.line, at.column);
    let mut response = Response::<Vec<String>>::default();
    for step in &plan.steps {
        let Some(command) = &step.spec().completion else {
            continue;
        };
        let placeholders =
            |name: &str| (name == "POSITION").then(|| vec![position.as_str().into()]);
        let printed = Invocation::ask(step, command, document, placeholders);
        let text = response.record(step, None, printed.await).unwrap_or_default();
        let items = text.lines().filter(|line| !line.trim().is_empty());
        response.value.extend(items.map(str::to_owned));
        if !response.value.is_empty() {
            break;
        }
    }
    response
}
