//! The `lintmux` program: a language server, and the commands around it.

mod arguments;
mod check;
mod doctor;
mod errorformat;
mod escape;
mod exit;
mod formats;
mod inspect;
mod logging;
mod manual;
mod setup;
mod status_line;
mod trust;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::time::Duration;

use arguments::{Arguments, Command};
use lintmux_engine::Projects;
use lintmux_engine::runner::scratch;
use lintmux_server::SettingsHook;

fn main() -> ExitCode {
    match run(Arguments::from_command_line()) {
        Ok(code) => code,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "lintmux: {error:#}");
            ExitCode::from(exit::TROUBLE)
        }
    }
}

fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let log = logging::start(&arguments);
    let mut projects = Projects::new(arguments.config);
    match arguments.command {
        _ if arguments.dump => inspect::dump(&mut projects),
        None if !arguments.stdio && io::stdin().is_terminal() && io::stdout().is_terminal() => {
            manual::introduction()
        }
        None => on_runtime(async {
            let on_settings: SettingsHook = Box::new(move |settings| log.apply(settings));
            Ok(lintmux_server::serve_beside(projects, on_settings, arguments.beside).await?.into())
        }),
        Some(Command::Check(options)) => {
            log.apply_or_warn(&projects.user_config().0.settings);
            on_runtime(check::run(projects, options))
        }
        Some(Command::Format(options)) => {
            log.apply_or_warn(&projects.user_config().0.settings);
            on_runtime(check::format::run(projects, options))
        }
        Some(Command::Doctor { file, language, settings }) => {
            on_runtime(doctor::run(projects, file, language, settings))
        }
        Some(Command::Setup(options)) => setup::run(&mut projects, options),
        Some(Command::Completions { shell }) => manual::completions(shell),
        Some(Command::Man) => manual::man(),
        Some(Command::Tools { name }) => inspect::tools(name.as_deref()),
        Some(Command::Trust { folder, revoke }) => trust::run(&mut projects, folder, revoke),
        Some(Command::Errorformat { arguments }) => errorformat::run(arguments),
        Some(Command::Schema { markdown }) => inspect::schema(markdown),
    }
}

/// Runs `work`, and then ends every process and removes every temp file that it left.
fn on_runtime(work: impl Future<Output = anyhow::Result<ExitCode>>) -> anyhow::Result<ExitCode> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let result = runtime.block_on(work);
    // A write to an editor that has stopped reading would never end.
    runtime.shutdown_timeout(Duration::from_millis(200));
    scratch::remove();
    result
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.chain().any(|cause| {
        cause
            .downcast_ref::<io::Error>()
            .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
    })
}
