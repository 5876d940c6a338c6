//! Finds the code that lies inside other text: a notebook's cells, and the blocks of a host.

mod dockerfile;
mod html;
mod json;
mod lines;
mod magics;
mod markdown;
pub mod notebook;
mod part;
mod scalar;
mod yaml;

use std::path::Path;

pub use lintmux_config::language::NOTEBOOK;
use lintmux_config::{Config, language};
pub use magics::is_given_by_kernel;
pub use part::Part;

type Finder = fn(&Path, &str) -> Vec<Part>;

/// The parts of a text in the language `host`, in order.
pub fn parts(config: &Config, host: &str, file: &Path, text: &str) -> Vec<Part> {
    finder(config, host).map(|find| find(file, text)).unwrap_or_default()
}

pub fn may_have_parts(config: &Config, host: &str) -> bool {
    finder(config, host).is_some()
}

/// Each once, sorted.
pub fn languages(config: &Config, host: &str, file: &Path, text: &str) -> Vec<&'static str> {
    let mut all = Vec::from_iter(parts(config, host, file, text).iter().map(|part| part.language));
    all.sort_unstable();
    all.dedup();
    all
}

fn finder(config: &Config, host: &str) -> Option<Finder> {
    if host == NOTEBOOK {
        return Some(|_, text| Vec::from_iter(notebook::program(text)));
    }
    let (host, listed) = (language::syntax(host), config.settings.embedded.as_ref()?);
    listed.iter().find(|id| language::canonical(id) == host)?;
    match host {
        "markdown" => Some(|_, text| markdown::parts(text)),
        "yaml" => Some(yaml::parts),
        "dockerfile" => Some(|_, text| dockerfile::parts(text)),
        "html" => Some(|_, text| html::parts(text)),
        _ => None,
    }
}
