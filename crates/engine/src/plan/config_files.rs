//! Finds the files that configure a tool.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::spec::FilePattern;
use lintmux_config::{Tool, Variant};

use super::site::Site;
use crate::locations;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConfigFile {
    /// The folder that it configures, which is not its own if it lies in `.config/`.
    pub folder: PathBuf,
    pub file: PathBuf,
    pub key: Option<String>,
}

impl Site<'_> {
    /// The nearest of `lint-config-files`, within the repository.
    pub fn nearest_config(&mut self, tool: &Tool) -> Option<ConfigFile> {
        self.folders_in_project()
            .into_iter()
            .find_map(|folder| self.match_in(folder, &tool.spec().detection.config_files))
    }

    pub fn outermost_config(&mut self, tool: &Tool) -> Option<ConfigFile> {
        self.folders_in_project()
            .into_iter()
            .rev()
            .find_map(|folder| self.match_in(folder, &tool.spec().detection.config_files))
    }

    /// Whether the tool has config here, and that makes it take a language besides its own.
    pub fn config_adds_language(&mut self, tool: &Tool, language: &str) -> bool {
        if self.nearest_config(tool).is_none() {
            return false;
        }
        let (files, condition) = (self.all_config_files(tool), tool.cues().condition_for(language));
        condition.is_some_and(|regex| {
            self.any_matches(&files, regex.as_str(), |text| regex.is_match(text).unwrap_or(false))
        })
    }

    /// The tool with the keys that its config `files` call for.
    pub fn variant<'t>(
        &mut self,
        tool: &'t Arc<Tool>,
        files: &[PathBuf],
        more_arguments: &[String],
    ) -> &'t Arc<Tool> {
        let arguments = [more_arguments, &tool.spec().process.arguments].concat();
        let mut is_called_for = |variant: &Variant| {
            self.any_matches(files, variant.condition(), |text| variant.matches(text))
                || arguments.iter().any(|argument| variant.matches(argument))
        };
        let (mut chosen, mut candidates) = (tool, &tool.variants[..]);
        while let Some(variant) = candidates.iter().find(|variant| is_called_for(variant)) {
            (chosen, candidates) = (&variant.tool, variant.later());
        }
        chosen
    }

    /// Every file that the tool might read for its settings, however far up.
    pub fn all_config_files(&mut self, tool: &Tool) -> Vec<PathBuf> {
        let detection = &tool.spec().detection;
        let mut files = Vec::new();
        for FilePattern { glob: pattern, .. } in
            detection.config_files.iter().chain(&detection.extra_config_files)
        {
            match locations::expand_home(pattern) {
                fixed if fixed.is_absolute() => match (fixed.parent(), fixed.file_name()) {
                    (Some(folder), Some(name)) => {
                        files.extend(self.disk.find(folder, &name.to_string_lossy()))
                    }
                    _ => continue,
                },
                _ => {
                    files.extend(self.folders().flat_map(|folder| self.disk.find(folder, pattern)))
                }
            }
        }
        files.sort();
        files.dedup();
        files
    }

    /// `test` is given each file's name, a newline and its text. `question` stands for the test.
    pub fn any_matches(
        &mut self,
        files: &[PathBuf],
        question: &str,
        test: impl Fn(&str) -> bool,
    ) -> bool {
        files.iter().any(|file| {
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            self.disk.ask(file, question, |text| test(&format!("{name}\n{text}")))
        })
    }

    /// The first of `patterns` that `folder` holds.
    pub fn match_in(&mut self, folder: &Path, patterns: &[FilePattern]) -> Option<ConfigFile> {
        patterns.iter().find_map(|FilePattern { glob, key }| {
            let file = self.disk.find(folder, glob).into_iter().find(|file| {
                key.as_ref()
                    .is_none_or(|key| self.disk.ask(file, key, |text| has_key(file, text, key)))
            })?;
            Some(ConfigFile { folder: folder.to_owned(), file, key: key.clone() })
        })
    }
}

/// A file that is being edited may not parse, so a section's header is always enough.
fn has_key(file: &Path, text: &str, key: &str) -> bool {
    let is_header = |line: &str| {
        let section =
            line.trim_start().strip_prefix('[').map(|rest| rest.trim_start_matches(['[', ' ']));
        section
            .and_then(|section| section.strip_prefix(key))
            .is_some_and(|rest| rest.starts_with([']', '.', ':', ' ']))
    };
    if !key.split('.').all(|part| text.contains(part)) {
        return false;
    }
    match file.extension().and_then(|extension| extension.to_str()) {
        Some("json") => serde_json::from_str::<serde_json::Value>(text).is_ok_and(|json| {
            key.split('.').try_fold(&json, |value, part| value.get(part)).is_some()
        }),
        Some("toml") if !text.lines().any(is_header) => {
            toml::de::DeTable::parse(text).is_ok_and(|table| {
                let top = toml::de::DeValue::Table(table.into_inner());
                key.split('.')
                    .try_fold(&top, |value, part| value.get(part).map(|inner| inner.get_ref()))
                    .is_some()
            })
        }
        _ => text.lines().any(is_header),
    }
}
