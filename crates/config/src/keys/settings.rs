//! The keys at the top of a config.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use super::{Auto, ByteSize, Command, Duration, Level, ToolKeys};

/// The keys at the top of a config file, or of the editor's settings.
#[skip_serializing_none]
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub struct Settings {
    /// The format's version, 1 or 2. Both are read alike, so it may be left out.
    pub version: Option<u32>,
    /// Tools by name. Under a preset's name, the keys go on top of that preset.
    #[serde(skip_serializing)]
    #[schemars(with = "Option<IndexMap<String, ToolKeys>>", !skip_serializing)]
    pub tools: Option<IgnoredAny>,
    /// The tools of each language: names, inline tools, `auto` for the detected presets, and
    /// `inherit` for the list so far. The language `=` is every language.
    #[serde(skip_serializing)]
    #[schemars(with = "Option<IndexMap<String, Vec<ListItem>>>", !skip_serializing)]
    pub languages: Option<IgnoredAny>,
    /// What a language without an entry gets: the project's tools and fitting guesses (`true`),
    /// only the `project`'s, the best `installed` ones whatever the project runs, or none (`false`).
    /// Default: `true`, unless the user's file or the editor's settings define `languages`.
    #[serde(default, deserialize_with = "is_on")]
    #[schemars(with = "Option<Auto>")]
    pub auto: Option<bool>,
    /// Languages by file name, as `glob: language`.
    pub filetypes: Option<IndexMap<String, String>>,
    /// Severities by selector: `RULE` or `TOOL:RULE`, with globs. The most exact selector wins.
    pub rules: Option<IndexMap<String, Level>>,
    /// `rules` for some files only.
    pub overrides: Option<Vec<Override>>,
    /// Files that are never linted, written as in `.gitignore`.
    pub exclude: Option<Vec<String>>,
    /// The languages whose files have the code inside them linted too: `markdown`, `yaml`,
    /// `dockerfile` and `html`. Default: none.
    pub embedded: Option<Vec<String>>,
    /// A git revision. Findings that it had already are hints in the editor, are never fixed in
    /// bulk, and are left out of `check`, as with `--new-since`.
    pub new_since: Option<String>,
    /// Lint files that have a generated-code header. Default: false.
    pub lint_generated: Option<bool>,
    /// A lintmux directive without a `-- reason` hides nothing, and is a warning. Default: false.
    pub require_reason: Option<bool>,
    /// In a `.lintmux.yaml`: ignore those in the folders above.
    pub root: Option<bool>,
    /// Globs of the folders whose projects are trusted. A project's own file cannot set it.
    pub trusted: Option<Vec<String>>,
    /// Globs that mark a tool's working folder, for tools whose own markers match nothing. A
    /// trailing `/` matches only a folder.
    pub root_markers: Option<Vec<String>>,
    /// How long to wait after the last edit, for tools that do not say. Default: adaptive.
    pub lint_debounce: Option<Duration>,
    /// How long a run may take, its filter included, for tools that do not say. Default: 60s.
    pub lint_timeout: Option<Duration>,
    /// Requests to format a document that come sooner than this after the last are not run.
    pub format_debounce: Option<Duration>,
    /// The largest file that is linted. Default: 10MiB.
    pub max_file_size: Option<ByteSize>,
    /// The most that one run may print. Default: 32MiB.
    pub max_output_size: Option<ByteSize>,
    /// The most memory that all resident hosts may hold together; 0 turns them off. Default: 1GiB.
    pub max_resident_memory: Option<ByteSize>,
    /// How long a resident host is kept without a run. Default: 15m.
    pub resident_timeout: Option<Duration>,
    /// The most findings shown for one tool and file; 0 is no limit. Default: 1000 in the editor,
    /// and no limit in `check`.
    pub max_findings: Option<u32>,
    /// Commands offered as code actions in every file.
    pub commands: Option<Vec<Command>>,
    /// Characters that start completion. Default: `.`.
    pub trigger_chars: Option<Vec<String>>,
    /// Answer go-to-definition from the nearest `tags` file. Default: on, where a workspace
    /// folder has one.
    pub provide_definition: Option<bool>,
    /// A file to append the log to. `~` and `${VAR}` are expanded. A project's file cannot set it.
    pub log_file: Option<String>,
    /// How much to log: 0 errors, 1 warnings, 2 runs, 3 and 4 details, 5 and up every message.
    pub log_level: Option<u32>,
    /// Declare formatting to the editor even if no tool formats yet.
    pub document_formatting: Option<bool>,
    /// Declare range formatting to the editor even if no tool formats a range yet.
    pub document_range_formatting: Option<bool>,
    /// Another name for `document-range-formatting`.
    pub range_formatting: Option<bool>,
    /// Declare hover to the editor even if no tool provides it yet.
    pub hover: Option<bool>,
    /// Declare document symbols to the editor even if no tool provides them yet.
    pub document_symbol: Option<bool>,
    /// Declare completion to the editor even if no tool provides it yet.
    pub completion: Option<bool>,
    /// Accepted for efm-langserver's sake. Code actions are always declared.
    pub code_action: Option<bool>,
}

/// An item of `overrides`.
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(default)]
pub struct Override {
    /// The files that it applies to, written as in `.gitignore`.
    pub files: Vec<String>,
    /// As the top-level `rules`, which these win over.
    pub rules: IndexMap<String, Level>,
}

#[derive(JsonSchema)]
#[schemars(untagged, inline, title = "name or tool")]
#[expect(dead_code, reason = "it describes the schema; the items are read one by one")]
enum ListItem {
    Name(String),
    Tool(Box<ToolKeys>),
}

/// Which of the ways it is on in, `Config::auto` tells.
fn is_on<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Option<bool>, D::Error> {
    Ok(Option::<Auto>::deserialize(deserializer)?.map(|auto| auto != Auto::Off))
}
