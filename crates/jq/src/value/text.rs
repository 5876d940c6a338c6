//! A string whose memory is charged to the run.

use std::ops::Deref;

use crate::guard::{self, BLOCK_OVERHEAD, Charge};

#[derive(Debug)]
pub struct Text {
    // First, so that it is paid before the string is allocated.
    charge: Charge,
    string: String,
}

impl Text {
    pub fn with_capacity(capacity: usize) -> Self {
        Text { charge: Charge::new(cost(capacity)), string: String::with_capacity(capacity) }
    }

    pub fn push_str(&mut self, more: &str) {
        let needed = self.string.len() + more.len();
        if needed > self.string.capacity() {
            let capacity = guard::grown_capacity(self.string.capacity(), needed);
            self.charge.set(cost(capacity));
            self.string.reserve_exact(capacity - self.string.len());
        }
        self.string.push_str(more);
    }
}

impl From<&str> for Text {
    fn from(source: &str) -> Self {
        Text { charge: Charge::new(cost(source.len())), string: source.to_owned() }
    }
}

impl From<String> for Text {
    fn from(string: String) -> Self {
        let charge = Charge::new(cost(string.capacity()));
        Text { charge, string }
    }
}

impl Clone for Text {
    fn clone(&self) -> Self {
        Text::from(&**self)
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.string
    }
}

fn cost(capacity: usize) -> usize {
    capacity.saturating_add(size_of::<Text>() + 2 * BLOCK_OVERHEAD)
}
