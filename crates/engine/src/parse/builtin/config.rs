//! The mistakes in one of lintmux's own config files, as it is being typed.

use std::sync::Arc;

use lintmux_config::keys::{Columns, Severity};
use lintmux_config::{Config, Layer, Owner, Problem};

use super::mark::Mark;
use super::syntax::yaml_token_at;
use crate::{Document, Position, Project};

pub fn check(document: &Document, project: &Project, owner: Owner) -> Vec<Mark> {
    let problems = match Layer::parse(&document.text, &document.path, owner) {
        Err(problem) => vec![problem],
        Ok(layer) => {
            // A project's file may name the tools of the layers below it.
            let is_below = |other: &&Arc<Layer>| {
                owner == Owner::Project && other.file.as_ref() != Some(&document.path)
            };
            let below = project.config.layers().iter().filter(is_below).cloned();
            Config::build(below.chain([Arc::new(layer)]).collect()).problems()
        }
    };
    let source = document.path.display().to_string();
    let mark = |problem: Problem| {
        let index = |number: u32| number.saturating_sub(1) as usize;
        let position =
            Position { line: index(problem.origin.line), column: index(problem.origin.column) };
        Mark {
            range: yaml_token_at(&document.text, document.text.offset(position, Columns::Chars)),
            severity: if problem.is_error { Severity::Error } else { Severity::Warning },
            rule: "config",
            message: problem.message,
        }
    };
    problems.into_iter().filter(|problem| *problem.origin.source == source).map(mark).collect()
}
