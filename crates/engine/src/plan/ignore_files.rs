//! A tool's `ignore-files`. Most tools read theirs only from the working folder, so one at the
//! project's top would be lost below a nested config.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fancy_regex::Regex;
use lintmux_config::keys::ByteSize;
use lintmux_config::spec::FilePattern;
use lintmux_config::{Globs, yaml_list_at};
use toml::de::{DeTable, DeValue};

use super::site::Site;
use super::tools::Tools;
use super::{Skip, Skipped, Step};
use crate::Document;

/// Reads each ignore file once.
#[derive(Debug, Default)]
pub struct IgnoreFiles(HashMap<(PathBuf, FilePattern), Globs>);

impl IgnoreFiles {
    /// Whether an ignore file of the step's tool, in any folder above `file`, matches it.
    pub fn exclude(&mut self, step: &Step, file: &Path) -> bool {
        if step.spec().detection.ignore_files.is_empty() {
            return false;
        }
        for folder in file.ancestors().skip(1) {
            for name in &step.spec().detection.ignore_files {
                let rules = self.0.entry((folder.to_owned(), name.clone()));
                let rules = rules.or_insert_with(|| read(folder, name).unwrap_or_else(Globs::none));
                if rules.matches(file, folder) {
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

impl Site<'_> {
    /// Turns the steps of linters that ignore the file into skipped ones.
    pub fn skip_ignoring(&mut self, Tools { steps, skipped, .. }: &mut Tools) {
        let mut ignore_files = IgnoreFiles::default();
        let ignores = |step: &mut Arc<Step>| {
            let names = step.spec().detection.ignore_files.iter().filter(|_| step.tool.is_linter());
            let mut has_any = false;
            for FilePattern { glob: name, .. } in names {
                for folder in self.folders_in_project() {
                    // Each that is looked at is watched.
                    has_any |= self.disk.stamp(&folder.join(name)).is_some();
                }
            }
            has_any && ignore_files.exclude(step, self.file)
        };
        let skip = |step: Arc<Step>| Skipped { tool: step.tool.clone(), reason: Skip::OtherFiles };
        skipped.extend(steps.extract_if(.., ignores).map(skip));
    }
}

/// A pattern that cannot be read costs only itself.
fn read(folder: &Path, FilePattern { glob: name, key }: &FilePattern) -> Option<Globs> {
    let text = Document::read(&folder.join(name), ByteSize(4 << 20)).ok()?.text;
    let mut patterns: Vec<String> = match key {
        None => text.lines().map(str::to_owned).collect(),
        Some(key) if name.ends_with(".json") || name.ends_with(".jsonc") => {
            let string_or_comment =
                Regex::new(r#"("(?:[^"\\]|\\.)*")|//.*|(?s:/\*.*?\*/)"#).ok()?;
            yaml_list_at(&string_or_comment.replace_all(&text, "$1").replace('\t', " "), key)?
        }
        Some(key) if !name.ends_with(".toml") => yaml_list_at(&text, key)?,
        Some(key) => {
            let top = DeValue::Table(DeTable::parse(&text).ok()?.into_inner());
            let list =
                key.split('.').try_fold(&top, |value, part| Some(value.get(part)?.get_ref()))?;
            let items = list.as_array()?.iter().filter_map(|item| item.get_ref().as_str());
            items.map(str::to_owned).collect()
        }
    };
    patterns.retain(|pattern| Globs::new([pattern]).is_ok());
    Globs::new(patterns).ok()
}
