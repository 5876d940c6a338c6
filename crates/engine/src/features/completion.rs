//! Completions from a command that prints one a line.

use super::Answer;
use super::invoke::Invocation;
use crate::text::Columns;
use crate::{Document, Plan};

/// The first tool that has any answers.
pub async fn complete(plan: &Plan, document: &Document, offset: usize) -> Answer<Vec<String>> {
    let at = document.text.position(offset, Columns::Utf16);
    let position = format!("{}:{}", at.line, at.column);
    let mut answer = Answer::<Vec<String>>::default();
    for step in &plan.steps {
        let Some(command) = &step.tool.keys.completion_command else {
            continue;
        };
        let reads_stdin = step.tool.keys.completion_stdin == Some(true);
        let printed = async {
            let invocation = Invocation::for_reading(step, document, reads_stdin).await?;
            let input = reads_stdin.then(|| document.text.as_str());
            let placeholders =
                |name: &str| (name == "POSITION").then(|| vec![position.as_str().into()]);
            invocation.printed(&invocation.run(command, input, placeholders).await?)
        };
        let text = answer.record(step, None, printed.await).unwrap_or_default();
        let items = text.lines().filter(|line| !line.trim().is_empty());
        answer.value.extend(items.map(str::to_owned));
        if !answer.value.is_empty() {
            break;
        }
    }
    answer
}
