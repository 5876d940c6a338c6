//! What one run found.

use crate::{Document, Finding};

#[derive(Clone, Debug)]
pub struct Outcome {
    /// The text that `findings` are placed in. It is the saved text if that is what the tool read.
    pub document: Document,
    pub findings: Vec<Finding>,
    /// A workspace tool's findings in other files, as those are on disk.
    pub elsewhere: Vec<(Document, Vec<Finding>)>,
    pub strays: Vec<Stray>,
}

/// A finding that was dropped because it names another file.
#[derive(Clone, Debug)]
pub struct Stray {
    pub file: String,
    pub message: String,
}

impl Outcome {
    pub fn clean(document: Document) -> Self {
        Self { document, findings: Vec::new(), elsewhere: Vec::new(), strays: Vec::new() }
    }
}
