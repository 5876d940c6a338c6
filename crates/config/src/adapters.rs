//! The presets' scripts for resident hosts, built into the binary.

use std::borrow::Cow;

const ADAPTERS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/adapters.rs"));

/// Names a folder whose YAML files replace or join the built-in presets, so that one can be
/// written and tried without a rebuild.
pub(crate) const FOLDER_VARIABLE: &str = "LINTMUX_PRESETS";

/// The source of an adapter for a resident host.
pub fn source(name: &str) -> Option<Cow<'static, str>> {
    let folder = std::env::var_os(FOLDER_VARIABLE).map(std::path::PathBuf::from);
    let own =
        folder.and_then(|folder| std::fs::read_to_string(folder.join("adapters").join(name)).ok());
    let built_in = || ADAPTERS.iter().find(|(other, _)| *other == name).map(|(_, source)| *source);
    own.map(Cow::from).or_else(|| built_in().map(Cow::from))
}
