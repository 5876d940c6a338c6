//! An object that keeps the order of its keys, and whose memory is charged to the run.
//!
//! Linters print a great many small objects, so only a large one gets a hash table.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::{Text, Value};
use crate::guard::{self, BLOCK_OVERHEAD, Charge};

#[derive(Clone, Debug)]
pub struct Object {
    charge: Charge,
    entries: Vec<Entry>,
    index: Option<Box<Index>>,
}

pub type Entry = (Rc<Text>, Value);

impl Object {
    pub fn new() -> Self {
        Object { charge: Charge::new(cost(0)), entries: Vec::new(), index: None }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Entry> {
        self.entries.iter()
    }

    pub fn entry_at(&self, position: usize) -> &Entry {
        &self.entries[position]
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        self.position(key).map(|position| &self.entries[position].1)
    }

    /// Takes a key's value out, and leaves null in its place.
    pub fn take(&mut self, key: &str) -> Option<Value> {
        let position = self.position(key)?;
        Some(std::mem::take(&mut self.entries[position].1))
    }

    pub fn insert(&mut self, key: Rc<Text>, value: Value) {
        if let Some(position) = self.position(&key) {
            self.entries[position].1 = value;
            return;
        }
        let length = self.len();
        if length == self.entries.capacity() {
            let capacity = guard::grown_capacity(length, length + 1);
            self.charge.set(cost(capacity));
            self.entries.reserve_exact(capacity - length);
        }
        self.entries.push((Rc::clone(&key), value));
        match &mut self.index {
            Some(index) => _ = index.0.insert(Key(key), length),
            None => self.rebuild_index(),
        }
    }

    pub fn remove(&mut self, key: &str) {
        if let Some(position) = self.position(key) {
            self.entries.remove(position);
            self.rebuild_index();
        }
    }

    pub fn drain(&mut self) -> impl Iterator<Item = Value> {
        self.index = None;
        self.entries.drain(..).map(|(_, value)| value)
    }

    pub fn shrink_to_fit(&mut self) {
        self.entries.shrink_to_fit();
        self.charge.set(cost(self.entries.capacity()));
    }

    fn position(&self, key: &str) -> Option<usize> {
        match &self.index {
            Some(index) => index.0.get(key).copied(),
            None => self.iter().position(|(name, _)| &***name == key),
        }
    }

    fn rebuild_index(&mut self) {
        self.index = (self.len() > MAX_UNINDEXED).then(|| {
            let keys = self.iter().map(|(key, _)| Key(Rc::clone(key)));
            Box::new(Index(keys.zip(0..).collect()))
        });
    }
}

impl Drop for Object {
    fn drop(&mut self) {
        super::dismantle(self.drain());
    }
}

const MAX_UNINDEXED: usize = 32;

#[derive(Clone, Debug)]
struct Index(HashMap<Key, usize>);

#[derive(Clone, Debug)]
struct Key(Rc<Text>);

impl Borrow<str> for Key {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        str::hash(&self.0, state);
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        **self.0 == **other.0
    }
}

impl Eq for Key {}

fn cost(capacity: usize) -> usize {
    let indexed = if capacity > MAX_UNINDEXED { 2 * size_of::<(Key, usize)>() } else { 0 };
    capacity * (size_of::<Entry>() + indexed) + size_of::<Object>() + 2 * BLOCK_OVERHEAD
}
