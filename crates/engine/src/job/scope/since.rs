//! Asks git which lines have changed since a revision.

use std::collections::{HashMap, HashSet};
use std::io::{self, Error};
use std::ops::Range;
use std::path::{Path, PathBuf};

use lintmux_text::LineEnds;

use crate::job::git::{Git, Spelling};
use crate::{Document, paths, platform};

#[derive(Clone, Debug)]
pub struct Changes {
    /// One for each repository that a named path lies in.
    repositories: Vec<Repository>,
}

#[derive(Clone, Debug)]
struct Repository {
    git: Git,
    base: String,
    tracked: HashSet<PathBuf>,
    /// Each changed file's new lines, counted from 0 and in order.
    lines: HashMap<PathBuf, Vec<Range<usize>>>,
}

impl Changes {
    pub fn since(revision: &str, starts: &[PathBuf]) -> io::Result<Self> {
        let mut repositories: Vec<Repository> = Vec::new();
        for start in starts {
            let git = Git::around(start).ok_or_else(|| {
                Error::other(format!(
                    "it needs a git repository, and {} is in none",
                    start.display()
                ))
            })?;
            if repositories.iter().all(|other| other.git.top != git.top) {
                let base = git.base(revision)?;
                let all = git.with_submodules(base, true)?.into_iter();
                let (tracked, lines) = (HashSet::new, HashMap::new);
                repositories.extend(all.map(|(git, base)| Repository {
                    git,
                    base,
                    tracked: tracked(),
                    lines: lines(),
                }));
            }
        }
        // The innermost answers for a file.
        repositories.sort_by(|a, b| b.git.top.cmp(&a.git.top));
        let mut changes = Self { repositories };
        changes.refresh()?;
        Ok(changes)
    }

    pub fn refresh(&mut self) -> io::Result<()> {
        self.repositories.iter_mut().try_for_each(Repository::read_difference)
    }

    pub fn touch_file(&self, file: &Path) -> bool {
        self.lines(file).is_none_or(|lines| !lines.is_empty())
    }

    /// The changed lines as ranges of the text. `None` when all of the file is new.
    pub fn ranges(&self, document: &Document) -> Option<Vec<Range<usize>>> {
        // Git ends a line only at a line feed.
        let by_feeds = document.text.lines_by(LineEnds::Lf);
        let start = |line| by_feeds.line(line).map_or(document.text.len(), |line| line.start);
        Some(
            self.lines(&document.path)?
                .iter()
                .map(|lines| start(lines.start)..start(lines.end))
                .collect(),
        )
    }

    /// `None` when all of the file is new.
    fn lines(&self, file: &Path) -> Option<&[Range<usize>]> {
        let find = |file: &Path| {
            self.repositories.iter().find_map(|repository| {
                Some((repository, file.strip_prefix(&repository.git.top).ok()?.to_owned()))
            })
        };
        let (repository, name) = find(file).or_else(|| find(&paths::identity(file)))?;
        // Of an embedded repository that is no submodule, only the folder is tracked.
        let is_tracked = name.ancestors().any(|name| repository.tracked.contains(name));
        match repository.lines.get(&name) {
            Some(lines) => Some(lines),
            None => is_tracked.then_some(&[]),
        }
    }
}

impl Repository {
    fn read_difference(&mut self) -> io::Result<()> {
        // Each flag overrules a setting that the user may have. `--text` is for UTF-16.
        let flags = "diff --unified=0 --inter-hunk-context=0 --text --find-renames --no-color \
            --no-ext-diff --no-textconv --ignore-submodules --src-prefix=a/ --dst-prefix=b/";
        let arguments: Vec<&str> = flags.split(' ').chain([&self.base, "--"]).collect();
        let (mut git, mut patch) = (self.git.clone(), self.git.run(&arguments)?);
        // A file that is gone may have been renamed without a word to git.
        if memchr::memmem::find(&patch, b"\ndeleted file mode").is_some() {
            git = git.knowing_untracked()?;
            patch = git.run(&arguments)?;
        }
        let mut spelling = Spelling::below(&git.top);
        let lines = new_lines(&patch).into_iter();
        self.lines = lines.map(|(name, lines)| (spelling.on_disk(name), lines)).collect();
        self.tracked = git.tracked()?.into_iter().collect();
        Ok(())
    }
}

fn new_lines(patch: &[u8]) -> HashMap<PathBuf, Vec<Range<usize>>> {
    let mut files: HashMap<PathBuf, Vec<Range<usize>>> = HashMap::new();
    // An added line that starts with `++` looks like a header.
    let (mut file, mut is_in_header) = (None, false);
    for line in patch.split(|byte| *byte == b'\n') {
        if line.starts_with(b"diff ") {
            (file, is_in_header) = (None, true);
        } else if let Some(name) = line.strip_prefix(b"+++ ").filter(|_| is_in_header) {
            let name = unquote(name.strip_suffix(b"\t").unwrap_or(name));
            file = name
                .strip_prefix(b"b/")
                .map(|name| PathBuf::from(platform::bytes_to_os(name.to_vec())));
        } else if line.starts_with(b"@@ ") {
            is_in_header = false;
            if let Some((file, lines)) = file.clone().zip(hunk_lines(line)) {
                files.entry(file).or_default().push(lines);
            }
        }
    }
    files
}

/// The new lines of `@@ -3,2 +4,5 @@`, if there are any.
fn hunk_lines(header: &[u8]) -> Option<Range<usize>> {
    let word = header.split(|byte| *byte == b' ').nth(2)?.strip_prefix(b"+")?;
    let word = std::str::from_utf8(word).ok()?;
    let (first, count) = word.split_once(',').unwrap_or((word, "1"));
    let (first, count): (usize, usize) = (first.parse().ok()?, count.parse().ok()?);
    let start = first.checked_sub(1)?;
    (count > 0).then(|| start..start + count)
}

/// Git writes an unusual name as a C string.
fn unquote(name: &[u8]) -> Vec<u8> {
    let Some(inside) = name.strip_prefix(b"\"").and_then(|rest| rest.strip_suffix(b"\"")) else {
        return name.to_vec();
    };
    let (mut bytes, mut plain) = (inside.iter().copied(), Vec::new());
    while let Some(byte) = bytes.next() {
        plain.push(match (byte == b'\\').then(|| bytes.next()).flatten() {
            None => byte,
            Some(first @ b'0'..=b'3') => {
                bytes.by_ref().take(2).fold(first & 7, |value, digit| value << 3 | digit & 7)
            }
            Some(letter) => {
                let control = b"abtnvfr".iter().zip(7..).find(|(known, _)| **known == letter);
                control.map_or(letter, |(_, control)| control)
            }
        });
    }
    plain
}
