//! A tool's `ignore-files`. Most tools read theirs only from the working folder, so one at the
//! project's top would be lost below a nested config.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use ignore::gitignore::Gitignore;

use super::Step;

/// Reads each ignore file once.
#[derive(Debug, Default)]
pub struct IgnoreFiles(HashMap<PathBuf, Gitignore>);

impl IgnoreFiles {
    /// Whether an ignore file of the step's tool, in any folder above `file`, matches it.
    pub fn exclude(&mut self, step: &Step, file: &Path) -> bool {
        let names = step.tool.keys.ignore_files.as_deref().unwrap_or_default();
        for folder in file.ancestors().skip(1) {
            for name in names {
                let rules = self.0.entry(folder.join(name));
                let rules = rules.or_insert_with_key(|path| Gitignore::new(path).0);
                let inside = file.strip_prefix(folder).unwrap_or(file);
                if rules.matched_path_or_any_parents(inside, false).is_ignore() {
                    return true;
                }
            }
            if step.project.ends_at(folder) {
                break;
            }
        }
        false
    }
}
