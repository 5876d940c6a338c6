//! Runs git, in a way that the repository's own config cannot turn into a command of its own.

use std::ffi::{OsStr, OsString};
use std::io::{self, Error, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Arc;

use tempfile::TempDir;

use super::spelling::Spelling;
use crate::runner::scratch::Scratch;
use crate::{paths, platform};

const DEEPEN: &str =
    "To deepen it, run `git fetch --unshallow`, or check out with `fetch-depth: 0`";

#[derive(Clone, Debug)]
pub struct Git {
    /// Spelt as the user spells it, which git does not do behind a link.
    pub top: PathBuf,
    settings: Vec<String>,
    /// `None` takes a variable out.
    env: Vec<(&'static str, Option<OsString>)>,
    _private: Option<Arc<(TempDir, Arc<Scratch>)>>,
}

impl Git {
    /// The repository that `path` lies in.
    pub fn around(path: &Path) -> Option<Self> {
        let is_top = |folder: &&Path| folder.join(".git").exists();
        let real = paths::identity(path);
        Some(Self::at(path.ancestors().find(is_top).or_else(|| real.ancestors().find(is_top))?))
    }

    fn at(top: &Path) -> Self {
        // A file monitor and hooks are commands from the repository's own config.
        let settings = ["core.fsmonitor=false", "core.hooksPath=/dev/null"].map(str::to_owned);
        let env = vec![("GIT_DIFF_OPTS", None), ("GIT_LITERAL_PATHSPECS", Some("1".into()))];
        Self { top: top.to_owned(), settings: settings.into(), env, _private: None }
    }

    /// So are its own filters, and a fetch of what a partial clone lacks.
    pub fn trusting(mut self, is_trusted: bool) -> Self {
        if is_trusted {
            return self;
        }
        let listing = ["config", "-z", "--show-scope", "--name-only", "--get-regexp", r"^filter\."];
        let listed = String::from_utf8_lossy(&self.run(listing).unwrap_or_default()).into_owned();
        for pair in Vec::from_iter(listed.split('\0')).chunks_exact(2) {
            if !["global", "system"].contains(&pair[0]) {
                // An empty value is false, and no command.
                self.env.push(("LINTMUX_NOTHING", Some(OsString::new())));
                self.settings.push(format!("{}=LINTMUX_NOTHING", pair[1]));
            }
        }
        self.env.push(("GIT_NO_LAZY_FETCH", Some("1".into())));
        self
    }

    /// The repository in its folder `name`. What a hook is told of the outer one is not for that.
    pub fn inner(&self, name: &Path, is_trusted: bool) -> Self {
        let mut inner = Self::at(&self.top.join(name));
        let own = ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR"];
        inner.env.extend(own.map(|name| (name, None)));
        inner.trusting(is_trusted)
    }

    /// The same, with an index of its own, and with new objects kept out of the repository. The
    /// index starts as a copy of the real one, or empty.
    pub fn with_private_index(&self, is_copy: bool) -> io::Result<Self> {
        let scratch = Scratch::get()?;
        let folder = tempfile::Builder::new().prefix("git").tempdir_in(scratch.path())?;
        let (mut git, index) = (self.clone(), folder.path().join("index"));
        git.settings
            .extend(["core.splitIndex=false", "core.sparseCheckout=false"].map(String::from));
        if is_copy {
            let [real, objects] = self.paths(["index", "objects"])?;
            if let Ok(modified) = real.metadata().and_then(|real| real.modified()) {
                std::fs::copy(real, &index)?;
                // Git doubts the entries that are as new as the index.
                std::fs::File::options().write(true).open(&index)?.set_modified(modified)?;
            }
            let quoted = serde_json::Value::from(objects.to_string_lossy()).to_string();
            git.env.push(("GIT_ALTERNATE_OBJECT_DIRECTORIES", Some(quoted.into())));
            git.env.push(("GIT_OBJECT_DIRECTORY", Some(folder.path().into())));
        }
        git.env.push(("GIT_INDEX_FILE", Some(index.into())));
        Ok(Self { _private: Some(Arc::new((folder, scratch))), ..git })
    }

    /// Where it keeps each of these files of its own.
    pub fn paths<const N: usize>(&self, names: [&str; N]) -> io::Result<[PathBuf; N]> {
        let flags = names.iter().flat_map(|name| ["--git-path", name]);
        let output = self.run(["rev-parse"].into_iter().chain(flags))?;
        let mut lines = output.split(|byte| *byte == b'\n');
        let mut next = || platform::bytes_to_os(lines.next().unwrap_or_default().to_vec());
        Ok(names.map(|_| self.top.join(next())))
    }

    /// The commit at which `HEAD` left `revision`. What a branch gained later is no change of ours.
    pub fn base(&self, revision: &str) -> io::Result<String> {
        let commit = |name: &str| {
            let name = format!("{name}^{{commit}}");
            self.word(["rev-parse", "--verify", "--quiet", "--end-of-options", &name])
        };
        let is_shallow =
            || self.word(["rev-parse", "--is-shallow-repository"]).is_ok_and(|word| word == "true");
        let Ok(commit) = commit(revision) else {
            self.run(["rev-parse", "--git-dir"])?;
            return match is_shallow() {
                // There is no commit yet.
                _ if revision == "HEAD" => self.empty_tree(),
                true => Err(Error::other(format!(
                    "git knows no commit `{revision}` in this shallow clone. {DEEPEN}"
                ))),
                false => Err(Error::other(format!(
                    "git knows no commit `{revision}`. It may need to be fetched first"
                ))),
            };
        };
        self.word(["merge-base", &commit, "HEAD"]).or_else(|_| match is_shallow() {
            true => Err(Error::other(format!(
                "this shallow clone lacks the commit at which HEAD left `{revision}`. {DEEPEN}"
            ))),
            false => Ok(commit),
        })
    }

    /// It and each submodule that is checked out, with the commit of it that `base` has.
    pub fn with_submodules(
        self,
        base: String,
        is_trusted: bool,
    ) -> io::Result<Vec<(Self, String)>> {
        let has_some = self.top.join(".gitmodules").exists();
        let listed = if has_some { self.run(["ls-files", "-z", "--stage"])? } else { Vec::new() };
        let mut all = Vec::new();
        for entry in listed.split(|byte| *byte == 0).filter(|entry| entry.starts_with(b"160000")) {
            let name = entry.splitn(2, |byte| *byte == b'\t').nth(1).unwrap_or_default();
            let name = PathBuf::from(platform::bytes_to_os(name.to_vec()));
            let folder = Spelling::below(&self.top).on_disk(name.clone());
            if !self.top.join(&folder).join(".git").exists() {
                continue;
            }
            let inner = self.inner(&folder, is_trusted);
            let place = [OsStr::new(&base), name.as_os_str()].join(OsStr::new(":"));
            let commit = self.word([OsStr::new("rev-parse"), OsStr::new("--verify"), &place]);
            let known = commit.and_then(|id| inner.run(["cat-file", "-e", &id]).map(|_| id));
            let base = known.or_else(|_| inner.empty_tree())?;
            all.extend(inner.with_submodules(base, is_trusted)?);
        }
        all.push((self, base));
        Ok(all)
    }

    /// The files in the index, as the disk spells them.
    pub fn tracked(&self) -> io::Result<Vec<PathBuf>> {
        Ok(names_on_disk(&self.top, &self.run(["ls-files", "-z"])?))
    }

    pub fn word(&self, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> io::Result<String> {
        Ok(String::from_utf8_lossy(&self.run(arguments)?).trim().to_owned())
    }

    pub fn run(&self, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> io::Result<Vec<u8>> {
        self.run_on(arguments, &[])
    }

    pub fn run_on(
        &self,
        arguments: impl IntoIterator<Item: AsRef<OsStr>>,
        input: &[u8],
    ) -> io::Result<Vec<u8>> {
        finish(self.command(arguments), input)
    }

    /// For a command that holds a lock in the repository. It goes on to its end whatever becomes of
    /// lintmux, and so never leaves that lock behind.
    pub fn run_to_the_end(
        &self,
        arguments: impl IntoIterator<Item: AsRef<OsStr>>,
    ) -> io::Result<()> {
        let mut command = self.command(arguments);
        platform::detach(&mut command);
        finish(command, &[]).map(drop)
    }

    fn empty_tree(&self) -> io::Result<String> {
        self.word(["hash-object", "-t", "tree", "--stdin"])
    }

    fn command(&self, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Command {
        let mut git = Command::new("git");
        git.arg("--no-optional-locks").current_dir(&self.top).stdin(Stdio::null());
        for setting in &self.settings {
            // Only this flag can take a name that has a `=` of its own.
            let is_variable = setting.ends_with("=LINTMUX_NOTHING");
            git.args([if is_variable { "--config-env" } else { "-c" }, setting]);
        }
        for (name, value) in &self.env {
            match value {
                Some(value) => git.env(name, value),
                None => git.env_remove(name),
            };
        }
        git.args(arguments).stdout(Stdio::piped()).stderr(Stdio::piped());
        git
    }
}

fn finish(mut command: Command, input: &[u8]) -> io::Result<Vec<u8>> {
    command.stdin(if input.is_empty() { Stdio::null() } else { Stdio::piped() });
    let mut child =
        command.spawn().map_err(|error| Error::other(format!("cannot run git: {error}")))?;
    let output = std::thread::scope(|scope| {
        if let Some(mut stdin) = child.stdin.take() {
            scope.spawn(move || stdin.write_all(input));
        }
        child.wait_with_output()
    })?;
    match output.status.success() {
        true => Ok(output.stdout),
        false => Err(Error::other(format!(
            "git failed: {}",
            String::from_utf8_lossy(&output.stderr).trim()
        ))),
    }
}

/// The paths in output that `-z` was given for.
pub fn names(output: &[u8]) -> impl Iterator<Item = PathBuf> {
    let names = output.split(|byte| *byte == 0).filter(|name| !name.is_empty());
    names.map(|name| platform::bytes_to_os(name.to_vec()).into())
}

pub fn names_on_disk(top: &Path, output: &[u8]) -> Vec<PathBuf> {
    let mut spelling = Spelling::below(top);
    names(output).map(|name| spelling.on_disk(name)).collect()
}

/// Asks for the files below `folder` that match an ignore file, and that git tracks all the same.
/// The closure waits for them, and gives none where git cannot be asked.
pub fn start_listing_tracked_but_ignored(folder: &Path) -> impl FnOnce() -> Vec<PathBuf> {
    let repository = folder.ancestors().map(|above| above.join(".git")).find(|git| git.exists());
    let has_index = repository.is_some_and(|git| git.is_file() || git.join("index").exists());
    let mut git =
        Git::at(folder).command(["ls-files", "-z", "--cached", "--ignored", "--exclude-standard"]);
    let child = has_index.then(|| git.stderr(Stdio::null()).spawn().ok());
    move || {
        let output = child.flatten().and_then(|child| child.wait_with_output().ok());
        let listed = output.map(|output| output.stdout).unwrap_or_default();
        names_on_disk(folder, &listed)
            .iter()
            .map(|name| folder.join(name).components().collect())
            .collect()
    }
}
