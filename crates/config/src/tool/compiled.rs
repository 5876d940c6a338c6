//! A tool's patterns, which are compiled once, when first needed.

use fancy_regex::{Regex, RegexBuilder};
use lintmux_errorformat::Errorformat;

use super::{Parser, Patterns, RulePattern, Tool, disabled};
use crate::keys::{Dialect, JqInput};
use crate::problem::suggestion;
use crate::spec::Cues;
use crate::{Globs, Problem};

/// With the column first, or `%m` would swallow it.
const DEFAULT_FORMATS: [&str; 2] = ["%f:%l:%c:%m", "%f:%l:%m"];

impl Tool {
    pub fn patterns(&self) -> Result<&Patterns, &Problem> {
        self.patterns.get_or_init(|| self.compile()).as_ref()
    }

    /// What reads the output of `symbol-command`.
    pub fn symbol_format(&self) -> Result<&Errorformat, &Problem> {
        let compile = || {
            let (key, patterns) = match &self.keys.symbol_formats {
                // efm-langserver long read symbols with `lint-formats`, and configs follow it.
                None if !self.is_linter() => ("lint-formats", &self.keys.lint_formats),
                own => ("symbol-formats", own),
            };
            self.compile_formats(key, patterns.clone().unwrap_or_default())
        };
        self.symbol_format.get_or_init(compile).as_ref()
    }

    /// It has none if one of them is wrong, which is the tool's [`Self::problem`].
    #[doc(hidden)]
    pub fn cues(&self) -> &Cues {
        static NONE: Cues = Cues::NONE;
        self.compile_cues().unwrap_or(&NONE)
    }

    fn compile_cues(&self) -> Result<&Cues, &Problem> {
        self.cues.get_or_init(|| Cues::new(&self.keys, |key, text| self.regex(key, text))).as_ref()
    }

    /// The mistake that disables the tool, if it has one. This compiles its patterns.
    pub fn problem(&self) -> Option<&Problem> {
        let keys = &self.keys;
        self.files()
            .err()
            .or_else(|| self.compile_cues().err())
            .or_else(|| self.suppress_mistake())
            .or_else(|| keys.lint_command.as_ref().and_then(|_| self.patterns().err()))
            .or_else(|| keys.symbol_command.as_ref().and_then(|_| self.symbol_format().err()))
    }

    fn suppress_mistake(&self) -> Option<&Problem> {
        let check = || {
            let cause = self.keys.conventions.as_ref()?.check().err()?;
            Some(self.mistake("suppress", 0, cause))
        };
        self.suppress_mistake.get_or_init(check).as_ref()
    }

    pub(super) fn files(&self) -> Result<Option<&Globs>, &Problem> {
        let compile = || {
            let globs = self.keys.files.as_deref().map(Globs::anywhere).transpose();
            globs.map_err(|cause| self.mistake("files", 0, cause))
        };
        self.files.get_or_init(compile).as_ref().map(Option::as_ref)
    }

    fn compile(&self) -> Result<Patterns, Problem> {
        let keys = &self.keys;
        let parser = if let Some(source) = &keys.lint_jq {
            let filter = lintmux_jq::Filter::compile(source)
                .map_err(|cause| self.mistake("lint-jq", 0, cause))?;
            let input = match keys.lint_jq_input {
                None | Some(JqInput::Json) => lintmux_jq::Input::Json,
                Some(JqInput::Lines) => lintmux_jq::Input::Lines,
                Some(JqInput::Text) => lintmux_jq::Input::Text,
            };
            Parser::Jq(filter, input)
        } else if let Some(format) = keys.lint_output {
            Parser::Standard(format)
        } else {
            Parser::Errorformat(self.errorformat()?)
        };
        let rule = self.regex("lint-rule-pattern", keys.lint_rule_pattern.as_deref())?;
        Ok(Patterns {
            parser,
            rule: rule.map(|regex| RulePattern { regex, prefers_line: self.borrows_rule_pattern }),
            token: self.regex("lint-token-pattern", keys.lint_token_pattern.as_deref())?,
        })
    }

    fn errorformat(&self) -> Result<Errorformat, Problem> {
        let mut patterns = self.keys.lint_formats.clone().unwrap_or_default();
        if let Some(name) = &self.keys.lint_format_name {
            let named = lintmux_errorformat::named(name).ok_or_else(|| {
                let nearest = suggestion(
                    name,
                    lintmux_errorformat::all_named().iter().map(|named| named.name),
                );
                self.mistake("lint-format-name", 0, format!("no format is named `{name}`{nearest}"))
            })?;
            patterns.extend(named.patterns.iter().map(ToString::to_string));
        }
        self.compile_formats("lint-formats", patterns)
    }

    fn compile_formats(
        &self,
        key: &str,
        mut patterns: Vec<String>,
    ) -> Result<Errorformat, Problem> {
        if patterns.is_empty() {
            patterns.extend(DEFAULT_FORMATS.map(str::to_owned));
        }
        let dialect = match self.keys.lint_dialect {
            None | Some(Dialect::Vim) => lintmux_errorformat::Dialect::Vim,
            Some(Dialect::Reviewdog) => lintmux_errorformat::Dialect::Reviewdog,
        };
        Errorformat::new(&patterns, dialect)
            .map_err(|error| self.mistake(key, error.pattern, &error))
    }

    fn regex(&self, key: &str, pattern: Option<&str>) -> Result<Option<Regex>, Problem> {
        let compile = |pattern| RegexBuilder::new(pattern).backtrack_limit(100_000).build();
        pattern.map(compile).transpose().map_err(|cause| self.mistake(key, 0, cause))
    }

    fn mistake(&self, key: &str, item: usize, cause: impl std::fmt::Display) -> Problem {
        let node = self.written.get(key).and_then(|value| value.items().nth(item));
        disabled(
            &self.name,
            node.map_or(&self.origin, |node| &node.origin).error(format!("`{key}`: {cause}")),
        )
    }
}
