//! Tells when a tool has failed because its program is too old.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::PathBuf;

use tokio::sync::Mutex;

use super::launch::{Launch, Subject, program_words};
use super::process::{Limits, Process};
use crate::{Failure, Stamp, Step};

/// By program and working folder: the program as it was when it was asked, and its version.
type Versions = BTreeMap<(PathBuf, PathBuf), (Option<Stamp>, Option<String>)>;

static KNOWN: Mutex<Versions> = Mutex::const_new(BTreeMap::new());

/// `failure`, with the version that is needed if the program is older than `min-version`.
pub async fn explain(step: &Step, mut failure: Failure) -> Failure {
    if let Failure::Exited { words, .. } | Failure::Unreadable { words, .. } = &mut failure
        && let Some(needed) = &step.spec().detection.min_version
        && let Some(found) = version(step).await.filter(|found| parts(found) < parts(needed))
    {
        *words = format!("this is version {found}, and {needed} or later is needed\n{words}");
    }
    failure
}

/// What the program printed when it was asked for its version.
pub async fn ask(step: &Step, subject: &Subject, program: OsString) -> Option<String> {
    let detection = Some(&step.spec().detection).filter(|detection| detection.tells_version)?;
    let arguments = detection.version_arguments.iter().map(OsString::from);
    let words =
        Vec::from_iter(program_words(step).unwrap_or(vec![program]).into_iter().chain(arguments));
    let fill = |name: &str| (name == "WORDS").then(|| words.clone());
    let process =
        Process::start(&Launch::new(step, "${WORDS}", subject, fill).ok()?, false).ok()?;
    let output = process.finish(&[], Limits::starting_now(step)).await.ok()?;
    Some(String::from_utf8_lossy(&[output.stdout, output.stderr].join(&b'\n')).into_owned())
}

async fn version(step: &Step) -> Option<String> {
    let program = step.program.as_ref()?;
    let (key, stamp) = ((program.clone(), step.root.clone()), Stamp::of(program));
    let mut known = KNOWN.lock().await;
    if let Some((_, version)) = known.get(&key).filter(|(then, _)| *then == stamp) {
        return version.clone();
    }
    let said = ask(step, &Subject::real(step, &step.root), program.into()).await?;
    let version = number_in(&said);
    known.insert(key, (stamp, version.map(str::to_owned)));
    version.map(str::to_owned)
}

/// The first version number in `text`.
pub fn number_in(text: &str) -> Option<&str> {
    let words = text.split(|c: char| !c.is_ascii_digit() && c != '.');
    words.map(|word| word.trim_matches('.')).find(|word| word.contains('.'))
}

/// Without the zeros at its end, so that 9 and 9.0 are equal.
fn parts(version: &str) -> Vec<u64> {
    let mut parts = Vec::from_iter(version.split('.').map_while(|part| part.parse().ok()));
    while parts.pop_if(|last| *last == 0).is_some() {}
    parts
}
