//! One program inside a host.

use std::path::{Path, PathBuf};

use lintmux_config::language;
use lintmux_text::excerpt::Excerpt;

#[derive(Clone, Debug)]
pub struct Part {
    pub language: &'static str,
    pub excerpt: Excerpt,
    /// Where in the host it is introduced, as by a fence or a key.
    pub opener: usize,
}

impl Part {
    /// `None` if the language is unknown, or there is no code.
    pub(super) fn new(name: &str, excerpt: Excerpt, opener: usize) -> Option<Self> {
        let language = language::named(name).filter(|_| !excerpt.text.trim().is_empty())?;
        Some(Self { language, excerpt, opener })
    }

    /// The file that tools take a part of `host` for. It lies beside it, and so has its config.
    pub fn stand_in(host: &Path, language: &str, number: Option<usize>) -> PathBuf {
        let name = host.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let name = name.replace(|c: char| !c.is_alphanumeric(), "_");
        let number = number.map(|number| format!("_{number}")).unwrap_or_default();
        host.with_file_name(format!(
            "{name}{number}.{}",
            language::extension(language).unwrap_or("txt")
        ))
    }
}
