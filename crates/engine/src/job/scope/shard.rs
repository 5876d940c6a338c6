//! One of several parts of a project's files, for jobs that share the work.

use std::path::Path;
use std::str::FromStr;

#[derive(Clone, Copy, Debug)]
pub struct Shard {
    number: u64,
    count: u64,
}

impl Shard {
    /// It goes by the name alone, so that jobs agree even if one of them has a file more.
    pub fn holds(self, name: &Path) -> bool {
        let name = name.to_string_lossy().replace('\\', "/");
        let hash = blake3::hash(name.as_bytes());
        let number = hash.as_bytes()[..8].iter().fold(0, |sum, byte| sum << 8 | u64::from(*byte));
        number % self.count + 1 == self.number
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse = || {
            let (number, count) = text.split_once('/')?;
            let (number, count) = (number.parse().ok()?, count.parse().ok()?);
            (1..=count).contains(&number).then_some(Self { number, count })
        };
        parse().ok_or("it must be I/N with I from 1 to N, such as 2/4")
    }
}
