//! The regexes that find signs in a tool's output, in its config, and in the text that it lints.

use fancy_regex::Regex;

use crate::keys::ToolKeys;
use crate::{Problem, language};

#[derive(Debug)]
pub struct Cues {
    format_skip: Option<Regex>,
    failure: Option<Regex>,
    own_files: Option<Regex>,
    imports: Option<Regex>,
    pub strict: Option<Regex>,
    languages: Vec<(String, Regex)>,
}

impl Cues {
    pub(crate) const NONE: Self = Self {
        format_skip: None,
        failure: None,
        own_files: None,
        imports: None,
        strict: None,
        languages: Vec::new(),
    };

    /// `compile` is given a key's name and its value.
    pub(crate) fn new(
        keys: &ToolKeys,
        compile: impl Fn(&str, Option<&str>) -> Result<Option<Regex>, Problem>,
    ) -> Result<Self, Problem> {
        let mut languages = Vec::new();
        for (language, pattern) in keys.languages_if_config.iter().flatten() {
            let regex = compile("languages-if-config", Some(pattern))?;
            languages.extend(regex.map(|regex| (language.clone(), regex)));
        }
        Ok(Self {
            format_skip: compile("format-skip-pattern", keys.format_skip_pattern.as_deref())?,
            failure: compile("lint-failure-pattern", keys.lint_failure_pattern.as_deref())?,
            own_files: compile("lint-own-files", keys.lint_own_files.as_deref())?,
            imports: compile("lint-imports", keys.lint_imports.as_deref())?,
            strict: compile("strict-if", keys.strict_if.as_deref())?,
            languages,
        })
    }

    /// Whether `words`, which the formatter printed, say that it declines the file.
    pub fn declines(&self, words: &str) -> bool {
        matches(&self.format_skip, words)
    }

    /// The linter's `output` from the first line that says that it has failed, if one does.
    pub fn failure_in<'a>(&self, output: &'a str) -> Option<&'a str> {
        let regex = self.failure.as_ref()?;
        let start = regex.find(output).ok()??.start();
        Some(&output[output[..start].rfind('\n').map_or(0, |end| end + 1)..])
    }

    pub fn can_tell_failure(&self) -> bool {
        self.failure.is_some()
    }

    /// Whether `config` says which files the tool lints.
    pub fn names_own_files(&self, config: &str) -> bool {
        matches(&self.own_files, config)
    }

    pub fn reads_other_files(&self) -> bool {
        self.imports.is_some()
    }

    /// The files and modules that `text` names. One that lies below another is joined to it by `/`.
    pub fn imports_of(&self, text: &str) -> Vec<String> {
        let mut names = Vec::new();
        let found = self.imports.iter().flat_map(|regex| regex.captures_iter(text));
        for groups in found.map_while(Result::ok) {
            let [outer, inner] = [1, 2].map(|group| groups.get(group).map_or("", |it| it.as_str()));
            let inner = inner.split(|c: char| c.is_whitespace() || ",()".contains(c));
            names.extend(
                inner.filter(|word| !word.is_empty()).map(|word| format!("{outer}/{word}")),
            );
            names.push(outer.to_owned());
        }
        names
    }

    /// What one of the tool's config files must match for it to take the language `id`.
    pub fn condition_for(&self, id: &str) -> Option<&Regex> {
        let found = self.languages.iter().find(|(name, _)| language::is_part(name, id));
        found.map(|(_, regex)| regex)
    }
}

fn matches(regex: &Option<Regex>, text: &str) -> bool {
    regex.as_ref().is_some_and(|regex| regex.is_match(text).unwrap_or(false))
}
