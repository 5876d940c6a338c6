//! The commands that only print what lintmux knows: `-d`, `tools` and `schema`.

use std::io::{self, Write};
use std::process::ExitCode;

use lintmux_config::{presets, schema};
use lintmux_engine::Projects;

pub fn dump(projects: &mut Projects) -> anyhow::Result<ExitCode> {
    let (config, broken) = projects.user_config();
    if let Some(problem) = broken.into_iter().next() {
        return Err(problem.into());
    }
    io::stdout().write_all(config.to_yaml().as_bytes())?;
    let problems = config.problems();
    for problem in &problems {
        writeln!(io::stderr(), "lintmux: {problem}")?;
    }
    Ok(if problems.iter().any(|problem| problem.is_error) {
        crate::exit::TROUBLE.into()
    } else {
        ExitCode::SUCCESS
    })
}

pub fn tools(name: Option<&str>) -> anyhow::Result<ExitCode> {
    let mut out = io::stdout().lock();
    if let Some(name) = name {
        let preset = presets::find(name).ok_or_else(|| {
            anyhow::anyhow!("no preset is named `{name}`{}", presets::suggest(name))
        })?;
        out.write_all(preset.yaml.as_bytes())?;
        return Ok(ExitCode::SUCCESS);
    }
    let width = presets::all().iter().map(|preset| preset.name.len()).max().unwrap_or(0);
    for preset in presets::all() {
        let tool = preset.tool()?;
        let detection = &tool.spec().detection;
        let languages = detection.languages.join(", ").replace('=', "any language");
        writeln!(
            out,
            "{:width$}  {} ({languages})",
            preset.name,
            detection.description.as_deref().unwrap_or_default()
        )?;
    }
    Ok(ExitCode::SUCCESS)
}

pub fn schema(as_markdown: bool) -> anyhow::Result<ExitCode> {
    io::stdout()
        .write_all(if as_markdown { schema::markdown() } else { schema::json() }.as_bytes())?;
    Ok(ExitCode::SUCCESS)
}
