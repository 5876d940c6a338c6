//! One formatter on one text, with the checks that keep a report from taking the text's place.

use std::sync::Arc;

use lintmux_config::spec::FormatSpec;

use super::options::FormatOptions;
use crate::actions::rewritten;
use crate::runner::{Copied, Invocation};
use crate::{Document, Failure, Step};

const IN_PLACE_ADVICE: &str = "it rewrote its file instead, which needs `format-inplace: true`";
const IF_IN_PLACE_ADVICE: &str = "If it rewrites its file, it needs `format-inplace: true`";

/// The whole new text. `ranged` is `options` with the range, if there is one.
pub async fn formatted(
    step: &Arc<Step>,
    format: &FormatSpec,
    document: &Document,
    [options, ranged]: [&FormatOptions; 2],
) -> Result<String, Failure> {
    let formatted = run(step, format, document, ranged).await?;
    refuse_chatter(step, format, document, &formatted, options).await?;
    Ok(formatted)
}

async fn run(
    step: &Arc<Step>,
    format: &FormatSpec,
    document: &Document,
    options: &FormatOptions,
) -> Result<String, Failure> {
    step.check_size(document)?;
    // Any formatter that is handed a file may write to it, whatever its config says.
    let (old, has_copy) =
        (document.text.as_str(), format.is_in_place || !format.command.reads_stdin);
    let invocation = match has_copy {
        true => Invocation::on_copies(step, vec![document.clone()], Copied::Nothing).await?,
        false => Invocation::on_files(step, [&*document.path]),
    };
    let run = invocation.run(&format.command, old, |name| options.placeholder(name)).await?;
    let (has_failed, stdout) = (run.output.code != 0, &run.output.stdout[..]);
    // Output that is the text itself may hold any words.
    let said =
        [&run.output.stderr[..], if has_failed || format.is_in_place { stdout } else { &[] }];
    let said = String::from_utf8_lossy(&said.concat()).into_owned();
    if step.tool.cues().declines(&said) {
        return Ok(old.to_owned());
    }
    let copy = has_copy.then(|| rewritten::from_copy(step, &invocation.subjects[0].file));
    let result = match &copy {
        Some(Ok(copy)) if format.is_in_place => copy.as_bytes(),
        _ => stdout,
    };
    let is_emptied = result.trim_ascii().is_empty() && !old.trim().is_empty();
    let is_expected = format.exit_codes.contains(&run.output.code)
        && step.tool.cues().failure_in(&said).is_none();
    if has_failed && (is_emptied || !(format.ignores_exit_code || is_expected)) {
        return Err(run.exited());
    }
    let new = match copy {
        Some(Ok(_)) if format.is_in_place && is_emptied => {
            Err(run.unreadable("it left the file empty, so the text was kept"))
        }
        Some(copy) if format.is_in_place => copy,
        Some(Ok(copy)) if copy != old && is_a_report(stdout, old, &copy) => {
            Err(run.unreadable(IN_PLACE_ADVICE))
        }
        _ => rewritten::from_output(old, &run).map_err(|failure| match failure {
            Failure::Unreadable { cause, .. } if has_copy => {
                run.unreadable(format!("{cause}. {IF_IN_PLACE_ADVICE}"))
            }
            other => other,
        }),
    };
    Ok(run.with_real_paths(new?))
}

/// A config that is a program may print as it loads, into the same stream as the text.
async fn refuse_chatter(
    step: &Arc<Step>,
    format: &FormatSpec,
    document: &Document,
    formatted: &str,
    options: &FormatOptions,
) -> Result<(), Failure> {
    if format.is_in_place || !rewritten::may_have_chatter(&document.text, formatted) {
        return Ok(());
    }
    let again =
        run(step, format, &Document::new(document.path.clone(), formatted.to_owned()), options)
            .await;
    if again.is_ok_and(|again| !rewritten::has_grown(formatted, &again)) {
        return Ok(());
    }
    Err(Failure::Unreadable {
        cause: "it holds more than the text, so the text was kept".to_owned(),
        words: Failure::excerpt(formatted),
    })
}

/// Whether a formatter that changed its file printed "1 file reformatted" rather than the text.
fn is_a_report(stdout: &[u8], old: &str, rewritten: &str) -> bool {
    let ink = |text: &[u8]| text.iter().filter(|byte| !byte.is_ascii_whitespace()).count();
    let distance = |text: &[u8]| ink(text).abs_diff(ink(old.as_bytes()));
    distance(stdout) > distance(rewritten.as_bytes())
}
