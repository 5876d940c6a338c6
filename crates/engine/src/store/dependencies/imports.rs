//! Finds the project's files that a text imports, includes or sources. It need not be exact: a
//! file too many costs a run.

use std::path::{Path, PathBuf};

use crate::project::Disk;
use crate::{Step, paths};

const MAX_NAMES: usize = 200;

/// What the tool's `lint-imports` finds, each once.
pub fn names(step: &Step, text: &str) -> Vec<String> {
    let mut names = step.tool.cues().imports_of(text);
    names.sort();
    names.dedup();
    names.truncate(MAX_NAMES);
    names
}

/// The files that `names`, in the text of `file`, may stand for. `top` is the project's.
pub fn files(names: &[String], file: &Path, top: &Path, disk: &mut Disk) -> Vec<PathBuf> {
    let folders = file.ancestors().skip(1).take_while(|folder| folder.starts_with(top));
    let bases = folders.flat_map(|folder| [folder.to_owned(), folder.join("src")]);
    let bases = Vec::from_iter(bases.filter(|base| !names.is_empty() && disk.has_entry(base)));
    let kind = file.extension().unwrap_or_default().to_string_lossy();
    let endings =
        [String::new(), format!(".{kind}"), format!("/__init__.{kind}"), format!("/index.{kind}")];
    let mut found = Vec::new();
    for name in names.iter().flat_map(|name| spellings(name)) {
        for base in &bases {
            let paths = endings
                .iter()
                .map(|ending| paths::normalize(&base.join(format!("{name}{ending}"))));
            found.extend(paths.filter(|path| is_there(path, top, disk)));
        }
    }
    found
}

/// `name` as a path, as one without its extension, and as a dotted module.
fn spellings(name: &str) -> Vec<String> {
    // In `$here/lib.sh` and `@/lib`, the first part stands for some folder.
    let name = name
        .split_once('/')
        .filter(|(first, _)| first.contains(['$', '@', '~']))
        .map_or(name, |(_, rest)| rest);
    let stem = Path::new(name).with_extension("").to_string_lossy().into_owned();
    let dotted = name.replace('.', "/").trim_start_matches('/').to_owned();
    let mut all = vec![name.to_owned(), stem, dotted];
    all.retain(|name| !name.is_empty());
    all.dedup();
    all
}

/// It goes down from `top`, so that a folder which is not there is never watched.
fn is_there(path: &Path, top: &Path, disk: &mut Disk) -> bool {
    let inside = Vec::from_iter(path.ancestors().take_while(|part| *part != top));
    path.starts_with(top) && inside.into_iter().rev().all(|part| disk.has_entry(part))
}
