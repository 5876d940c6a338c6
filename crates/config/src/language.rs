//! Language ids as a config names them.

use lintmux_language::id::names;
#[doc(hidden)]
pub use lintmux_language::id::{NOTEBOOK, named, refuses_code_pages, refuses_utf16};
pub use lintmux_language::id::{canonical, extension, of_file, parts, syntax};

/// In a config, it stands for any id.
pub const EVERY_LANGUAGE: &str = "=";

/// Editors' ids for other languages, which only look like slips for those in the list.
const LOOKALIKES: &str = "bass chaskell cson eelixir epuppet glade helm hjson hlsl jess jest \
    json-c jsonl lhaskell luau mason msql nims ninja perl6 phtml psql raml robots rrst sqlj test \
    trig vrml vue2 vue3 wxml xaml xhtml";

/// The language that `id` is surely a slip for. Any other unknown id may be an editor's.
pub(crate) fn misspelt(id: &str) -> Option<&'static str> {
    let is_lookalike = |part: &str| LOOKALIKES.split(' ').any(|id| id.eq_ignore_ascii_case(part));
    let is_unknown =
        |part: &&str| part.len() > 3 && !is_lookalike(part) && names().all(|name| name != *part);
    let mut unknown = parts(id).filter(is_unknown);
    unknown.find_map(|part| crate::problem::misspelt(part, names(), 1)).map(canonical)
}

/// Whether `name` is the language `id`, or one of its parts.
pub(crate) fn is_part(name: &str, id: &str) -> bool {
    parts(id).any(|part| part == canonical(name))
}
