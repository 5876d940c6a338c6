//! Takes what was done to the copies of staged files into the index, and then into the work tree.
//!
//! Nothing is ever stashed or moved away. Cut short between the two, the work tree only lacks a fix.

use std::io;
use std::path::Path;

use super::write;
use crate::job::{Check, Rewritten, Staged};
use crate::paths;

impl Check {
    pub fn stage(&mut self, staged: &Staged) {
        let rewritten = staged.update_index().unwrap_or_else(|error| {
            self.errors
                .insert(format!("nothing was changed, as the index cannot be written: {error}"));
            Vec::new()
        });
        for Rewritten { path, old, new } in rewritten {
            if let Err(error) = bring_in(staged, &path, old, &new) {
                let (name, cause) = (self.scope.name(&path), paths::cause(&error));
                self.warnings.insert(format!(
                    "{name} was changed in the index, but not in the work tree: {cause}"
                ));
            }
        }
    }
}

fn bring_in(staged: &Staged, path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    if !path.symlink_metadata()?.is_file() {
        return Err(io::Error::other("it is no regular file there"));
    }
    let current = std::fs::read(path)?;
    let merged =
        if current == old { Some(new.to_vec()) } else { staged.merge(&current, old, new)? };
    let merged = merged.ok_or_else(|| io::Error::other("its unstaged changes are in the way"))?;
    write::replace(path, &current, &merged)
}
