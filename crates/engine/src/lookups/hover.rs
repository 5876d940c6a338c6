//! Describes the word under the cursor.

use std::ops::Range;

use super::word::word_at;
use crate::runner::{Invocation, Response};
use crate::{Document, Plan, fault};

#[derive(Debug)]
pub struct Hover {
    pub word: Range<usize>,
    pub text: String,
    pub is_markdown: bool,
}

/// The first tool that has something to say answers.
pub async fn hover(plan: &Plan, document: &Document, offset: usize) -> Response<Option<Hover>> {
    let mut response = Response::default();
    for step in &plan.steps {
        let Some(hover) = &step.spec().hover else { continue };
        let Some(range) = word_at(&document.text, offset, &hover.word_characters) else { continue };
        let word = &document.text[range.clone()];
        fault::point("request", word);
        let invocation = Invocation::on_files(step, [&*document.path]);
        let placeholders = |name: &str| (name == "INPUT").then(|| vec![word.into()]);
        let printed =
            invocation.run(&hover.command, word, placeholders).await.and_then(|run| run.printed());
        let text = response.record(step, Some(word), printed).unwrap_or_default();
        if !text.trim().is_empty() {
            response.value = Some(Hover {
                word: range,
                text: text.trim().to_owned(),
                is_markdown: hover.is_markdown,
            });
            break;
        }
    }
    response
}
