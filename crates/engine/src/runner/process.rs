//! A child process, and all that it starts, for as long as its run is wanted.

use std::io;
use std::process::Stdio;
use std::time::{Duration, Instant};

use lintmux_config::keys::ByteSize;
use process_wrap::tokio::{ChildWrapper, CommandWrap};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt};
use tokio::process::{ChildStderr, ChildStdin, ChildStdout, Command};

use super::budget::OutputBudget;
use super::colour::clean;
use super::launch::Launch;
use super::mirror::with_real_paths;
use crate::command::Line;
use crate::platform::{self, Lifeline};
use crate::{Failure, Step};

/// How long to keep reading after the process has exited, if something still holds its pipes.
const PIPE_GRACE: Duration = Duration::from_millis(150);
/// How long a daemon that the tool started has to leave the group before the group is ended.
const DAEMON_GRACE: Duration = Duration::from_millis(500);

/// Dropping it ends the whole process group.
#[derive(Debug)]
pub struct Process {
    child: Box<dyn ChildWrapper>,
    is_script: bool,
    is_gone: bool,
    spares_children: bool,
    lifeline: Option<Lifeline>,
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub time: Duration,
    pub output: ByteSize,
    pub deadline: Instant,
}

#[derive(Clone, Debug, Default)]
pub struct Output {
    pub code: i32,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    /// Its share of the memory for output. Other runs with large output may wait until it is dropped.
    pub room: OutputBudget,
}

impl Limits {
    /// The limits of a run of `step` that starts now.
    pub fn starting_now(step: &Step) -> Self {
        let config = &step.project.config;
        let time = config.timeout(&step.tool);
        Self { time, output: config.max_output_size(), deadline: Instant::now() + time }
    }
}

impl Process {
    pub fn start(launch: &Launch, has_input: bool) -> Result<Self, Failure> {
        let (mut command, program) = match &launch.command.line {
            Line::Script(script) => (platform::shell_command(script), "the shell".into()),
            Line::Plain(words) => {
                let (program, arguments) = words
                    .split_first()
                    .ok_or_else(|| Failure::CannotStart("the command is empty".into()))?;
                let mut command = Command::new(platform::program_to_start(program, &launch.folder));
                command.args(arguments);
                (command, program.to_string_lossy())
            }
        };
        command.current_dir(&launch.folder).env("PWD", &launch.folder);
        for (name, value) in launch.env.iter().chain(&launch.command.variables) {
            match value == Launch::UNSET {
                true => command.env_remove(name),
                false => command.env(name, value),
            };
        }
        command
            .stdin(if has_input { Stdio::piped() } else { Stdio::null() })
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());

        tracing::debug!("starting in {}: {}", launch.folder.display(), launch.command);
        let lifeline = Lifeline::attach(&mut command);
        let mut command = CommandWrap::from(command);
        platform::isolate(&mut command);
        let child = command.spawn().map_err(|error| match error.kind() {
            _ if !launch.folder.is_dir() => {
                Failure::CannotStart(format!("its folder {} is gone", launch.folder.display()))
            }
            io::ErrorKind::NotFound => {
                Failure::NotFound { program: program.into_owned(), install: None }
            }
            _ => Failure::CannotStart(format!("`{program}`: {error}")),
        })?;
        Ok(Self {
            child,
            is_script: matches!(launch.command.line, Line::Script(_)),
            is_gone: false,
            spares_children: false,
            lifeline,
        })
    }

    /// What it leaves running after an exit of its own lives on, as a browser that it opened should.
    pub fn sparing_children(mut self) -> Self {
        self.spares_children = true;
        self
    }

    /// For a caller that talks to the process itself.
    pub(super) fn take_pipes(&mut self) -> Option<(ChildStdin, ChildStdout, ChildStderr)> {
        Some((self.child.stdin().take()?, self.child.stdout().take()?, self.child.stderr().take()?))
    }

    /// Gives the process its input, and waits for all that it has to say.
    pub async fn finish(mut self, input: &[u8], limits: Limits) -> Result<Output, Failure> {
        let leader = self.child.id();
        let collected =
            tokio::time::timeout_at(limits.deadline.into(), self.collect(input, limits.output))
                .await;
        let output = collected.map_err(|_| Failure::TimedOut(limits.time))??;

        let missing = self.is_script.then(|| missing_program(&output)).flatten();
        if self.spares_children {
            self.is_gone = true;
            self.lifeline.take().into_iter().for_each(Lifeline::release);
        } else if leader.is_some_and(platform::group_is_alive) {
            tokio::spawn(async move {
                tokio::time::sleep(DAEMON_GRACE).await;
                drop(self);
            });
        } else {
            self.is_gone = true;
        }
        missing.map_or(Ok(output), |program| Err(Failure::NotFound { program, install: None }))
    }

    async fn collect(&mut self, input: &[u8], limit: ByteSize) -> Result<Output, Failure> {
        let (stdin, mut stdout, mut stderr) =
            (self.child.stdin().take(), self.child.stdout().take(), self.child.stderr().take());
        // A tool need not read all of its input, so a broken pipe is no error.
        let mut writing = std::pin::pin!(async move {
            if let Some(mut stdin) = stdin {
                let _ = stdin.write_all(input).await;
            }
        });
        let mut grace = std::pin::pin!(tokio::time::sleep(PIPE_GRACE));
        let (mut output, mut status, mut is_written) = (Output::default(), None, false);
        while status.is_none() || stdout.is_some() || stderr.is_some() {
            tokio::select! {
                biased;
                () = &mut writing, if !is_written => is_written = true,
                () = read_more(&mut stdout, &mut output.stdout), if stdout.is_some() => {}
                () = read_more(&mut stderr, &mut output.stderr), if stderr.is_some() => {}
                // The wrapper's own `wait` would also wait for a daemon.
                exit = self.child.inner_mut().wait(), if status.is_none() => {
                    status = Some(exit.map_err(|error| Failure::Internal(error.to_string()))?);
                    grace.as_mut().reset(tokio::time::Instant::now() + PIPE_GRACE);
                }
                () = &mut grace, if status.is_some() => break,
            }
            let length = output.stdout.len() + output.stderr.len();
            if length as u64 > limit.0 {
                return Err(Failure::TooMuchOutput(limit));
            }
            output.room.grow_to(length).await;
        }
        if let Some(signal) = status.and_then(platform::signal_of) {
            return Err(Failure::Killed { signal, words: output.words() });
        }
        output.code = status.and_then(|status| status.code()).unwrap_or(-1);
        Ok(output)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if !self.is_gone {
            let _ = self.child.start_kill();
        }
    }
}

impl Output {
    /// A few lines of what was printed, for a message.
    pub fn words(&self) -> String {
        self.words_with(&[])
    }

    /// Like [`Self::words`], with each temp path replaced by the real one.
    pub(super) fn words_with(&self, replacements: &[(String, String)]) -> String {
        let excerpts = [&self.stderr, &self.stdout].map(|bytes| {
            let text = clean(&both_ends(bytes)).into_owned();
            Failure::excerpt(&with_real_paths(text, replacements))
        });
        excerpts.join("\n").trim().to_owned()
    }
}

fn both_ends(bytes: &[u8]) -> Vec<u8> {
    const END: usize = 64 << 10;
    if bytes.len() <= 2 * END {
        return bytes.to_vec();
    }
    [&bytes[..END], &bytes[bytes.len() - END..]].concat()
}

/// Closes `pipe` at its end.
async fn read_more(pipe: &mut Option<impl AsyncRead + Unpin>, buffer: &mut Vec<u8>) {
    buffer.reserve(8 << 10);
    if let Some(open) = pipe
        && !open.read_buf(buffer).await.is_ok_and(|count| count > 0)
    {
        *pipe = None;
    }
}

/// The program that the shell could not find. In a pipeline the exit code does not show it, and a
/// loose errorformat would take the shell's complaint for a finding.
fn missing_program(output: &Output) -> Option<String> {
    if output.code != 127 && !output.stdout.is_empty() {
        return None;
    }
    let stderr = String::from_utf8_lossy(&output.stderr[..output.stderr.len().min(4096)]);
    stderr.lines().filter(|line| line.starts_with("sh: ") || line.starts_with("bash: ")).find_map(
        |line| {
            let subject = line
                .strip_suffix(": not found")
                .or_else(|| line.strip_suffix(": command not found"))?;
            subject.rsplit(": ").next().map(str::to_owned)
        },
    )
}
