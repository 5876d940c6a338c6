//! Stands in for what only Linux can do.

use std::fs::File;
use std::io;

use tokio::process::Command;

#[derive(Debug)]
pub struct Lifeline;

impl Lifeline {
    pub fn attach(_command: &mut Command) -> Option<Self> {
        None
    }

    pub fn release(self) {}
}

pub async fn wait_for_end(_id: u32) -> Option<()> {
    None
}

/// A file's ACLs cannot be copied here, so no draft can take its place.
pub fn pass_for(_draft: &File, _original: &File) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
