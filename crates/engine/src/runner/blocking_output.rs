//! Node does not wait for a full pipe, so a program that calls `process.exit` loses all but the
//! first 64 KiB of its output. A module that Node loads first makes its writes block.

use std::ffi::{OsStr, OsString};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub(super) const VARIABLE: &str = "NODE_OPTIONS";
/// Every version of Node must be able to load it. Only pipes and terminals have a handle.
const MODULE: &str = "[process.stdout, process.stderr].forEach(function (stream) {
  if (stream._handle && stream._handle.setBlocking) stream._handle.setBlocking(true);
});
";

/// The `old` value of the variable, and then the flag that loads the module from the tool's `cache`.
pub(super) fn options(old: OsString, cache: &Path) -> io::Result<OsString> {
    let module = write(cache).or_else(|_| write(&super::scratch::stand_in_cache("node")))?;
    let flag = format!(" --require {}", serde_json::json!(module.to_string_lossy()));
    Ok([old, flag.into()].join(OsStr::new("")))
}

fn write(folder: &Path) -> io::Result<PathBuf> {
    let path = folder.join("blocking-output.cjs");
    if !std::fs::read(&path).is_ok_and(|old| old == MODULE.as_bytes()) {
        // Another run may be loading it.
        let mut draft = tempfile::NamedTempFile::new_in(folder)?;
        draft.write_all(MODULE.as_bytes())?;
        draft.persist(&path)?;
    }
    Ok(path)
}
