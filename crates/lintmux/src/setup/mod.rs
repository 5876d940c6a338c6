//! `lintmux setup`: adds lintmux to the config of an editor in which no few lines can.

mod helix;
mod languages_file;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::{Context, ensure};
use helix::Helix;
use languages_file::{LanguagesFile, SERVER, Table};
use lintmux_config::{Config, EVERY_LANGUAGE, Tool, language, presets};
use lintmux_engine::{Projects, actions, paths};
use lintmux_text::compare::unified_diff;

use crate::exit;
use crate::status_line::StatusLine;

#[derive(Debug, clap::Args)]
pub struct Options {
    /// The others need only a few lines of their own config: see docs/editors.md
    editor: Editor,
    /// The editor's names of the languages to add [default: all that have a linter]
    #[arg(value_name = "LANGUAGE", conflicts_with = "remove")]
    languages: Vec<String>,
    /// Print the change, and write nothing
    #[arg(long)]
    dry_run: bool,
    /// Take lintmux out again
    #[arg(long)]
    remove: bool,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Editor {
    Helix,
}

/// The servers that each language has, apart from lintmux.
type Lists = BTreeMap<String, Vec<String>>;

struct Change {
    new: LanguagesFile,
    summary: String,
    /// What the user should know or do.
    notes: Vec<String>,
    is_whole: bool,
}

pub fn run(projects: &mut Projects, options: Options) -> anyhow::Result<ExitCode> {
    let Editor::Helix = options.editor;
    let path = helix::languages_file();
    let name = path.display().to_string();
    let left_alone = || format!("{name} is left as it is");
    let text = match fs::read_to_string(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        text => Some(text.with_context(left_alone)?),
    };
    let old = LanguagesFile::new(text.clone().unwrap_or_default()).with_context(left_alone)?;
    let change = match options.remove {
        true => remove(&old),
        false => add(&old, options.languages, &projects.user_config().0),
    };
    let Change { new, summary, notes, is_whole } = change.with_context(left_alone)?;

    if new.text() == old.text() {
        writeln!(io::stdout(), "{name} needs no change: {summary}.")?;
    } else if options.dry_run {
        write!(io::stdout(), "{}", unified_diff("languages.toml", old.text(), new.text()))?;
        writeln!(io::stderr(), "Nothing was written to {name}.")?;
    } else {
        write(&path, text.as_deref(), new.text()).with_context(|| {
            format!("{name} cannot be written (--dry-run prints the change, to make by hand)")
        })?;
        writeln!(io::stdout(), "Changed {name}: {summary}. Restart Helix.")?;
    }
    notes.iter().try_for_each(|note| writeln!(io::stderr(), "{note}"))?;
    Ok(if is_whole { ExitCode::SUCCESS } else { exit::TROUBLE.into() })
}

fn remove(old: &LanguagesFile) -> anyhow::Result<Change> {
    let new = old.without_stamped_tables()?.without_entries()?;
    let note = "[language-server.lintmux] stays, since you wrote or edited it.";
    let notes = Vec::from_iter(new.defines_server().then(|| note.to_owned()));
    Ok(Change { new, summary: "no language has lintmux".to_owned(), notes, is_whole: true })
}

fn add(old: &LanguagesFile, named: Vec<String>, config: &Config) -> anyhow::Result<Change> {
    let (helix, own) = (Helix::find()?, old.without_stamped_tables()?);
    helix.load(own.text())?;
    let mut status = StatusLine::new();
    status.draw("Asking Helix for its servers");
    let is_wanted = |name: &String| named.is_empty() && has_linter(config, name);
    let earlier = old.stamped_languages();
    let needs_all = named.is_empty() || !earlier.is_empty();
    let known = if needs_all { helix.languages()? } else { Vec::new() };
    let kept = known.into_iter().filter(|name| is_wanted(name) || earlier.contains(name));
    let languages = Vec::from_iter(BTreeSet::from_iter(kept.chain(named.iter().cloned())));
    let others = |servers: Vec<String>| servers.into_iter().filter(|name| name != SERVER).collect();
    let servers = helix.servers(&languages)?.into_iter().map(others);
    let mut lists: Lists = languages.iter().cloned().zip(servers).collect();

    // Helix judges the result. Before 25.07 its report has programs in place of servers' names, and
    // a list that was made from those would lose servers.
    helix.load(with_lintmux(&own, &lists)?.text())?;
    let mut left_out = Vec::new();
    for (language, servers) in languages.iter().zip(helix.servers(&languages)?) {
        if !servers.iter().any(|name| name == SERVER) || others(servers) != lists[language] {
            lists.remove(language);
            left_out.push(language.as_str());
        }
    }
    let by_hand = format!(
        "this Helix does not say how to keep the servers of {}. Give each a `language-servers` \
         list of your own, and run this again",
        left_out.join(", ")
    );
    ensure!(!lists.is_empty(), by_hand);

    let new = with_lintmux(&own, &lists)?;
    let mut notes = Vec::from_iter((!left_out.is_empty()).then(|| format!("Left out: {by_hand}.")));
    let arguments = beside(&own, &lists);
    if !arguments.iter().all(|argument| new.server_has_argument(argument)) {
        notes.push(format!(
            "[language-server.lintmux] is your own. So that no finding shows twice, give it: args = {}",
            languages_file::array(&arguments)
        ));
    }
    let summary = match Vec::from_iter(lists.keys()).as_slice() {
        [only] => format!("{only} has lintmux"),
        all => format!("{} languages have lintmux", all.len()),
    };
    Ok(Change { new, summary, notes, is_whole: left_out.is_empty() })
}

fn with_lintmux(own: &LanguagesFile, lists: &Lists) -> anyhow::Result<LanguagesFile> {
    let (mut file, mut tables) = (own.clone(), Vec::new());
    if !own.defines_server() {
        tables.push(Table::server(&command()?, &beside(own, lists)));
    }
    for (language, servers) in lists {
        match own.has_list(language) {
            true => file = file.with_entry(language)?,
            false => tables.push(Table::language(language, servers)),
        }
    }
    file.with_tables(&tables).context("its inline tables cannot be added to")
}

/// Whether a preset or the user's config has a tool for this language, and not for all alike.
fn has_linter(config: &Config, name: &str) -> bool {
    let id = language::canonical(name);
    let listed = |id| config.tools_for(id).entries.len();
    let is_for_it = |tool: Arc<Tool>| {
        tool.is_linter() && tool.spec().detection.languages.iter().any(|other| other == id)
    };
    listed(name) > listed(EVERY_LANGUAGE)
        || presets::all().iter().any(|preset| preset.tool().is_ok_and(is_for_it))
}

/// The flags for the linters that Helix runs as servers of their own.
fn beside(own: &LanguagesFile, lists: &Lists) -> Vec<String> {
    let mut flags = Vec::new();
    for (language, servers) in lists {
        let is_linter = |server: &&String| {
            let tool = presets::find(server).and_then(|preset| preset.tool().ok());
            tool.is_some_and(|tool| tool.is_linter() && tool.is_for(language))
        };
        let shown = servers.iter().filter(is_linter).filter(|server| !own.mutes(language, server));
        flags.extend(shown.map(|server| format!("--beside={language}:{server}")));
    }
    flags
}

fn command() -> anyhow::Result<String> {
    if paths::on_path(SERVER).is_some() {
        return Ok(SERVER.to_owned());
    }
    let program = std::env::current_exe()?.into_os_string().into_string();
    program.ok().context("lintmux is not on PATH, and its own path is not Unicode")
}

fn write(path: &Path, old: Option<&str>, new: &str) -> io::Result<()> {
    if old.is_none() {
        path.parent().map(fs::create_dir_all).transpose()?;
        fs::File::create_new(path)?;
    }
    actions::replace_file(path, old.unwrap_or_default().as_bytes(), new.as_bytes())
}
