//! A private copy of unsaved text that looks, to a tool, like the real file in its real place.
//!
//! The mirror has a real folder for each folder above the file, and in each a link to every other
//! entry of the original. So the copy has the file's name, neighbours and config files, while new
//! files that a tool makes beside them stay out of the project.
//!
//! Where files cannot be linked, as on Windows without developer mode, copies stand in for those links.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use tempfile::TempDir;

use super::launch::Subject;
use super::scratch::{self, Scratch};
use crate::{Document, Stamp, fault, paths, platform};

/// In a larger folder above the root, such as `/tmp`, only what looks like config is linked.
const CROWDED: usize = 300;
/// A larger file is no source or config, and gets no copy in place of a link.
const MAX_STAND_IN_BYTES: u64 = 4 << 20;
const CONFIG_EXTENSIONS: &[&str] =
    &["cfg", "conf", "ini", "js", "json", "mjs", "mod", "toml", "work", "xml", "yaml", "yml"];

/// It can be written again and again, which keeps a tool's own cache warm.
#[derive(Debug)]
pub struct Mirror {
    top: TempDir,
    /// The real paths that are mirrored.
    original: Subject,
    /// The root as the user spells it.
    shown_root: PathBuf,
    /// By the real folder, so each comes after those above it.
    levels: BTreeMap<PathBuf, Level>,
    /// Other files than the text's that are real copies.
    copied: HashSet<PathBuf>,
    /// The extensions of the files below the root that get no link, unless they look like config.
    left_out: HashSet<Option<OsString>>,
    can_link_files: bool,
    last_written: SystemTime,
    scratch: Arc<Scratch>,
}

#[derive(Debug, Default)]
struct Level {
    /// The entries that are no links: copies, and the folders that lead to them.
    own: HashSet<OsString>,
    /// It gets no links.
    is_bare: bool,
    stamp: Option<Stamp>,
    links: HashSet<OsString>,
    /// The `links` that are copies, each with the state of its original when it was made.
    stand_ins: HashMap<OsString, Option<Stamp>>,
}

impl Mirror {
    pub fn new(subject: &Subject) -> io::Result<Self> {
        let scratch = Scratch::get()?;
        let top = tempfile::Builder::new().prefix("m").tempdir_in(scratch.path())?;
        let mut mirror = Self {
            can_link_files: platform::can_link_files(top.path()) && !fault::pretends("no-links"),
            top,
            // A tool looks for config above its real working folder, not above a link to it.
            original: Subject { file: PathBuf::new(), root: paths::identity(&subject.root) },
            shown_root: subject.root.clone(),
            levels: BTreeMap::new(),
            copied: HashSet::new(),
            left_out: HashSet::new(),
            last_written: SystemTime::UNIX_EPOCH,
            scratch,
        };
        mirror.original.file = mirror.reserve(&subject.file);
        Ok(mirror)
    }

    /// Makes real copies of `files`, for a tool that does not follow a link, or goes by its target.
    pub(crate) fn copying(mut self, files: &[PathBuf]) -> Self {
        // One that is a link itself may rely on where it leads.
        let files = files.iter().filter(|file| !file.is_symlink());
        self.copied = files.map(|file| self.reserve(file)).collect();
        self.copied.remove(&self.original.file);
        self
    }

    /// A mirror for a tool that writes or walks. It has each of `texts` under its file's name, and
    /// real copies of `others`. One that `is_sparse` has no other files of the texts' kinds. Gives
    /// the paths that stand for the texts.
    pub(crate) fn with_copies(
        root: &Path,
        texts: &[Document],
        others: &[PathBuf],
        is_sparse: bool,
    ) -> io::Result<(Self, Vec<Subject>)> {
        let file = texts.first().map(|first| first.path.clone()).unwrap_or_default();
        let mut mirror = Self::new(&Subject { file, root: root.to_owned() })?;
        let files: Vec<PathBuf> = texts.iter().map(|text| mirror.reserve(&text.path)).collect();
        mirror.copied = others.iter().map(|file| mirror.reserve(file)).collect();
        for file in &files {
            mirror.copied.remove(file);
            mirror.left_out.extend(is_sparse.then(|| file.extension().map(OsStr::to_owned)));
        }
        mirror.link()?;
        let put = |(file, Document { text, .. }): (&PathBuf, &Document)| {
            mirror.put(file, text).map(|_| mirror.copy_of(file))
        };
        let copies = files.iter().zip(texts).map(put).collect::<io::Result<_>>()?;
        Ok((mirror, copies))
    }

    /// A mirror with places kept for the `own` files, which the caller writes, without the `absent`
    /// files and folders, and with real copies of `copied`, and of the config files near any of these.
    pub(crate) fn for_tree(
        root: &Path,
        own: &HashSet<PathBuf>,
        absent: &HashSet<PathBuf>,
        copied: &[PathBuf],
    ) -> io::Result<Self> {
        let mut mirror =
            Self::new(&Subject { file: root.join(".lintmux-"), root: root.to_owned() })?;
        mirror.copied = copied.iter().map(|file| mirror.reserve(file)).collect();
        own.iter().for_each(|file| drop(mirror.reserve(file)));
        let folders = Vec::from_iter(
            mirror.levels.keys().filter(|it| it.starts_with(&mirror.original.root)).cloned(),
        );
        let absent: HashSet<PathBuf> = absent.iter().map(|path| mirror.reserve(path)).collect();
        for entry in
            folders.iter().flat_map(|folder| fs::read_dir(folder).into_iter().flatten().flatten())
        {
            let (name, path) = (entry.file_name(), entry.path());
            let is_free =
                path.parent().is_some_and(|folder| !mirror.levels[folder].own.contains(&name));
            if is_free
                && is_config(&name)
                && entry.file_type().is_ok_and(|kind| kind.is_file())
                && !path.ancestors().any(|it| absent.contains(it))
            {
                let path = mirror.reserve(&path);
                mirror.copied.insert(path);
            }
        }
        // A folder that is absent may have to hold some of the `own`, but nothing else.
        for (folder, level) in &mut mirror.levels {
            if folder.ancestors().any(|it| absent.contains(it)) {
                level.is_bare = true;
            }
        }
        mirror.link()?;
        Ok(mirror)
    }

    /// Puts `text` in the copy, and brings the links up to date. Gives the paths to use.
    pub fn write(&mut self, text: &str) -> io::Result<Subject> {
        self.link()?;
        // Never open what is there: a tool could have left a link to the real file in its place.
        let copy = self.copy_of(&self.original.file);
        let _ = fs::remove_file(&copy.file);
        let written = self.put(&self.original.file, text)?;
        // Some tools trust their cache when size and time, in whole seconds, are the same.
        self.last_written = SystemTime::now().max(self.last_written + Duration::from_secs(1));
        written.set_modified(self.last_written)?;
        Ok(copy)
    }

    /// Like [`Self::write`], for a tool that reads the copy in place of the real file. It may check
    /// its cache by the copy's size and time, but by the real file's bytes. So the size is never the
    /// real file's, and the time stands for the text.
    pub(super) fn write_overlay(&mut self, text: &str) -> io::Result<Subject> {
        let is_as_long =
            fs::metadata(&self.original.file).is_ok_and(|real| real.len() == text.len() as u64);
        let padding = if text.ends_with('\n') { "\n" } else { " " };
        let copy = self.write(&[text, if is_as_long { padding } else { "" }].concat())?;
        let hash = blake3::hash(text.as_bytes());
        let seconds =
            hash.as_bytes().first_chunk().map_or(0, |bytes| u32::from_le_bytes(*bytes) >> 2);
        let time = SystemTime::UNIX_EPOCH + Duration::from_secs(seconds.into());
        fs::File::options().write(true).open(&copy.file)?.set_modified(time)?;
        Ok(copy)
    }

    /// What stands for a real folder, which has no link in its path.
    pub(crate) fn twin(&self, folder: &Path) -> PathBuf {
        platform::mirrored(self.top.path(), folder)
    }

    /// Keeps the file's place, and those of the folders above it, free of links. Gives its path
    /// below the real root.
    fn reserve(&mut self, file: &Path) -> PathBuf {
        let inside = file.strip_prefix(&self.shown_root);
        let file = inside.map_or_else(|_| file.to_owned(), |rest| self.original.root.join(rest));
        for path in file.ancestors() {
            if let Some((folder, name)) = path.parent().zip(path.file_name())
                && !self.levels.entry(folder.to_owned()).or_default().own.insert(name.to_owned())
            {
                break;
            }
        }
        file
    }

    fn link(&mut self) -> io::Result<()> {
        for (folder, level) in &mut self.levels {
            level.make_folder(self.top.path(), folder)?;
            let left_out = folder.starts_with(&self.original.root).then_some(&self.left_out);
            level.link_entries(self.top.path(), folder, left_out, self.can_link_files)?;
            level.update_stand_ins(self.top.path(), folder);
        }
        for file in &self.copied {
            let copy = self.copy_of(file).file;
            if copy.symlink_metadata().is_err() {
                // One that cannot be read is of no use to the tool either.
                let _ = fs::copy(file, copy);
            }
        }
        Ok(())
    }

    fn copy_of(&self, file: &Path) -> Subject {
        Subject {
            file: platform::mirrored(self.top.path(), file),
            root: platform::mirrored(self.top.path(), &self.original.root),
        }
    }

    fn put(&self, file: &Path, text: &str) -> io::Result<fs::File> {
        let mut written = fs::File::create_new(self.copy_of(file).file)?;
        written.write_all(text.as_bytes())?;
        if let Ok(real) = fs::metadata(file)
            && !real.permissions().readonly()
        {
            written.set_permissions(real.permissions())?;
        }
        Ok(written)
    }

    pub fn is_intact(&self) -> bool {
        self.scratch.is_intact() && self.top.path().is_dir()
    }

    /// Pairs of a temp path and the real one that should replace it in output, longest first.
    pub fn replacements(&self) -> Vec<(String, String)> {
        let text = |path: &Path| path.to_string_lossy().into_owned();
        let with_separator = |path: &Path| text(&path.join(""));
        let top_of_disk = self.original.root.ancestors().last().unwrap_or(Path::new(""));
        let mirrored_root = platform::mirrored(self.top.path(), &self.original.root);
        let mut pairs = vec![
            (with_separator(&mirrored_root), with_separator(&self.shown_root)),
            (with_separator(self.top.path()), text(top_of_disk)),
            (text(self.top.path()), text(top_of_disk)),
        ];
        // JSON may escape its slashes.
        pairs.push((pairs[1].0.replace('/', "\\/"), pairs[1].1.replace('/', "\\/")));
        // A name that JSON would escape is left to the general pair.
        pairs.retain(|(_, real)| !real.contains('"') && (real.len() < 4 || !real.contains('\\')));
        // JSON doubles the backslashes of Windows.
        let doubled = |text: String| text.replace('\\', r"\\");
        let top = with_separator(self.top.path());
        pairs.extend(top.contains('\\').then(|| (doubled(top), doubled(text(top_of_disk)))));
        pairs
    }
}

/// `text` with the first of each of a mirror's [`Mirror::replacements`] turned into the second.
pub(super) fn with_real_paths(text: String, replacements: &[(String, String)]) -> String {
    let replace = |text: String, (from, to): &(String, String)| {
        if text.contains(from) { text.replace(from, to) } else { text }
    };
    replacements.iter().fold(text, replace)
}

impl Level {
    /// A tool could have left a link to the real folder here, and the copy would replace the file.
    fn make_folder(&mut self, top: &Path, folder: &Path) -> io::Result<()> {
        let here = platform::mirrored(top, folder);
        if here == top || fs::symlink_metadata(&here).is_ok_and(|entry| entry.is_dir()) {
            return Ok(());
        }
        let _ = platform::unlink(&here);
        (self.stamp, self.links, self.stand_ins) = Default::default();
        fs::create_dir(&here)
    }

    /// `left_out` is `None` above the root.
    fn link_entries(
        &mut self,
        top: &Path,
        folder: &Path,
        left_out: Option<&HashSet<Option<OsString>>>,
        can_link_files: bool,
    ) -> io::Result<()> {
        let stamp = Stamp::of(folder);
        if stamp == self.stamp || self.is_bare {
            return Ok(());
        }
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let mut names: HashSet<OsString> = entries.map(|entry| entry.file_name()).collect();
        let is_crowded = left_out.is_none() && names.len() > CROWDED;
        let is_left_out = |name: &Path| {
            left_out.is_some_and(|kinds| kinds.contains(&name.extension().map(OsStr::to_owned)))
                && folder.join(name).is_file()
        };
        // Above the root, no more is copied than a tool could be looking for.
        let is_not_worth_a_copy =
            |name: &Path| !can_link_files && left_out.is_none() && !folder.join(name).is_dir();
        names.retain(|name| {
            !self.own.contains(name)
                && !is_cache(name)
                && !scratch::is_scratch(name.as_ref())
                && (is_config(name)
                    || !(is_crowded
                        || is_left_out(name.as_ref())
                        || is_not_worth_a_copy(name.as_ref())))
        });

        let here = platform::mirrored(top, folder);
        for gone in self.links.difference(&names) {
            let _ = platform::unlink(&here.join(gone));
            self.stand_ins.remove(gone);
        }
        for name in names.difference(&self.links) {
            if !can_link_files && !folder.join(name).is_dir() {
                self.stand_ins.insert(name.clone(), None);
                continue;
            }
            match platform::link(&folder.join(name), &here.join(name)) {
                Err(error) if error.kind() != io::ErrorKind::AlreadyExists => return Err(error),
                _ => {}
            }
        }
        (self.stamp, self.links) = (stamp, names);
        Ok(())
    }

    fn update_stand_ins(&mut self, top: &Path, folder: &Path) {
        for (name, stamp) in &mut self.stand_ins {
            let original = folder.join(name);
            let now = Stamp::of(&original);
            if std::mem::replace(stamp, now) == now {
                continue;
            }
            let copy = platform::mirrored(top, &original);
            let _ = platform::unlink(&copy);
            if original.metadata().is_ok_and(|it| it.is_file() && it.len() <= MAX_STAND_IN_BYTES) {
                let _ = fs::copy(original, copy);
            }
        }
    }
}

/// A tool would write through a link to its cache, into the project.
fn is_cache(name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    (name.starts_with('.') && name.contains("cache"))
        || name == "__pycache__"
        || name.ends_with(".tsbuildinfo")
}

fn is_config(name: &OsStr) -> bool {
    let has_config_extension = Path::new(name)
        .extension()
        .is_some_and(|extension| CONFIG_EXTENSIONS.iter().any(|known| extension == *known));
    has_config_extension
        || name == "node_modules"
        || (name.as_encoded_bytes().starts_with(b".")
            && !name.as_encoded_bytes().starts_with(b".tmp"))
}
