//! Only on Linux does a tool die with a lintmux that was killed.

use tokio::process::Command;

#[derive(Debug)]
pub struct Lifeline;

impl Lifeline {
    pub fn attach(_command: &mut Command) -> Option<Self> {
        None
    }

    pub fn release(self) {}
}
