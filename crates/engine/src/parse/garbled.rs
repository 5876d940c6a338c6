//! Finds the file whose name is not UTF-8 behind what a tool has made of that name.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use fancy_regex::Regex;

/// What tools print for a stray byte: a replacement, an escape, or some other character.
static ODD: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(
        r"([^\x00-\x7f]|\?|\\udc[0-9a-f]{2}|(\\[xX]|%)[89a-fA-F][0-9a-fA-F]|\\[23][0-7]{2})+",
    )
    .expect("it is a regex")
});

pub fn could_be(printed: &Path, real: &Path) -> bool {
    let outline = |path: &Path| ODD.replace_all(&path.to_string_lossy(), "?").into_owned();
    real.to_str().is_none() && outline(printed) == outline(real)
}

/// `None` unless it is exactly one file.
pub fn resolve(printed: &Path) -> Option<PathBuf> {
    let text = printed.to_string_lossy();
    if (text.is_ascii() && !text.contains(['?', '\\', '%'])) || printed.exists() {
        return None;
    }
    printed.components().try_fold(PathBuf::new(), |folder, part| {
        let same = folder.join(part);
        if same.exists() {
            return Some(same);
        }
        let entries = folder.read_dir().ok()?.flatten().map(|entry| entry.path());
        let mut alike = entries.filter(|entry| could_be(&same, entry));
        alike.next().filter(|_| alike.next().is_none())
    })
}
