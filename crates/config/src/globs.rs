//! Patterns over paths.

use std::path::Path;

use ignore::gitignore::{Gitignore, GitignoreBuilder};

/// Patterns as in `.gitignore`: one without a slash matches at any depth, a folder matches all
/// that it holds, and `!` takes a match back.
#[derive(Clone, Debug)]
pub struct Globs(Gitignore);

impl Globs {
    pub fn new(patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, String> {
        let mut builder = GitignoreBuilder::new("");
        builder.allow_unclosed_class(false);
        for pattern in patterns {
            let pattern = pattern.as_ref();
            let anchored = pattern.strip_prefix('.').filter(|rest| rest.starts_with('/'));
            builder
                .add_line(None, anchored.unwrap_or(pattern))
                .map_err(|error| error.to_string())?;
        }
        builder.build().map(Self).map_err(|error| error.to_string())
    }

    pub fn none() -> Self {
        Self(Gitignore::empty())
    }

    /// Like [`Globs::new`], but a pattern with a slash inside may start in any folder.
    pub fn anywhere(patterns: &[String]) -> Result<Self, String> {
        Self::new(patterns.iter().map(|pattern| {
            let (negation, glob) =
                pattern.strip_prefix('!').map_or(("", pattern.as_str()), |glob| ("!", glob));
            let is_anchored = ["/", "./", "**/"].iter().any(|start| glob.starts_with(start));
            format!("{negation}{}{glob}", if is_anchored { "" } else { "**/" })
        }))
    }

    /// Whether `file` matches, going by its path below `base`, or its whole path if it is elsewhere.
    pub fn matches(&self, file: &Path, base: &Path) -> bool {
        let whole = || file.ancestors().last().and_then(|root| file.strip_prefix(root).ok());
        let relative = file.strip_prefix(base).ok().filter(|path| !path.has_root()).or_else(whole);
        relative.is_some_and(|path| self.0.matched_path_or_any_parents(path, false).is_ignore())
    }
}
