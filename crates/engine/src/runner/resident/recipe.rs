//! Which host a command can run in, and how that is started. `hosts/README.md` has the agreement.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::{env, fs};

use lintmux_config::adapters;
use lintmux_config::spec::{HostKind, ResidentSpec};
use serde_json::{Value, json};

use crate::command::{Expanded, Line};
use crate::project::VERSION_FILES;
use crate::runner::launch::{Launch, Subject, variable};
use crate::{Stamp, Step, locations};

const FILES: &[(&str, &str, &str)] = include!(concat!(env!("OUT_DIR"), "/hosts.rs"));

/// Commands with equal recipes share a host.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Recipe {
    spec: ResidentSpec,
    /// The start of the command, as far as the tool's program. The first is a path.
    words: Vec<OsString>,
    /// So that a program that no host could serve is tried again once it is another.
    program_stamp: Option<Stamp>,
    folder: PathBuf,
    env: Vec<(String, OsString)>,
}

impl Recipe {
    /// The host for a command of the step's, and what it is told of that run.
    pub fn of(step: &Step, launch: &Launch) -> Option<(Self, Value)> {
        let (spec, Line::Plain(words)) = (step.spec().resident.clone()?, &launch.command.line)
        else {
            return None;
        };
        let names = step.tool.hosted_programs();
        let is_program = |word: &OsString| names.iter().any(|name| Path::new(word).ends_with(name));
        let (start, arguments) = words.split_at(words.iter().position(is_program)? + 1);
        // The run may be in a mirror, but its host is the real project's.
        let Launch { folder, env, .. } =
            Launch::new(step, "host", &Subject::real(step, &step.root), |_| None).ok()?;
        let program = find(&start[0], &folder, &env)?;
        let words = [program.clone().into()].into_iter().chain(start[1..].to_vec()).collect();
        let recipe = Self { spec, words, program_stamp: Stamp::of(&program), folder, env };

        let own = BTreeMap::from_iter(launch.env.iter().chain(&launch.command.variables).cloned());
        let mut changes = BTreeMap::from([("PWD", launch.folder.to_str())]);
        for (name, value) in &own {
            if variable(&recipe.env, name).as_ref() != Some(value).filter(|it| *it != Launch::UNSET)
            {
                changes.insert(name, Some(value.to_str()?).filter(|it| *it != Launch::UNSET));
            }
        }
        let arguments: Vec<&str> = arguments.iter().map(|it| it.to_str()).collect::<Option<_>>()?;
        let run =
            json!({"arguments": arguments, "folder": launch.folder.to_str()?, "env": changes});
        Some((recipe, run))
    }

    /// What decides which program starts, before a host is there to tell what it has loaded.
    pub fn first_dependencies(&self) -> Vec<PathBuf> {
        let (program, home) = (PathBuf::from(&self.words[0]), locations::expand_home("~"));
        let manager =
            program.parent().filter(|folder| folder.ends_with("shims")).and_then(Path::parent);
        let folders = self.folder.ancestors().chain([&*home]).chain(manager);
        let versions = folders.flat_map(|folder| VERSION_FILES.map(|name| folder.join(name)));
        let adapter = self.spec.adapter.iter().filter(|name| name.contains('/'));
        let adapter = adapter.map(|path| self.folder.join(locations::expand_home(path)));
        versions.filter(|_| manager.is_some()).chain(adapter).chain([program.clone()]).collect()
    }

    /// Writes the host's files into the empty folder `top`, and gives the command that starts it.
    pub fn unpack(&self, step: &Step, top: &Path) -> io::Result<Launch> {
        let (host, entry) = match self.spec.host {
            HostKind::Python => ("python", "sitecustomize.py"),
            HostKind::Node => ("node", "host.cjs"),
        };
        let [code, adapters, scratch] = [host, "adapter", "scratch"].map(|name| top.join(name));
        [&code, &adapters, &scratch].into_iter().try_for_each(fs::create_dir)?;
        for (name, text) in files_of(host) {
            fs::write(code.join(name), text.as_bytes())?;
        }
        let adapter = match self.spec.adapter.as_deref() {
            Some(path) if path.contains('/') => {
                Some(self.folder.join(locations::expand_home(path)))
            }
            Some(name) => {
                fs::write(
                    adapters.join(name),
                    adapters::source(name).unwrap_or_default().as_bytes(),
                )?;
                Some(adapters.join(name))
            }
            None => None,
        };

        let (entry, mut words, mut env) = (code.join(entry), self.words.clone(), self.env.clone());
        let arguments = &step.spec().detection.version_arguments;
        let old = |name| variable(&self.env, name).filter(|value| !value.is_empty());
        let added = match (self.spec.host, self.python()) {
            (HostKind::Python, Some(python)) => {
                words.splice(..0, python.into_iter().chain([entry.into()]));
                None
            }
            (HostKind::Python, None) => {
                let old = old("PYTHONPATH");
                let text = format!("{}{}", code.display(), if old.is_some() { ":" } else { "" });
                let value = [text.clone().into(), old.unwrap_or_default()].join(OsStr::new(""));
                env.push(("PYTHONPATH".to_owned(), value));
                Some(["PYTHONPATH".to_owned(), text])
            }
            (HostKind::Node, _) => {
                let old = old("NODE_OPTIONS");
                let space = if old.is_some() { " " } else { "" };
                let text = format!("{space}--require {}", json!(entry.to_string_lossy()));
                let value = [old.unwrap_or_default(), text.clone().into()].join(OsStr::new(""));
                env.push(("NODE_OPTIONS".to_owned(), value));
                Some(["NODE_OPTIONS".to_owned(), text])
            }
        };
        words.extend(arguments.iter().map(OsString::from));
        let settings = json!({
            "programs": step.tool.hosted_programs(),
            "arguments": arguments,
            "folder": self.folder.to_string_lossy(),
            "adapter": adapter.map(|path| path.to_string_lossy().into_owned()),
            "scratch": scratch.to_string_lossy(),
            "added": added,
        });
        env.push(("LINTMUX_HOST".to_owned(), settings.to_string().into()));
        let command = Expanded { line: Line::Plain(words), variables: Vec::new() };
        Ok(Launch { command, folder: self.folder.clone(), env })
    }

    /// The interpreter and its flag, if the command is a program whose first line names a Python.
    fn python(&self) -> Option<Vec<OsString>> {
        let [program] = &self.words[..] else { return None };
        let mut start = Vec::new();
        fs::File::open(program).ok()?.take(512).read_to_end(&mut start).ok()?;
        let line = str::from_utf8(start.split(|byte| *byte == b'\n').next()?).ok()?;
        let words = Vec::from_iter(line.strip_prefix("#!")?.split_whitespace());
        let name = Path::new(words.first()?).file_name()?.to_str()?;
        (name.starts_with("python") && words.len() <= 2)
            .then(|| words.into_iter().map(OsString::from).collect())
    }
}

/// A debug build takes them from the folder `LINTMUX_HOSTS`, so that a host needs no rebuild.
fn files_of(host: &str) -> Vec<(OsString, Cow<'static, str>)> {
    let folder = env::var_os("LINTMUX_HOSTS").filter(|_| cfg!(debug_assertions));
    if let Some(entries) = folder.and_then(|folder| Path::new(&folder).join(host).read_dir().ok()) {
        let read = |one: fs::DirEntry| {
            Some((one.file_name(), fs::read_to_string(one.path()).ok()?.into()))
        };
        return entries.flatten().filter_map(read).collect();
    }
    let own = FILES.iter().filter(|(other, ..)| *other == host);
    own.map(|(_, name, text)| (name.into(), Cow::from(*text))).collect()
}

fn find(word: &OsStr, folder: &Path, own: &[(String, OsString)]) -> Option<PathBuf> {
    if Path::new(word).components().count() > 1 {
        return Some(folder.join(word));
    }
    let path = variable(own, "PATH")?;
    let mut files = env::split_paths(&path).map(|entry| folder.join(entry).join(word));
    files.find(|file| Stamp::of(file).is_some_and(|stamp| stamp.is_executable))
}
