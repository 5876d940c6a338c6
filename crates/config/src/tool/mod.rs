//! A tool whose keys have been checked.

mod compiled;
mod derived;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock};

use fancy_regex::Regex;
use lintmux_errorformat::Errorformat;

use crate::keys::{Dialect, OutputFormat, ToolKeys};
use crate::spec::{Cues, InnerSpec, LintInput, Reach, ResidentSpec, Spec};
use crate::tree::{Node, is_one_of, read, same_key};
use crate::{Adjustment, Globs, Origin, Problem, Variant, language};

const LAZY_KEYS: &[&str] = &[
    "files",
    "symbol-formats",
    "lint-jq",
    "lint-formats",
    "lint-format-name",
    "lint-rule-pattern",
    "lint-token-pattern",
    "lint-failure-pattern",
    "lint-imports",
    "lint-own-files",
    "languages-if-config",
    "strict-if",
    "format-skip-pattern",
    "suppress",
];

/// Equal for tools with the same name and keys, whichever layers they came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ToolId(u64);

#[derive(Debug, Default)]
pub struct Tool {
    pub name: String,
    /// The preset that the tool is based on, or whose program it runs.
    pub preset: Option<String>,
    #[deprecated(note = "the keys are compiled for use; ask the tool's methods")]
    pub keys: ToolKeys,
    pub origin: Origin,
    /// The rule pattern is a preset's, written for whole lines of the program's usual output.
    pub(crate) borrows_rule_pattern: bool,
    /// The values of `LAZY_KEYS` as written, to place their mistakes.
    written: Node,
    pub variants: Vec<Variant>,
    /// Its `lint-jq` is not a preset's.
    pub(crate) has_own_filter: bool,
    /// The program that its hand-written commands start.
    pub(crate) hosted_program: Option<String>,
    /// As in [`Adjustment`].
    syntax: Option<String>,
    /// Set if it stands for another tool's work on the code inside a host.
    inner: Option<(Arc<Self>, InnerSpec)>,
    /// Kept, so that each one's patterns are compiled once.
    adjusted: Mutex<Vec<(Adjustment, Arc<Self>)>>,
    id: OnceLock<ToolId>,
    spec: OnceLock<Spec>,
    files: OnceLock<Result<Option<Globs>, Problem>>,
    patterns: OnceLock<Result<Patterns, Problem>>,
    cues: OnceLock<Result<Cues, Problem>>,
    symbol_format: OnceLock<Result<Errorformat, Problem>>,
    suppress_mistake: OnceLock<Option<Problem>>,
}

/// What turns a linter's output into findings.
#[derive(Debug)]
pub struct Patterns {
    pub parser: Parser,
    pub rule: Option<RulePattern>,
    pub token: Option<Regex>,
}

#[derive(Debug)]
pub enum Parser {
    Errorformat(Errorformat),
    Jq(lintmux_jq::Filter, lintmux_jq::Input),
    Standard(OutputFormat),
}

#[derive(Debug)]
pub struct RulePattern {
    pub regex: Regex,
    /// Try the output line before the message, since a hand-written format may have cut the rule
    /// in two, as `%t%n` does.
    pub prefers_line: bool,
}

impl Tool {
    /// A tool that lintmux itself stands behind, and that no layer defines.
    pub fn own(name: &str, keys: ToolKeys) -> Self {
        Self { name: name.to_owned(), keys, ..Self::default() }
    }

    pub fn id(&self) -> ToolId {
        *self.id.get_or_init(|| {
            let mut hasher = DefaultHasher::new();
            self.definition().hash(&mut hasher);
            ToolId(hasher.finish())
        })
    }

    /// The syntax of the comments that may set its options. `None` if none can be set.
    #[doc(hidden)]
    pub fn syntax(&self) -> Option<&str> {
        self.syntax.as_deref()
    }

    /// The tool that [`Self::for_parts`] made this one of.
    #[doc(hidden)]
    pub fn inner(&self) -> Option<&(Arc<Self>, InnerSpec)> {
        self.inner.as_ref()
    }

    /// Whether one of its own commands has `flag` already.
    #[doc(hidden)]
    pub fn passes(&self, flag: &str) -> bool {
        let keys = &self.keys;
        let lines = [&keys.lint_command, &keys.lint_batch_command, &keys.format_command];
        let optional = keys.lint_optional_args.iter().flatten();
        let mut words =
            lines.into_iter().flatten().chain(optional).flat_map(|line| line.split_whitespace());
        words.any(|word| word.split('=').next() == Some(flag))
    }

    /// The name and every key, as text to hash.
    #[doc(hidden)]
    pub fn definition(&self) -> String {
        match &self.inner {
            Some((tool, spec)) => format!("{spec:?} {}", tool.definition()),
            None => serde_json::to_string(&(&self.name, &self.keys)).unwrap_or_default(),
        }
    }

    #[doc(hidden)]
    pub fn spec(&self) -> &Spec {
        self.spec.get_or_init(|| Spec::new(&self.keys))
    }

    /// What a diagnostic names as its source.
    pub fn source(&self) -> &str {
        self.keys.lint_source.as_deref().unwrap_or(&self.name)
    }

    /// All that a selector or `--tool` may call the tool.
    pub fn names(&self) -> [&str; 3] {
        [&self.name, self.source(), self.preset.as_deref().unwrap_or(&self.name)]
    }

    pub fn is_linter(&self) -> bool {
        self.keys.lint_command.is_some() || self.keys.lint_builtin.is_some()
    }

    pub fn is_formatter(&self) -> bool {
        self.keys.format_command.is_some()
    }

    /// Whether the tool has a fixer, or may report a safe fix. Only a filter can call one safe,
    /// and a preset's does so in its own text.
    #[doc(hidden)]
    pub fn can_fix(&self) -> bool {
        let may_be_safe = |filter: &String| self.has_own_filter || filter.contains("safe");
        self.spec().fix.fixer.is_some() || self.keys.lint_jq.as_ref().is_some_and(may_be_safe)
    }

    /// Whether `lint-formats` look like Go's regex syntax, and will be read as Vim's.
    #[doc(hidden)]
    pub fn seems_to_need_reviewdog_dialect(&self) -> bool {
        let is_like_go = |format: &String| format.contains("\\|") || format.contains("\\{");
        self.keys.lint_dialect != Some(Dialect::Reviewdog)
            && self.keys.lint_formats.iter().flatten().any(is_like_go)
    }

    /// Whether the tool's commands name their program as `${PROGRAM}`, for lintmux to find.
    pub fn needs_program(&self) -> bool {
        self.commands().any(|command| command.contains("${PROGRAM}"))
    }

    /// The names that `${PROGRAM}` may stand for, best first.
    pub fn programs(&self) -> impl Iterator<Item = &str> {
        let default = self.preset.as_ref().unwrap_or(&self.name);
        self.keys
            .programs
            .as_deref()
            .unwrap_or(std::slice::from_ref(default))
            .iter()
            .map(String::as_str)
    }

    #[doc(hidden)]
    pub fn turns_host_off(&self) -> bool {
        self.keys.resident.is_some() && self.spec().resident.is_none()
    }

    /// The names of the program that a host may stand in for.
    #[doc(hidden)]
    pub fn hosted_programs(&self) -> Vec<&str> {
        match self.hosted_program.as_deref().filter(|_| !self.needs_program()) {
            Some(program) => vec![program],
            None => self.programs().collect(),
        }
    }

    /// How to get the program that is started. Behind a launcher, that is not the tool's.
    #[doc(hidden)]
    pub fn install_advice(&self) -> Option<&str> {
        self.keys.install.as_deref().filter(|_| self.keys.launcher.is_none())
    }

    pub fn reads_stdin(&self) -> bool {
        self.keys.lint_stdin == Some(true)
    }

    pub fn lints_workspace(&self) -> bool {
        self.spec().lint.reach != Reach::File
    }

    /// Whether the tool cannot be shown unsaved text.
    pub fn reads_saved_files_only(&self) -> bool {
        self.spec().lint.input == LintInput::SavedFile
    }

    pub fn runs_on_edit(&self) -> bool {
        !self.reads_saved_files_only() && self.keys.lint_on_save != Some(true)
    }

    pub fn runs_on_open(&self) -> bool {
        self.keys.lint_after_open != Some(false)
    }

    /// Whether `files` allows `file`, which lies in the project at `base`.
    pub fn applies_to(&self, file: &Path, base: &Path) -> bool {
        self.files().is_ok_and(|globs| globs.is_none_or(|globs| globs.matches(file, base)))
    }

    /// Whether `languages` holds the language, or a part of a dotted id.
    #[doc(hidden)]
    pub fn is_for(&self, id: &str) -> bool {
        let is_it = |own: &String| own == "=" || language::is_part(own, id);
        self.keys.languages.iter().flatten().any(is_it)
    }

    pub(crate) fn new(
        name: &str,
        preset: Option<&str>,
        mut node: Node,
        warnings: &mut Vec<Problem>,
    ) -> Result<Self, Problem> {
        // efm-langserver's `-d` writes every unset key as "".
        node.retain(|pair| pair.value.text() != Some("") || same_key(&pair.key, "hover-chars"));
        let mut keys: ToolKeys =
            read::read(&node, warnings).map_err(|problem| disabled(name, problem))?;
        // An empty value is otherwise an unset one, but for these it says that there is none.
        for (key, list) in
            [("chosen-by", &mut keys.chosen_by), ("version-args", &mut keys.version_args)]
        {
            if node.names(key) {
                list.get_or_insert_default();
            }
        }
        keys.suppress = keys.conventions.clone().map(Into::into);
        if let Err(cause) = ResidentSpec::new(&keys) {
            let origin = &node.get("resident").unwrap_or(&node).origin;
            warnings.push(origin.warning(format!("`resident` {cause}")));
        }
        let variants = Variant::all(name, preset, &node, keys.combine_variants == Some(true))
            .map_err(|problem| disabled(name, problem))?;
        node.retain(|pair| is_one_of(&pair.key, LAZY_KEYS));
        Ok(Self {
            name: name.to_owned(),
            preset: preset.map(str::to_owned),
            keys,
            origin: node.origin.clone(),
            written: node,
            variants,
            ..Self::default()
        })
    }

    pub(crate) fn commands(&self) -> impl Iterator<Item = &String> {
        let keys = &self.keys;
        [
            &keys.lint_command,
            &keys.fix_command,
            &keys.format_command,
            &keys.symbol_command,
            &keys.completion_command,
            &keys.hover_command,
        ]
        .into_iter()
        .flatten()
    }
}

fn disabled(name: &str, problem: Problem) -> Problem {
    Problem { message: format!("{} ({name} is disabled)", problem.message), ..problem }
}
