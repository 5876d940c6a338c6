//! In which files a commit, or the index, differs from the work tree.

use std::io;
use std::path::PathBuf;

use super::command::{Git, names, names_on_disk};
use super::spelling::Spelling;
use crate::platform;

/// Each flag overrules a setting that the user may have.
const DIFF: [&str; 7] =
    ["diff", "--raw", "-z", "--no-abbrev", "--no-ext-diff", "--no-relative", "--ignore-submodules"];
const UNTRACKED: [&str; 4] = ["ls-files", "-z", "--others", "--exclude-standard"];

#[derive(Debug)]
pub struct Difference {
    pub git: Git,
    pub changes: Vec<Change>,
    /// Files and folders that git neither tracks nor ignores.
    pub untracked: Vec<PathBuf>,
}

/// One file. Names start at the repository's top, and are spelt as on disk.
#[derive(Clone, Debug)]
pub struct Change {
    pub old_name: PathBuf,
    pub name: PathBuf,
    /// `name` as git spells it.
    pub git_name: PathBuf,
    pub old: Option<Blob>,
    pub new: Option<Blob>,
    pub has_conflict: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Blob {
    pub mode: String,
    pub id: String,
}

impl Difference {
    /// From the index.
    pub fn unstaged(git: &Git) -> io::Result<Self> {
        let (changes, untracked) = std::thread::scope(|scope| {
            let untracked = scope.spawn(|| git.untracked());
            (git.changes(&["--no-renames"]), untracked.join())
        });
        let untracked = untracked.map_err(|_| io::ErrorKind::Other)??;
        Ok(Self { git: git.clone(), changes: changes?, untracked })
    }

    /// A file may have been renamed without a word to git.
    pub fn since(git: &Git, base: &str) -> io::Result<Self> {
        let flags = ["--find-renames", base, "--"];
        let (mut changes, untracked) = (git.changes(&flags)?, git.untracked()?);
        if !untracked.is_empty() && changes.iter().any(|change| change.new.is_none()) {
            changes = git.knowing_untracked()?.changes(&flags)?;
        }
        Ok(Self { git: git.clone(), changes, untracked })
    }
}

impl Git {
    /// The same repository, as if `git add` had been told of every new file.
    pub fn knowing_untracked(&self) -> io::Result<Self> {
        let (listed, mut spelling) = (self.run(UNTRACKED)?, Spelling::below(&self.top));
        let files =
            names(&listed).filter(|name| self.top.join(spelling.on_disk(name.clone())).is_file());
        let list = Vec::from_iter(
            files.flat_map(|name| [name.as_os_str().as_encoded_bytes(), &[0]].concat()),
        );
        if list.is_empty() {
            return Ok(self.clone());
        }
        let git = self.with_private_index(true)?;
        git.run_on(
            ["add", "--intent-to-add", "--pathspec-from-file=-", "--pathspec-file-nul"],
            &list,
        )?;
        Ok(git)
    }

    pub(super) fn changes(&self, flags: &[&str]) -> io::Result<Vec<Change>> {
        let output = self.run(DIFF.iter().chain(flags))?;
        let (mut fields, mut changes) = (output.split(|byte| *byte == 0), Vec::new());
        let mut spelling = Spelling::below(&self.top);
        while let Some(header) = fields.next().and_then(|field| field.strip_prefix(b":")) {
            let header = String::from_utf8_lossy(header);
            let [old_mode, mode, old_id, id, status] = Vec::from_iter(header.split(' '))[..] else {
                return Err(io::Error::other(format!("git printed `{header}` in a diff")));
            };
            let blob = |mode: &str, id: &str| {
                (mode != "000000").then(|| Blob { mode: mode.to_owned(), id: id.to_owned() })
            };
            let mut next = || platform::bytes_to_os(fields.next().unwrap_or_default().to_vec());
            let old_name = PathBuf::from(next());
            let git_name =
                if status.starts_with(['R', 'C']) { next().into() } else { old_name.clone() };
            let (old_name, name) = (spelling.on_disk(old_name), spelling.on_disk(git_name.clone()));
            let (old, new, has_conflict) = (blob(old_mode, old_id), blob(mode, id), status == "U");
            changes.push(Change { old_name, name, git_name, old, new, has_conflict });
        }
        Ok(changes)
    }

    fn untracked(&self) -> io::Result<Vec<PathBuf>> {
        let listed =
            self.run(UNTRACKED.into_iter().chain(["--directory", "--no-empty-directory"]))?;
        Ok(names_on_disk(&self.top, &listed)
            .iter()
            .map(|name| name.components().collect())
            .collect())
    }
}

impl Blob {
    /// No link, and no submodule.
    pub fn is_file(&self) -> bool {
        self.mode.starts_with("100")
    }
}
