//! One host's process, and the messages to and from it.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, RwLock, Weak};
use std::time::{Instant, SystemTime};

use serde::Deserialize;
use serde_json::{Value, json};
use tempfile::TempDir;
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::process::{ChildStderr, ChildStdin, ChildStdout};
use tokio::sync::{mpsc, oneshot};

use super::loaded::Loaded;
use super::recipe::Recipe;
use crate::Step;
use crate::runner::process::{Output, Process};
use crate::runner::scratch::Scratch;

/// Far more than a list of all that a tool can load.
const MAX_LINE_BYTES: u64 = 16 << 20;
/// A host may notice only this much later that a run has printed too much.
const OUTPUT_SLACK: u64 = 32 << 20;

/// Dropping it ends its processes.
#[derive(Debug)]
pub struct Host {
    _process: Mutex<Process>,
    _folder: (TempDir, Arc<Scratch>),
    outbox: mpsc::UnboundedSender<Vec<u8>>,
    loaded: RwLock<Loaded>,
    state: Mutex<State>,
}

#[derive(Debug)]
pub struct State {
    pub is_ready: bool,
    /// It has ended, or has asked for no more runs.
    pub is_over: bool,
    pub memory: u64,
    pub started: Instant,
    pub last_heard: Instant,
    loaded_count: usize,
    last_number: u64,
    max_output: u64,
    waiting: HashMap<u64, oneshot::Sender<Answer>>,
}

#[derive(Debug)]
pub enum Answer {
    Done { output: Output, needs_verifying: bool },
    Declined(String),
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Message {
    ready: bool,
    done: Option<u64>,
    code: i32,
    stdout: u64,
    stderr: u64,
    declined: Option<String>,
    loaded: Vec<PathBuf>,
    probed: Vec<PathBuf>,
    memory: Option<u64>,
    verify: bool,
    retire: bool,
}

/// Cancels its run, unless that has been answered.
struct Pending<'a>(&'a Host, u64);

impl Host {
    pub fn start(recipe: &Recipe, step: &Step) -> Result<Arc<Self>, String> {
        let (since, mut loaded) = (SystemTime::now(), Loaded::default());
        loaded.add(recipe.first_dependencies(), Vec::new(), since);
        let unpack = || {
            let scratch = Scratch::get()?;
            let folder = tempfile::Builder::new().prefix("host").tempdir_in(scratch.path())?;
            std::io::Result::Ok((recipe.unpack(step, folder.path())?, (folder, scratch)))
        };
        let (launch, folder) = unpack().map_err(|error| error.to_string())?;
        let mut process = Process::start(&launch, true).map_err(|failure| failure.to_string())?;
        let (stdin, stdout, stderr) = process.take_pipes().ok_or("it has no pipes")?;
        let (outbox, unsent) = mpsc::unbounded_channel();
        let (is_ready, is_over, memory, loaded_count, last_number, max_output, waiting) =
            Default::default();
        let (started, last_heard) = (Instant::now(), Instant::now());
        let state = State {
            is_ready,
            is_over,
            memory,
            started,
            last_heard,
            loaded_count,
            last_number,
            max_output,
            waiting,
        };
        let host = Arc::new(Self {
            _process: Mutex::new(process),
            _folder: folder,
            outbox,
            loaded: RwLock::new(loaded),
            state: Mutex::new(state),
        });
        tokio::spawn(write(stdin, unsent));
        tokio::spawn(log(stderr, step.tool.name.clone()));
        let weak = Arc::downgrade(&host);
        tokio::spawn(async move {
            read(stdout, &weak, since).await;
            weak.upgrade().inspect(|host| host.abandon());
        });
        Ok(host)
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Lets every run that waits for it go on without it.
    pub fn abandon(&self) {
        let mut state = self.state();
        state.is_over = true;
        state.waiting.clear();
    }

    /// Grows whenever it has loaded more.
    pub fn loaded_count(&self) -> usize {
        self.state().loaded_count
    }

    /// It asks the disk about each of some thousand files.
    pub fn first_change(&self) -> Option<PathBuf> {
        self.loaded.read().unwrap_or_else(PoisonError::into_inner).first_change().cloned()
    }

    /// `None` if the host has ended. `run` is from [`Recipe::of`].
    pub async fn ask(&self, run: Value, input: &[u8], max_output: u64) -> Option<Answer> {
        let (sender, answer) = oneshot::channel();
        let number = self.send(run, input, max_output, Some(sender))?;
        let _pending = Pending(self, number);
        answer.await.ok()
    }

    /// A run whose answer nobody waits for.
    pub fn rehearse(&self, run: Value, input: &[u8], max_output: u64) {
        self.send(run, input, max_output, None);
    }

    fn send(
        &self,
        mut run: Value,
        input: &[u8],
        max_output: u64,
        waiting: Option<oneshot::Sender<Answer>>,
    ) -> Option<u64> {
        let mut state = Some(self.state()).filter(|state| !state.is_over)?;
        let number = state.last_number + 1;
        (state.last_number, state.max_output) = (number, state.max_output.max(max_output));
        state.waiting.extend(waiting.map(|sender| (number, sender)));
        (run["start"], run["max_output"]) = (number.into(), max_output.into());
        let lines = format!("{run}\n{}\n", json!({"input": number, "length": input.len()}));
        self.outbox.send([lines.as_bytes(), input].concat()).ok().map(|()| number)
    }
}

impl Drop for Pending<'_> {
    fn drop(&mut self) {
        if self.0.state().waiting.remove(&self.1).is_some() {
            let _ = self.0.outbox.send(format!("{}\n", json!({"cancel": self.1})).into_bytes());
        }
    }
}

/// A task of its own, so that a run that is dropped never leaves half a message.
async fn write(mut stdin: ChildStdin, mut unsent: mpsc::UnboundedReceiver<Vec<u8>>) {
    while let Some(bytes) = unsent.recv().await
        && stdin.write_all(&bytes).await.is_ok()
    {}
}

async fn log(mut stderr: ChildStderr, name: String) {
    let mut bytes = vec![0; 4096];
    while let Ok(count @ 1..) = stderr.read(&mut bytes).await {
        tracing::debug!("the host of {name}: {}", String::from_utf8_lossy(&bytes[..count]).trim());
    }
}

/// Returns when the host has ended, or has broken the protocol.
async fn read(stdout: ChildStdout, host: &Weak<Host>, mut since: SystemTime) -> Option<()> {
    let mut reader = BufReader::new(stdout);
    loop {
        let mut line = Vec::new();
        (&mut reader).take(MAX_LINE_BYTES).read_until(b'\n', &mut line).await.ok()?;
        line.ends_with(b"\n").then_some(())?;
        let was_ready = host.upgrade()?.state().is_ready;
        let max_output = host.upgrade()?.state().max_output;
        let message = match serde_json::from_slice::<Message>(&line) {
            Ok(message) if was_ready || message.ready => message,
            _ if was_ready => return None,
            _ => continue,
        };
        let length = message.stdout.checked_add(message.stderr)?;
        (length <= max_output.saturating_add(OUTPUT_SLACK)).then_some(())?;
        let mut output = Output { code: message.code, ..Output::default() };
        for (bytes, length) in
            [(&mut output.stdout, message.stdout), (&mut output.stderr, message.stderr)]
        {
            bytes.resize(length as usize, 0);
            reader.read_exact(bytes).await.ok()?;
        }

        let (host, before) = (host.upgrade()?, std::mem::replace(&mut since, SystemTime::now()));
        let more = message.loaded.len() + message.probed.len();
        if more > 0 {
            let host = host.clone();
            let stamp = move || {
                let mut loaded = host.loaded.write().unwrap_or_else(PoisonError::into_inner);
                loaded.add(message.loaded, message.probed, before);
            };
            tokio::task::spawn_blocking(stamp).await.ok()?;
        }
        let mut state = host.state();
        (state.is_ready, state.last_heard) = (true, Instant::now());
        state.memory = message.memory.unwrap_or(state.memory);
        state.loaded_count += more;
        state.is_over |= message.retire;
        if let Some(waiting) = message.done.and_then(|number| state.waiting.remove(&number)) {
            let done = || Answer::Done { output, needs_verifying: message.verify };
            let _ = waiting.send(message.declined.map_or_else(done, Answer::Declined));
        }
    }
}
