//! The checks that need no program.

mod config;
mod conflicts;
pub mod encoding;
mod mark;
mod syntax;

use lintmux_config::Owner;
use lintmux_config::keys::Builtin;
use mark::Mark;

use crate::{Document, Finding, Outcome, Step};

pub fn check(kind: Builtin, step: &Step, document: Document) -> Outcome {
    let marks = match kind {
        Builtin::Json => Some(syntax::json(&document))
            .filter(|marks| !marks.is_empty())
            .unwrap_or_else(|| notebook(&document)),
        Builtin::Yaml => syntax::yaml(&document.text),
        Builtin::Toml => syntax::toml(&document.text),
        Builtin::ConflictMarkers => conflicts::find(&document.text),
        Builtin::UserConfig => config::check(&document, &step.project, Owner::User),
        Builtin::ProjectConfig => config::check(&document, &step.project, Owner::Project),
    };
    let finding = |mark: Mark| {
        let severity = step.spec().output.severity.unwrap_or(mark.severity);
        Finding::new(step.tool.clone(), mark.range, severity, Some(mark.rule), mark.message)
    };
    Outcome { findings: marks.into_iter().map(finding).collect(), ..Outcome::clean(document) }
}

fn notebook(document: &Document) -> Vec<Mark> {
    let is_one = document.path.extension().is_some_and(|extension| extension == "ipynb");
    let mistake = is_one.then(|| crate::embedded::notebook::mistake(&document.text)).flatten();
    Vec::from_iter(
        mistake.map(|cause| Mark::error(0..0, "syntax", format!("this is no notebook: {cause}"))),
    )
}
