//! Which host keeps a tool's program loaded between runs.

use crate::adapters;
use crate::keys::ToolKeys;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ResidentSpec {
    pub host: HostKind,
    /// The name of a preset's adapter, or a path from the working folder.
    pub adapter: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HostKind {
    Python,
    Node,
}

impl ResidentSpec {
    /// The error says what is wrong with the key.
    pub(crate) fn new(keys: &ToolKeys) -> Result<Option<Self>, String> {
        let value = keys.resident.as_deref().unwrap_or("false");
        let host = match (value, value.rsplit_once('.')) {
            ("false" | "off" | "no", _) => return Ok(None),
            ("python", _) | (_, Some((_, "py"))) => HostKind::Python,
            (_, Some((_, "cjs"))) => HostKind::Node,
            _ => return Err(format!("must be false, python or an adapter's file, not `{value}`")),
        };
        let adapter = (value != "python").then(|| value.to_owned());
        if adapter.is_some() && !value.contains('/') && adapters::source(value).is_none() {
            return Err(format!("names no preset's adapter; a file of your own is `./{value}`"));
        }
        // Nothing shows when a launcher would come to another program.
        Ok(keys.launcher.is_none().then_some(Self { host, adapter }))
    }
}
