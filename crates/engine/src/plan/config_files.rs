//! Finds the files that configure a tool.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::spec::FilePattern;
use lintmux_config::{Tool, Variant};

use super::locate::Site;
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
        let patterns = &tool.spec().detection.config_files;
        for folder in self.folders() {
            for FilePattern { glob, key } in patterns {
                let mut files = self.disk.find(folder, glob).into_iter();
                if let Some(file) = files.find(|file| {
                    key.as_ref()
                        .is_none_or(|key| self.disk.ask(file, key, |text| has_key(file, text, key)))
                }) {
                    return Some(ConfigFile { folder: folder.to_owned(), file, key: key.clone() });
                }
            }
            if self.project.ends_at(folder) {
                break;
            }
        }
        None
    }

    /// The tool with the keys that its config `files` call for.
    pub fn variant<'t>(&mut self, tool: &'t Arc<Tool>, files: &[PathBuf]) -> &'t Arc<Tool> {
        let mut is_called_for = |variant: &Variant| {
            let mut in_file = |file: &PathBuf| {
                let name = file.file_name().unwrap_or_default().to_string_lossy();
                self.disk.ask(file, variant.condition(), |text| {
                    variant.matches(&format!("{name}\n{text}"))
                })
            };
            files.iter().any(&mut in_file)
                || tool.spec().process.arguments.iter().any(|argument| variant.matches(argument))
        };
        tool.variants
            .iter()
            .find(|variant| is_called_for(variant))
            .map_or(tool, |variant| &variant.tool)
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
