//! What will be committed, as files to lint, and the way for their fixes into the index.

use std::ffi::OsString;
use std::io::{self, Error};
use std::path::{Path, PathBuf};

use super::command::Git;
use super::difference::{Blob, Change, Difference};
use super::tree::Tree;
use crate::project::TreePlace;
use crate::runner::scratch::Scratch;
use crate::{Planner, Projects};

#[derive(Debug)]
pub struct Staged {
    git: Git,
    files: Vec<File>,
    /// They have no staged text yet.
    pub conflicts: Vec<PathBuf>,
    /// `None` while the work tree holds exactly what will be committed, and is only read.
    tree: Option<Tree>,
}

#[derive(Debug)]
struct File {
    name: PathBuf,
    git_name: PathBuf,
    blob: Blob,
    /// As it was checked out, if it may be written.
    bytes: Vec<u8>,
}

/// A staged file whose copy has been changed.
#[derive(Debug)]
pub struct Rewritten<'a> {
    /// In the work tree.
    pub path: PathBuf,
    pub old: &'a [u8],
    pub new: Vec<u8>,
}

impl Staged {
    /// The staged files that are, or lie below, one of `starts`.
    pub fn open(
        starts: &[PathBuf],
        projects: &mut Projects,
        asked_for: &[String],
        will_write: bool,
    ) -> io::Result<Self> {
        let git = Git::around(&starts[0]);
        let git = git.ok_or_else(|| {
            Error::other(format!("{} is in no git repository", starts[0].display()))
        })?;
        if let Some(other) = starts.iter().find(|start| !start.starts_with(&git.top)) {
            return Err(Error::other(format!(
                "{} is not in {}",
                other.display(),
                git.top.display()
            )));
        }
        let is_trusted = projects.project(&git.top).is_trusted;
        // Without its filters, what is written to the index could be wrong.
        let git = git.trusting(is_trusted || will_write);
        let (unstaged, staged) = std::thread::scope(|scope| {
            let unstaged = scope.spawn(|| Difference::unstaged(&git));
            let staged = git.changes(&["--cached", "--no-renames"]).map(|mut all| {
                all.retain(|it| starts.iter().any(|top| git.top.join(&it.name).starts_with(top)));
                all
            });
            // Going through the work tree takes git far longer, and a first plan compiles its presets.
            let mut planner = Planner::new(projects.afresh(), asked_for.to_vec());
            for change in staged.iter().flatten().take_while(|_| !unstaged.is_finished()) {
                planner.read_and_plan(&git.top.join(&change.name));
            }
            (unstaged.join(), staged)
        });
        let (mut unstaged, staged) = (unstaged.map_err(|_| io::ErrorKind::Other)??, staged?);
        let conflicts = staged.iter().filter(|change| change.has_conflict);
        let conflicts = conflicts.map(|change| git.top.join(&change.name)).collect();
        let file = |Change { name, git_name, new, .. }| {
            Some(File { name, git_name, blob: new.filter(Blob::is_file)?, bytes: Vec::new() })
        };
        let files = staged.into_iter().filter_map(file).collect();
        let mut this = Self { git, files, conflicts, tree: None };

        let paths = this.paths();
        let is_as_staged = unstaged.changes.is_empty()
            && unstaged.untracked.is_empty()
            && paths.iter().all(|path| path.is_file());
        if paths.is_empty() || (is_as_staged && !will_write) {
            return Ok(this);
        }
        // They come from the index even where the work tree seems to agree: an editor may save now.
        unstaged.changes.extend(this.files.iter().map(|File { name, git_name, blob, .. }| {
            Change {
                old_name: name.clone(),
                name: name.clone(),
                git_name: git_name.clone(),
                old: Some(blob.clone()),
                new: None,
                has_conflict: false,
            }
        }));
        let tree = Tree::new(&[unstaged], &paths, projects, asked_for)?;
        for file in this.files.iter_mut().filter(|_| will_write) {
            file.bytes = std::fs::read(tree.place.folder.join(&file.name))?;
        }
        Ok(Self { tree: Some(tree), ..this })
    }

    /// In the work tree.
    pub fn paths(&self) -> Vec<PathBuf> {
        self.files.iter().map(|file| self.git.top.join(&file.name)).collect()
    }

    /// Where the files are to be linted, if not in the work tree.
    pub fn place(&self) -> Option<&TreePlace> {
        self.tree.as_ref().map(|tree| &tree.place)
    }

    /// Puts the copies that have changed into the index, all or none, and gives them.
    pub(crate) fn update_index(&self) -> io::Result<Vec<Rewritten<'_>>> {
        let (mut arguments, mut all) = (vec![OsString::from("update-index")], Vec::new());
        let mut now = None;
        for (File { name, git_name, blob, bytes }, place) in
            self.files.iter().filter_map(|it| Some((it, self.place()?)))
        {
            let copy = place.folder.join(name);
            let new = std::fs::read(&copy)?;
            if new == *bytes {
                continue;
            }
            if now.is_none() {
                now = Some(self.git.changes(&["--cached", "--no-renames"])?);
            }
            if !now.iter().flatten().any(|it| it.name == *name && it.new.as_ref() == Some(blob)) {
                return Err(Error::other(format!("{} was staged again meanwhile", name.display())));
            }
            let with = |start: String| {
                [start.into(), git_name.clone().into_os_string()].join(&OsString::new())
            };
            let flags =
                ["hash-object".into(), "-w".into(), with("--path=".to_owned()), copy.into()];
            let id = self.git.word(flags)?;
            arguments.extend(["--cacheinfo".into(), with(format!("{},{id},", blob.mode))]);
            all.push(Rewritten { path: self.git.top.join(name), old: bytes, new });
        }
        if !all.is_empty() {
            self.git.run_to_the_end(arguments)?;
        }
        Ok(all)
    }

    /// `current` with the change from `old` to `new`, if the two changes keep apart.
    pub(crate) fn merge(
        &self,
        current: &[u8],
        old: &[u8],
        new: &[u8],
    ) -> io::Result<Option<Vec<u8>>> {
        let scratch = Scratch::get()?;
        let folder = tempfile::tempdir_in(scratch.path())?;
        let files = ["current", "old", "new"].map(|name| folder.path().join(name));
        files
            .iter()
            .zip([current, old, new])
            .try_for_each(|(file, bytes)| std::fs::write(file, bytes))?;
        let flags = ["merge-file", "--stdout", "--quiet"].map(Path::new).into_iter();
        Ok(self.git.run(flags.chain(files.iter().map(PathBuf::as_path))).ok())
    }
}
