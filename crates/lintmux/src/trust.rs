//! `lintmux trust`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, ensure};
use lintmux_engine::{Projects, paths};

pub fn run(
    projects: &mut Projects,
    folder: Option<PathBuf>,
    revoke: bool,
) -> anyhow::Result<ExitCode> {
    let folder = std::path::absolute(folder.unwrap_or_else(|| ".".into()))
        .context("the current folder is gone")?;
    let folder = paths::normalize(&folder);
    ensure!(revoke || folder.is_dir(), "{} is not a folder", folder.display());
    let project = projects.project(&folder);
    let verdict = if revoke {
        let was_listed = projects.revoke(&folder)?;
        projects.forget();
        match (projects.project(&folder).is_trusted, was_listed) {
            (true, _) => "is still trusted, because `trusted` in your config matches it",
            (false, true) => "is no longer trusted",
            (false, false) => "was not trusted",
        }
    } else {
        projects.trust(&project)?;
        "is trusted, until the commands in its config change"
    };
    writeln!(io::stdout(), "{} {verdict}", project.root.display())?;
    Ok(ExitCode::SUCCESS)
}
