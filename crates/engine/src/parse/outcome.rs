//! What one run found.

use crate::{Document, Failure, Finding};

#[derive(Clone, Debug)]
pub struct Outcome {
    /// The text that `findings` are placed in. It is the saved text if that is what the tool read.
    pub document: Document,
    pub findings: Vec<Finding>,
    /// A workspace tool's findings in other files, as those are on disk.
    pub elsewhere: Vec<(Document, Vec<Finding>)>,
    pub strays: Vec<Stray>,
}

/// A finding that was dropped because it names another file. A workspace tool drops none in a file
/// that it can read, so one there tells where it stopped early.
#[derive(Clone, Debug)]
pub struct Stray {
    pub file: String,
    pub message: String,
}

/// What a tool found as it walked a folder.
#[derive(Debug)]
pub struct Walked {
    /// For each file that was wanted, in their order.
    pub findings: Vec<Vec<Finding>>,
    pub elsewhere: Vec<(Document, Vec<Finding>)>,
    /// Why a file without findings cannot be called clean.
    pub failure: Option<Failure>,
}

impl Outcome {
    pub fn clean(document: Document) -> Self {
        Self { document, findings: Vec::new(), elsewhere: Vec::new(), strays: Vec::new() }
    }
}
