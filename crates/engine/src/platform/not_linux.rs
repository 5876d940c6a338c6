//! Stands in for what only Linux can do.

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
