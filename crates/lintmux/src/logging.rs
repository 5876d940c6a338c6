//! Where the log goes, and how much. Flags win over config, and config can change while running.

use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Mutex, PoisonError};

use lintmux_config::keys::Settings;
use lintmux_engine::{command, locations};
use tracing::Level;
use tracing_subscriber::layer::{Layer, SubscriberExt};

use crate::arguments::Arguments;

const DEFAULT_LEVEL: u32 = 2;
const LEVELS: [Level; 6] =
    [Level::ERROR, Level::WARN, Level::INFO, Level::DEBUG, Level::DEBUG, Level::TRACE];
const OFF: u32 = u32::MAX;

static LEVEL: AtomicU32 = AtomicU32::new(OFF);
static FILE: Mutex<Option<(PathBuf, File)>> = Mutex::new(None);

pub struct Log {
    file: Option<String>,
    level: Option<u32>,
    is_quiet: bool,
}

struct Sink;

pub fn start(arguments: &Arguments) -> Log {
    let is_wanted = tracing_subscriber::filter::dynamic_filter_fn(|event, _| {
        let level = LEVEL.load(Ordering::Relaxed);
        level != OFF && *event.level() <= LEVELS[(level as usize).min(LEVELS.len() - 1)]
    });
    let layer = tracing_subscriber::fmt::layer()
        .with_writer(|| Sink)
        .with_target(false)
        .with_filter(is_wanted);
    let _ = tracing::subscriber::set_global_default(tracing_subscriber::registry().with(layer));
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        tracing::error!("{panic}");
        report(panic);
    }));

    let log = Log {
        file: arguments.logfile.clone(),
        level: arguments.loglevel,
        is_quiet: arguments.quiet,
    };
    // A bad path is reported when the settings are known, and there is someone to tell.
    log.apply(&Settings::default());
    log
}

impl Log {
    /// Gives a warning if the log file cannot be opened.
    pub fn apply(&self, settings: &Settings) -> Option<String> {
        let path = self
            .file
            .as_ref()
            .or(settings.log_file.as_ref())
            .filter(|path| !path.is_empty())
            .map(|path| expand(path));
        let mut current = FILE.lock().unwrap_or_else(PoisonError::into_inner);
        let mut warning = None;
        if current.as_ref().map(|(open, _)| open) != path.as_ref() {
            *current = path.and_then(|path| match open(&path) {
                Ok(file) => Some((path, file)),
                Err(error) => warning
                    .replace(format!("the log file {} cannot be opened: {error}", path.display()))
                    .and(None),
            });
        }
        let level = self.level.or(settings.log_level);
        let level = if current.is_some() {
            level.or(Some(DEFAULT_LEVEL))
        } else {
            level.filter(|_| !self.is_quiet)
        };
        LEVEL.store(level.map_or(OFF, |level| level.min(OFF - 1)), Ordering::Relaxed);
        warning
    }

    pub fn apply_or_warn(&self, settings: &Settings) {
        if let Some(warning) = self.apply(settings) {
            let _ = writeln!(io::stderr(), "lintmux: {warning}");
        }
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // A full disk must cost the log alone.
        let _ = match &mut *FILE.lock().unwrap_or_else(PoisonError::into_inner) {
            Some((_, file)) => file.write_all(bytes),
            None => io::stderr().write_all(bytes),
        };
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn open(path: &std::path::Path) -> io::Result<File> {
    let mut file = File::options().create(true).append(true).open(path)?;
    writeln!(file, "lintmux {}, process {}", env!("CARGO_PKG_VERSION"), std::process::id())?;
    Ok(file)
}

fn expand(path: &str) -> PathBuf {
    locations::expand_home(
        &command::expand_text(path, |name| Some(vec![std::env::var_os(name)?])).to_string_lossy(),
    )
}
