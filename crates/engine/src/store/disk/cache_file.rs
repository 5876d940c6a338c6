//! The cache's files. Each is a header, a checksum, and entries of an id, a length and bytes, with
//! the most recently used first. A file is replaced whole, so a reader needs no lock.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File};
use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// It ends in the format's version.
const HEADER: &[u8] = b"lintmux cache\0\x01";
const MAX_FILE_BYTES: usize = 32 << 20;
/// More than this of what the last run had no use for is dropped, since every run must read it.
const MAX_UNUSED_BYTES: usize = 8 << 20;
const MAX_FOLDER_BYTES: u64 = 256 << 20;
/// What even the smallest file counts for, which bounds their number.
const MIN_FILE_BYTES: u64 = 64 << 10;
const LOCK: &str = ".lock";

pub type Id = [u8; 16];

#[derive(Debug, Default)]
pub struct CacheFile {
    path: PathBuf,
    bytes: Vec<u8>,
    /// Where in `bytes` each entry's content is.
    places: HashMap<Id, Range<usize>>,
    used: Vec<Id>,
    new: HashMap<Id, Vec<u8>>,
}

pub fn id(hasher: &blake3::Hasher) -> Id {
    let mut id = Id::default();
    hasher.finalize_xof().fill(&mut id);
    id
}

pub fn save_all(folder: &Path, files: &[CacheFile]) -> io::Result<()> {
    let (changed, unchanged): (Vec<_>, Vec<_>) =
        files.iter().partition(|cache_file| cache_file.has_news());
    for cache_file in unchanged.into_iter().filter(|cache_file| !cache_file.used.is_empty()) {
        let file = File::options().write(true).open(&cache_file.path);
        let _ = file.and_then(|file| file.set_modified(SystemTime::now()));
    }
    if changed.is_empty() {
        return Ok(());
    }
    fs::create_dir_all(folder)?;
    // CI often wants its cache inside the checkout.
    let _ = fs::write(folder.join(".gitignore"), "*\n");
    // Without the lock, two runs can only lose each other's entries.
    let _lock = File::create(folder.join(LOCK)).and_then(|file| file.lock().map(|()| file));
    changed.into_iter().try_for_each(|cache_file| cache_file.save(folder))?;
    trim(folder, MAX_FOLDER_BYTES)
}

impl CacheFile {
    /// A file that is missing, damaged or of another version gives no entries.
    pub fn load(path: PathBuf) -> Self {
        let is_sane =
            |file: fs::Metadata| file.is_file() && file.len() <= 2 * MAX_FILE_BYTES as u64;
        let bytes = fs::metadata(&path).is_ok_and(is_sane).then(|| fs::read(&path).ok());
        let bytes = bytes.flatten().unwrap_or_default();
        Self { places: index(&bytes, &path).unwrap_or_default(), path, bytes, ..Self::default() }
    }

    pub fn get(&mut self, id: Id) -> Option<&[u8]> {
        if let Some(new) = self.new.get(&id) {
            return Some(new);
        }
        let place = self.places.get(&id)?.clone();
        self.used.push(id);
        Some(&self.bytes[place])
    }

    pub fn put(&mut self, id: Id, content: Vec<u8>) {
        self.new.insert(id, content);
    }

    pub fn has_news(&self) -> bool {
        !self.new.is_empty()
    }

    fn save(&self, folder: &Path) -> io::Result<()> {
        // Another run may have added to it since it was loaded.
        let latest = Self::load(self.path.clone());
        let mut others: Vec<_> = latest.places.iter().collect();
        others.sort_by_key(|(_, place)| place.start);

        let (mut body, mut written) = (Vec::new(), HashSet::new());
        let mut add = |id: &Id, content: &[u8], limit: usize| {
            if body.len() + content.len() < limit.min(MAX_FILE_BYTES) && written.insert(*id) {
                body.extend(id.iter().chain(&(content.len() as u32).to_le_bytes()));
                body.extend_from_slice(content);
            }
            body.len()
        };
        let new = self.new.iter().map(|(id, content)| (id, content.as_slice()));
        let used = self.used.iter().map(|id| (id, &self.bytes[self.places[id].clone()]));
        let wanted = new.chain(used).fold(0, |_, (id, content)| add(id, content, MAX_FILE_BYTES));
        for (id, place) in others {
            add(id, &latest.bytes[place.clone()], wanted + MAX_UNUSED_BYTES);
        }

        let mut draft = tempfile::Builder::new().prefix("draft").tempfile_in(folder)?;
        draft.write_all(&[HEADER, checksum(&body, &self.path).as_bytes()].concat())?;
        draft.write_all(&body)?;
        draft.persist(&self.path).map(drop).map_err(|error| error.error)
    }
}

/// It covers the name too, so that no cache file can pass for another.
fn checksum(body: &[u8], path: &Path) -> blake3::Hash {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    blake3::Hasher::new().update(body).update(name).finalize()
}

fn index(bytes: &[u8], path: &Path) -> Option<HashMap<Id, Range<usize>>> {
    let (sum, mut rest) = bytes.strip_prefix(HEADER)?.split_first_chunk::<{ blake3::OUT_LEN }>()?;
    if checksum(rest, path) != *sum {
        return None;
    }
    let mut places = HashMap::new();
    while let Some((id, after)) = rest.split_first_chunk() {
        let (length, after) = after.split_first_chunk()?;
        let start = bytes.len() - after.len();
        rest = after.get(u32::from_le_bytes(*length) as usize..)?;
        places.insert(*id, start..bytes.len() - rest.len());
    }
    Some(places)
}

/// Removes the files that were used longest ago, until the rest fit in `limit`.
fn trim(folder: &Path, limit: u64) -> io::Result<()> {
    let is_ours = |name: &str| {
        name.starts_with("draft")
            || (name.len() == 32 && name.bytes().all(|byte| byte.is_ascii_hexdigit()))
    };
    let entries = fs::read_dir(folder)?
        .flatten()
        .filter(|entry| entry.file_name().to_str().is_some_and(is_ours));
    let mut files: Vec<_> = entries
        .filter_map(|entry| {
            let file = entry.metadata().ok()?;
            Some((file.modified().ok()?, file.len(), entry.path()))
        })
        .collect();
    files.sort();
    let mut total = 0;
    for (_, size, path) in files.into_iter().rev() {
        total += size.max(MIN_FILE_BYTES);
        if total > limit {
            let _ = fs::remove_file(path);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_runs_keep_each_others_entries() {
        let folder = tempfile::tempdir().unwrap();
        let load = || CacheFile::load(folder.path().join("cache_file"));
        let (mut first, mut second) = (load(), load());
        first.put([1; 16], b"one".to_vec());
        second.put([2; 16], Vec::new());
        save_all(folder.path(), &[first, second]).unwrap();
        assert_eq!(load().get([1; 16]), Some(&b"one"[..]));
        assert_eq!(load().get([2; 16]), Some(&b""[..]));
    }

    #[test]
    fn what_was_used_longest_ago_leaves_a_file_first() {
        let folder = tempfile::tempdir().unwrap();
        let load = || CacheFile::load(folder.path().join("cache_file"));
        for number in 0..5 {
            let mut cache_file = load();
            cache_file.get([0; 16]);
            cache_file.put([number; 16], vec![number; MAX_UNUSED_BYTES * 2 / 5]);
            save_all(folder.path(), &[cache_file]).unwrap();
        }
        let mut cache_file = load();
        let kept = (0..5).filter(|number| cache_file.get([*number; 16]).is_some());
        assert_eq!(kept.collect::<Vec<_>>(), [0, 2, 3, 4]);
    }
}
