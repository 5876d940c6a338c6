//! Asks the installed Helix what it makes of a `languages.toml`, through `hx --health`.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, bail, ensure};
use lintmux_engine::{locations, paths, platform};

/// Some systems install it under its whole name.
const PROGRAMS: [&str; 2] = ["hx", "helix"];
const AT_ONCE: usize = 16;

#[derive(Debug)]
pub struct Helix {
    program: PathBuf,
    /// Stands in for the user's config and cache folders, and for a workspace with no config.
    folder: tempfile::TempDir,
}

/// Where Helix reads the user's languages from.
pub fn languages_file() -> PathBuf {
    let given = std::env::var_os(config_variable()).map(PathBuf::from);
    let folder = given.filter(|folder| folder.is_absolute());
    folder
        .unwrap_or_else(|| locations::expand_home("~/.config"))
        .join("helix")
        .join("languages.toml")
}

impl Helix {
    pub fn find() -> anyhow::Result<Self> {
        let program = PROGRAMS.into_iter().find_map(paths::on_path).context(
            "neither `hx` nor `helix` is on PATH, and only Helix can say which servers it has",
        )?;
        let folder = tempfile::Builder::new().prefix("lintmux-setup-").tempdir()?;
        fs::create_dir(folder.path().join("helix"))?;
        fs::create_dir(folder.path().join(".helix"))?;
        Ok(Self { program, folder })
    }

    /// Makes `text` the config for the questions that follow.
    pub fn load(&self, text: &str) -> anyhow::Result<()> {
        Ok(fs::write(self.folder.path().join("helix").join("languages.toml"), text)?)
    }

    /// Its table of languages cuts long names short. But for a name that it does not know, it
    /// suggests all those with the same first letter.
    pub fn languages(&self) -> anyhow::Result<Vec<String>> {
        let reports =
            self.health(&Vec::from_iter(('a'..='z').map(|letter| format!("{letter}?"))))?;
        let lists = reports.iter().filter_map(|report| report.split_once("one of these: "));
        let names =
            lists.flat_map(|(_, list)| list.trim_end_matches([' ', '?', '\r', '\n']).split(", "));
        let mut names = Vec::from_iter(names.map(str::to_owned));
        ensure!(!names.is_empty(), "`{} --health` names no language", self.program.display());
        names.sort();
        Ok(names)
    }

    /// The names of each language's servers.
    pub fn servers(&self, languages: &[String]) -> anyhow::Result<Vec<Vec<String>>> {
        let read = |(report, language): (String, &String)| {
            let Some((_, list)) = report.split_once("Configured language servers:") else {
                bail!("for `{language}`, Helix says: {}", report.trim());
            };
            let rows = list.lines().skip(1).take_while(|line| line.starts_with(' '));
            let names = rows.filter_map(|row| row.trim_start().split_once(' ')?.1.split_once(": "));
            Ok(names.map(|(name, _)| name.to_owned()).collect())
        };
        self.health(languages)?.into_iter().zip(languages).map(read).collect()
    }

    fn health(&self, topics: &[String]) -> anyhow::Result<Vec<String>> {
        let start = |topic: &String| {
            Command::new(&self.program)
                .args(["--health", topic])
                .current_dir(self.folder.path())
                .env(config_variable(), self.folder.path())
                .env("XDG_CACHE_HOME", self.folder.path())
                .stdin(Stdio::null())
                .stdout(Stdio::piped())
                .stderr(Stdio::piped())
                .spawn()
        };
        let mut reports = Vec::new();
        for some in topics.chunks(AT_ONCE) {
            let started = Vec::from_iter(some.iter().map(start));
            let ended = Vec::from_iter(started.into_iter().map(|child| child?.wait_with_output()));
            for output in ended {
                let output =
                    output.with_context(|| format!("{} cannot be run", self.program.display()))?;
                let [report, complaint] = [&output.stdout, &output.stderr].map(|bytes| {
                    anstream::adapter::strip_str(&String::from_utf8_lossy(bytes)).to_string()
                });
                // It goes on with its own defaults after a mistake in the config.
                let is_well = output.status.success() && !complaint.contains("Error parsing");
                ensure!(is_well, "Helix says: {}", complaint.trim());
                reports.push(report);
            }
        }
        Ok(reports)
    }
}

fn config_variable() -> &'static str {
    platform::CONFIG_VARIABLE.unwrap_or("XDG_CONFIG_HOME")
}
