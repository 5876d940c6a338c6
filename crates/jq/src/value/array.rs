//! An array whose memory is charged to the run.

use std::ops::{Deref, DerefMut};

use super::Value;
use crate::guard::{self, BLOCK_OVERHEAD, Charge};

#[derive(Debug)]
pub struct Array {
    charge: Charge,
    items: Vec<Value>,
}

impl Array {
    pub fn new() -> Self {
        Array { charge: Charge::new(cost(0)), items: Vec::new() }
    }

    pub fn push(&mut self, item: Value) {
        self.reserve(1);
        self.items.push(item);
    }

    pub fn extend(&mut self, items: impl IntoIterator<Item = Value>) {
        let items = items.into_iter();
        self.reserve(items.size_hint().0);
        items.for_each(|item| self.push(item));
    }

    pub fn remove(&mut self, index: usize) {
        self.items.remove(index);
    }

    pub fn drain(&mut self) -> impl Iterator<Item = Value> {
        self.items.drain(..)
    }

    pub fn shrink_to_fit(&mut self) {
        self.items.shrink_to_fit();
        self.charge.set(cost(self.items.capacity()));
    }

    fn reserve(&mut self, more: usize) {
        let needed = self.items.len().saturating_add(more);
        if needed > self.items.capacity() {
            let capacity = guard::grown_capacity(self.items.capacity(), needed);
            self.charge.set(cost(capacity));
            self.items.reserve_exact(capacity - self.items.len());
        }
    }
}

impl Clone for Array {
    fn clone(&self) -> Self {
        let mut copy = Array::new();
        copy.extend(self.iter().cloned());
        copy
    }
}

impl Deref for Array {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.items
    }
}

impl DerefMut for Array {
    fn deref_mut(&mut self) -> &mut [Value] {
        &mut self.items
    }
}

impl Drop for Array {
    fn drop(&mut self) {
        super::dismantle(self.drain());
    }
}

fn cost(capacity: usize) -> usize {
    let items = capacity.saturating_mul(size_of::<Value>());
    items.saturating_add(size_of::<Array>() + 2 * BLOCK_OVERHEAD)
}
