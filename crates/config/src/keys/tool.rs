//! The keys of a tool. A preset is written in the same keys.

use indexmap::IndexMap;
use lintmux_suppress::{Conventions, Templates};
use lintmux_text::{Columns, LineEnds};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use super::{Duration, Env, OptionKeys, Severity};

/// The keys of a tool, under `tools` or inline under `languages`.
#[skip_serializing_none]
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(rename = "Tool")]
pub struct ToolKeys {
    /// Used in messages, selectors and a diagnostic's source. Default: the tool's key under
    /// `tools`, else `lint-source`, else its program.
    pub name: Option<String>,
    /// A preset to start from.
    #[serde(rename = "use")]
    pub base: Option<String>,
    /// Globs, one of which must match the end of the file's path within the project.
    pub files: Option<Vec<String>>,
    /// Environment variables for the tool's commands: a list of `KEY=value`, or a mapping. They
    /// join a preset's.
    pub env: Option<Env>,
    /// Names of variables to take out of the tool's environment.
    pub unset_env: Option<Vec<String>>,
    /// The tool's commands are written for `sh`, on Windows too. There one that needs a shell gets
    /// the `sh` on `PATH`, or else that of Git for Windows. Default: false.
    pub posix_shell: Option<bool>,
    /// The tool is a Node program that exits without waiting for its output, and so would lose what
    /// a pipe cannot hold. Its writes are made to block, through `NODE_OPTIONS`. Default: false.
    pub blocking_output: Option<bool>,
    /// Globs that mark the tool's working folder: the nearest folder above the file that holds a
    /// match. A trailing `/` matches only a folder.
    pub root_markers: Option<Vec<String>>,
    /// Skip the tool when no root marker matches. Default: false.
    pub require_marker: Option<bool>,

    /// The shell command that lints. ` ${INPUT}` is appended unless it is there already, or the
    /// tool has `lint-stdin` or `lint-workspace`.
    pub lint_command: Option<String>,
    /// Extra arguments. They take the place of `${ARGS}` in the command, or else are appended.
    pub lint_args: Option<Vec<String>>,
    /// Arguments that only some versions of the program know. They join `${ARGS}`, and are left
    /// out once a run has failed with words that name one.
    pub lint_optional_args: Option<Vec<String>>,
    /// Give `${INPUT}` and `${INPUTS}` relative to the working folder. Default: false.
    pub lint_relative_paths: Option<bool>,
    /// For a tool that reads its arguments as globs: how `${INPUT}` and `${INPUTS}` are escaped,
    /// as in `[[]id[]]` or `\[id\]`. Default: not at all.
    pub lint_glob_escape: Option<GlobEscape>,
    /// For `check`: a command that lints many files in one run, given as `${INPUTS}`.
    pub lint_batch_command: Option<String>,
    /// How many files are worth a process of their own. Default: 16.
    pub lint_batch_size: Option<u32>,
    /// For `check` on a folder: the tool is given the folder, and chooses its files itself. When
    /// only some are wanted, it still lints the `whole`, is given their `names`, or walks a `copy`.
    pub lint_walk: Option<WalkMode>,
    /// The command for `lint-walk`, in which `${INPUTS}` is the folder. Default: `lint-batch-command`.
    pub lint_walk_command: Option<String>,
    /// What a walk of the whole working folder is given, in place of `.`.
    pub lint_paths: Option<Vec<String>>,
    /// A regex, tried on the nearest config as `if-config` is. If it matches, that config names the
    /// files, so a walk of the whole working folder is given no folder.
    pub lint_own_files: Option<String>,
    /// The tool finds a nested config by itself. So it works from the outermost one's folder: in a
    /// `walk`, or `always`. Default: each config's folder is a project of its own.
    pub lint_nested_config: Option<NestedConfig>,
    /// For a tool that reads other files too: a regex whose first group finds a file or module that
    /// the text names, and whose second finds names below that. The editor lints again when they change.
    pub lint_imports: Option<String>,
    /// A check inside lintmux, in place of a command.
    pub lint_builtin: Option<Builtin>,
    /// Give the text on standard input. Default: false.
    pub lint_stdin: Option<bool>,
    /// Give unsaved text to a tool without `lint-stdin` as a temp copy. When false, the tool lints
    /// the saved file only. Default: true, but false behind a `launcher`.
    pub lint_tempfile: Option<bool>,
    /// Always run the tool in the mirror that holds a temp copy, because it may rewrite its file or
    /// make others. Default: false.
    pub lint_copy: Option<bool>,
    /// A variable such as `PYTHONPATH`. For a temp copy it starts with the mirror's folders for
    /// those above the file that it, or a `.pth` file, names. So a module is not seen twice.
    pub lint_search_path: Option<String>,
    /// Show the findings in other files too. Default: false.
    pub lint_workspace: Option<bool>,
    /// Run on open and save, but not on edits. Default: false.
    pub lint_on_save: Option<bool>,
    /// Run when a file is opened. Default: true.
    pub lint_after_open: Option<bool>,
    /// How long to wait after the last edit. Default: the top-level key, else adaptive.
    pub lint_debounce: Option<Duration>,
    /// How long a run may take, its filter included. Default: the top-level key, else 60s.
    pub lint_timeout: Option<Duration>,
    /// Start the next process before it is needed. Default: false.
    pub lint_prewarm: Option<bool>,
    /// In the editor, keep the program loaded in a host. `python` is for any console script. An
    /// adapter, `NAME.py` or `NAME.cjs`, is a preset's or a path. `false` is none, the default.
    #[schemars(extend("type" = ["string", "boolean"]))]
    pub resident: Option<String>,
    /// Findings depend on the text, the command and the tool's config files alone, so they can be
    /// kept. So can a formatter's word that a file is formatted. Default: false.
    pub lint_cache: Option<bool>,
    /// Whether findings count when the command exits with 0. Default: those that have a line do.
    pub lint_ignore_exit_code: Option<bool>,
    /// Exit codes besides 0 that are no failure when the tool prints text but no finding.
    pub lint_exit_codes: Option<Vec<i32>>,
    /// A regex for output that means a failure, whatever the exit code and the findings.
    pub lint_failure_pattern: Option<String>,
    /// Folders as the tool's output spells them, such as a container's, and the real ones, which
    /// may be relative to the working folder.
    pub lint_path_map: Option<IndexMap<String, String>>,

    /// The output that holds the findings. Default: `both` for errorformat; otherwise stdout, or
    /// stderr when stdout is empty.
    pub lint_stream: Option<Stream>,
    /// errorformat patterns, one an item. Default: `%f:%l:%c:%m` and `%f:%l:%m`.
    pub lint_formats: Option<Vec<String>>,
    /// A named errorformat, from `lintmux errorformat -list`. It is tried after `lint-formats`.
    pub lint_format_name: Option<String>,
    /// The dialect of `lint-formats`. Default: `vim`.
    pub lint_dialect: Option<Dialect>,
    /// A jq filter that turns the output into findings, in place of `lint-formats`.
    pub lint_jq: Option<String>,
    /// What the filter is given: each JSON value, each line as a string, or all the text as one
    /// string. Default: `json`.
    pub lint_jq_input: Option<JqInput>,
    /// A standard format that the tool prints, in place of a filter or patterns.
    pub lint_output: Option<OutputFormat>,
    /// What the tool counts columns in. `display` has tab stops of 8, and wide characters take 2.
    /// Default: `chars`; `utf16` for `lint-jq` and SARIF; `bytes` for rdjson.
    pub lint_columns: Option<Columns>,
    /// The tool counts a tab as reaching the next multiple of this. Default: 1; 8 for `display`.
    pub lint_tab_width: Option<u8>,
    /// What ends a line in the tool's positions: only a line feed, a lone carriage return too, or
    /// also U+2028 and U+2029. Default: `lf`, or `cr` in a text that has no line feed.
    pub lint_line_ends: Option<LineEnds>,
    /// Subtracted from each line number.
    pub lint_offset: Option<i32>,
    /// Added to each column.
    pub lint_offset_columns: Option<i32>,
    /// Maps the tool's own severities (`%t`) to E, W, I, N or H, or to a severity's name.
    pub lint_category_map: Option<IndexMap<String, String>>,
    /// The severity of findings that have no known one. Default: `error`.
    pub lint_severity: Option<Severity>,
    /// The diagnostic's source. Default: the tool's name.
    pub lint_source: Option<String>,
    /// Put `[prefix] ` before each message.
    pub prefix: Option<String>,
    /// A regex whose first group finds the rule in the message, or else in the output line.
    pub lint_rule_pattern: Option<String>,
    /// A link to the rule, with `${RULE}` or `${RULE_LOWER}`.
    pub lint_rule_url: Option<String>,
    /// For findings without a column: a regex whose first group finds, in the message, the text to
    /// mark on the line.
    pub lint_token_pattern: Option<String>,
    /// The most findings shown for one file; 0 is no limit. Default: the top-level key.
    pub max_findings: Option<u32>,
    /// The tool reads a notebook itself, and its filter gives each finding's `cell`. Default: false.
    pub lint_notebooks: Option<bool>,
    /// Rules that make no sense for code inside other text.
    pub quiet_rules: Option<QuietRules>,
    /// The tool's own suppression comments.
    #[serde(rename = "suppress")]
    pub conventions: Option<Conventions>,
    /// The part of `conventions` that earlier releases had. It is filled in when a tool is read.
    #[serde(skip)]
    pub suppress: Option<Templates>,
    /// The options that `lintmux: set` may set, by name. A `lint-workspace` tool can have none.
    pub options: Option<IndexMap<String, OptionKeys>>,
    /// For options that plain arguments cannot pass: a jq filter that makes the whole of `${ARGS}`
    /// for a set of values, and any file that those name.
    pub options_jq: Option<String>,
    /// A shell command whose output `options-jq` is given, such as the config for `${INPUT}`.
    pub options_command: Option<String>,

    /// The tool's own safe fix mode. It rewrites private copies of `${INPUT}`, or of many files as
    /// `${INPUTS}`. A `lint-workspace` tool that names neither gets a copy of its working folder.
    pub fix_command: Option<String>,
    /// Give the text to `fix-command` on standard input, and take its output. Default: false.
    pub fix_stdin: Option<bool>,
    /// Exit codes besides 0 that are no failure of `fix-command` or `list-command`.
    pub fix_exit_codes: Option<Vec<i32>>,
    /// More variables, as in `env`, for the runs that fixing does in a private copy.
    pub fix_env: Option<Env>,
    /// `complete`: the tool reports every change of its fixer as a safe fix. `independent`: it
    /// also applies, in one pass, all of those that do not touch each other.
    pub fix_reports: Option<FixReports>,
    /// Globs of the rules that mean broken code. A result of `fix-command` that has more of one,
    /// or of errors without a rule, is not used.
    pub fix_faults: Option<Vec<String>>,
    /// The shell command that prints the files that the tool takes from the folder `${INPUTS}`, one
    /// a line or as `FILE:LINE:…`. `check --fix` leaves the folder's other files alone.
    pub list_command: Option<String>,
    /// Run `list-command` only for files below a nested config, from the outer config's folder,
    /// because the tool keeps to the nearest config's excludes by itself. Default: false.
    pub list_nested: Option<bool>,
    /// The tool's ignore files, which are written as `.gitignore` is, or `FILE#KEY` for such a list
    /// in TOML, YAML or JSON. A file that one matches, in any folder above that file, is not linted,
    /// fixed or formatted.
    pub ignore_files: Option<Vec<String>>,

    /// The shell command that formats. A language's formatters run in order, each on the output of
    /// the last.
    pub format_command: Option<String>,
    /// For `lintmux format` and `check --project`: a command that formats the copies `${INPUTS}` in
    /// place. A file whose copy it leaves as it is needs no run of `format-command`.
    pub format_batch_command: Option<String>,
    /// Give the text to the formatter on standard input. Default: false.
    pub format_stdin: Option<bool>,
    /// The formatter rewrites the file that it is given, which is always a copy. Default: false.
    pub format_inplace: Option<bool>,
    /// The formatter can format a range. Default: false.
    pub format_can_range: Option<bool>,
    /// Use the formatter's output even when it exits with an error. Default: false.
    pub format_ignore_exit_code: Option<bool>,
    /// Other exit codes than 0 with which the formatter has done its work. It has not if it prints
    /// what `lint-failure-pattern` matches.
    pub format_exit_codes: Option<Vec<i32>>,
    /// A regex for the words with which the formatter declines a file. That is no failure.
    pub format_skip_pattern: Option<String>,
    /// The shell command that lists a file's symbols.
    pub symbol_command: Option<String>,
    /// Give the text to `symbol-command` on standard input. Default: false.
    pub symbol_stdin: Option<bool>,
    /// errorformat patterns for symbols, in which `%m` is `kind!name`.
    pub symbol_formats: Option<Vec<String>>,
    /// The shell command that prints completions, one a line. `${POSITION}` is `line:character`,
    /// counted from 0.
    pub completion_command: Option<String>,
    /// Give the text to `completion-command` on standard input. Default: false.
    pub completion_stdin: Option<bool>,
    /// The shell command that describes the word under the cursor, which is `${INPUT}`.
    pub hover_command: Option<String>,
    /// Give the word to `hover-command` on standard input. Default: false.
    pub hover_stdin: Option<bool>,
    /// What `hover-command` prints. Default: `plaintext`.
    pub hover_type: Option<HoverType>,
    /// Characters that are part of a word besides letters and digits. Default: `_`.
    pub hover_chars: Option<String>,
    /// Commands offered as code actions in the tool's languages.
    pub commands: Option<Vec<Command>>,

    /// One line about the tool, for `lintmux tools`.
    pub description: Option<String>,
    /// How to install the tool, shown when its program is missing.
    pub install: Option<String>,
    /// The languages that detection considers the tool for. `=` is every language.
    pub languages: Option<Vec<String>>,
    /// More languages, each with a regex that one of the tool's config files must match, as for
    /// `if-config`. In those the tool has no rivals.
    pub languages_if_config: Option<IndexMap<String, String>>,
    /// Names of the tool's program. The first one found is `${PROGRAM}`. Default: the preset's name.
    pub programs: Option<Vec<String>>,
    /// A command that starts the program, such as `direnv exec .`. `${PROGRAM}` is then that
    /// command and the program's name. Findings are not cached, and no temp copy is used unless
    /// `lint-tempfile` is true.
    pub launcher: Option<String>,
    /// Arguments that show the project's Python environment to a program from outside it.
    /// `${PYTHON}` is its interpreter, and the variable `LINTMUX_PACKAGES` holds its packages' folder.
    pub environment_args: Option<Vec<String>>,
    /// Other programs that must be found too.
    pub requires: Option<Vec<String>>,
    /// The arguments that make the program print its version, or an empty list if it has none. Default: `--version`.
    pub version_args: Option<Vec<String>>,
    /// The oldest version that the commands work with. A failure of an older one says so.
    pub min_version: Option<String>,
    /// The tool's config files, looked for from the file's folder upwards: a name or glob, or
    /// `FILE#KEY` for a dotted key in JSON or TOML or a section in INI. The nearest one detects
    /// the tool, and gives its working folder when no root marker does.
    pub lint_config_files: Option<Vec<String>>,
    /// Other files that change the tool's findings, but do not detect it. `~/` is the home folder.
    pub lint_extra_config_files: Option<Vec<String>>,
    /// Other keys for when the tool's own config calls for them. The first that matches is used.
    pub variants: Option<Vec<Variant>>,
    /// Use every variant that matches, each on top of those before it. Default: false.
    pub combine_variants: Option<bool>,
    /// Tools of one group are rivals in detection. Default: the language's general linters.
    pub group: Option<String>,
    /// With a rank, the tool is detected without a config file when no rival has one and no rival
    /// with a lower rank is installed.
    pub rank: Option<u32>,
    /// It judges style or policy. So it is guessed only in a project that has chosen no lint.
    /// Default: false.
    pub judges_style: Option<bool>,
    /// The files that show that a project has chosen the tool, where some of `lint-config-files`
    /// are there anyway. With only those, or with an empty list, it is a guess. Default: all of `lint-config-files`.
    pub chosen_by: Option<Vec<String>>,
    /// Tools without a preset that do its job: their config files, programs and hook ids. Its languages
    /// get no guess beside one.
    pub rivals: Option<Vec<String>>,
    /// Its pre-commit hooks and GitHub actions.
    pub hooks: Option<Vec<Hook>>,
    /// A project's command runs the tool only if one of these follows the program. `.` stands for none.
    pub subcommands: Option<Vec<String>>,
    /// Other commands with which a project runs the tool, such as `cargo fmt`. Nothing that follows
    /// one is taken over.
    pub other_commands: Option<Vec<String>>,
    /// Flags to take over from a project's command, besides the long ones that sound harmless. Each
    /// ends in a `=` for every value that it takes, or in `=*`. `--` takes over all that follows it,
    /// and `.` the paths, for a tool whose command names no file.
    pub import_args: Option<Vec<String>>,
    /// Flags never to take over, written in the same way. With `*`, no flag or path is.
    pub drop_args: Option<Vec<String>>,
    /// Flags with which a project's command is no lint, as with `--version`. With `*`, no command is.
    pub other_job_args: Option<Vec<String>>,
    /// Flags whose value is a file, a folder or a module to lint.
    pub path_args: Option<Vec<String>>,
    /// The lightest severity with which the tool fails by hand, for `auto: project`. Default: `hint`.
    pub fails_on: Option<Severity>,
    /// A regex, tried on its arguments as one line and as `if-config` is, for when warnings fail too.
    pub strict_if: Option<String>,
    /// The tool can run code from the project, so detection and project config need trust to run
    /// it. Default: false.
    pub loads_project_code: Option<bool>,
}

/// A tool's `quiet-rules`. Each is a list of selectors.
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(default, rename_all = "kebab-case")]
pub struct QuietRules {
    /// In a block, which is a fragment: it has no header, and uses what it does not define.
    pub blocks: Vec<String>,
    /// In a notebook's cells, which are joined into one program.
    pub notebooks: Vec<String>,
    /// On the first and the last line of code in a cell.
    pub cell_edges: Vec<String>,
}

/// An item of a tool's `variants`.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub struct Variant {
    /// A regex, tried on each of the tool's config files as its name, a newline and its text, and
    /// on its `lint-args`.
    pub if_config: String,
    /// Keys that go on top of the tool's.
    #[serde(default)]
    pub then: ToolKeys,
}

/// An item of a tool's `hooks`, with what holds where `.pre-commit-config.yaml` does not say.
#[skip_serializing_none]
#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub struct Hook {
    /// The hook's ids, or the action's `owner/name` in lower case.
    pub id: Vec<String>,
    /// A regex for its repository's address, where another tool's hook has the same id.
    pub repo: Option<String>,
    /// The arguments in its `entry`, which a project's `args` do not replace.
    pub entry_args: Option<Vec<String>>,
    /// Its `args`.
    pub args: Option<Vec<String>>,
    /// A regex for the paths of its files.
    pub files: Option<String>,
    /// The types of file, of which each file must have one.
    pub types_or: Option<Vec<String>>,
    /// It is given the files' names. Default: true.
    pub pass_filenames: Option<bool>,
}

macro_rules! choices {
    ($($name:ident { $($variant:ident),* })*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize, JsonSchema)]
        #[serde(rename_all = "kebab-case")]
        #[schemars(inline)]
        pub enum $name { $($variant),* }
    )*};
}

choices! {
    GlobEscape { Brackets, Backslash }
    Builtin { Json, Yaml, Toml, ConflictMarkers, UserConfig, ProjectConfig }
    Dialect { Vim, Reviewdog }
    FixReports { Complete, Independent }
    HoverType { Plaintext, Markdown }
    JqInput { Json, Lines, Text }
    NestedConfig { Walk, Always }
    OutputFormat { Sarif, Checkstyle, Rdjson }
    Stream { Stdout, Stderr, Both }
    WalkMode { Whole, Names, Copy }
}

/// An item of `commands`.
#[skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
pub struct Command {
    /// The code action's title. Default: the command.
    pub title: Option<String>,
    /// A shell command, or `:reload-config`.
    pub command: String,
    /// Arguments for the command, with placeholders.
    pub arguments: Option<Vec<String>>,
    /// Offer it only on these systems: `linux`, `darwin` or `windows`, separated by commas.
    pub os: Option<String>,
}
