//! Describes the word under the cursor.

use std::ops::Range;

use lintmux_config::keys::HoverType;

use super::Answer;
use super::invoke::Invocation;
use super::word::word_at;
use crate::{Document, Plan, fault};

#[derive(Debug)]
pub struct Hover {
    pub word: Range<usize>,
    pub text: String,
    pub is_markdown: bool,
}

/// The first tool that has something to say answers.
pub async fn hover(plan: &Plan, document: &Document, offset: usize) -> Answer<Option<Hover>> {
    let mut answer = Answer::default();
    for step in &plan.steps {
        let keys = &step.tool.keys;
        let extra = keys.hover_chars.as_deref().unwrap_or("_");
        let (Some(command), Some(range)) =
            (&keys.hover_command, word_at(&document.text, offset, extra))
        else {
            continue;
        };
        let word = &document.text[range.clone()];
        fault::point("request", word);
        let invocation = Invocation::on_real_file(step, document);
        let input = (keys.hover_stdin == Some(true)).then_some(word);
        let placeholders = |name: &str| (name == "INPUT").then(|| vec![word.into()]);
        let output = invocation.run(command, input, placeholders).await;
        let printed = output.and_then(|output| invocation.printed(&output));
        let text = answer.record(step, Some(word), printed).unwrap_or_default();
        if !text.trim().is_empty() {
            answer.value = Some(Hover {
                word: range,
                text: text.trim().to_owned(),
                is_markdown: keys.hover_type == Some(HoverType::Markdown),
            });
            break;
        }
    }
    answer
}
