//! Config files as they were last read well, and the configs built from them.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::{Config, Layer, Owner, Problem};

use super::Stamp;

#[derive(Debug, Default)]
pub struct Layers {
    files: HashMap<PathBuf, File>,
    stacks: Vec<Stack>,
}

#[derive(Clone, Debug)]
struct File {
    stamp: Option<Stamp>,
    last_good: Option<Arc<Layer>>,
    error: Option<Problem>,
}

#[derive(Clone, Debug)]
pub struct Stack {
    pub config: Arc<Config>,
    /// Words for what was left out for want of trust.
    pub held_back: Vec<String>,
    layers: Vec<Arc<Layer>>,
    is_trusted: bool,
}

impl Layers {
    /// What is known of the user's own files. One that is a pipe could not be read again.
    pub fn of_user(&self) -> Self {
        let is_users = |layer: &Arc<Layer>| layer.owner == Owner::User;
        let files = self.files.iter().filter(|(_, file)| file.last_good.iter().any(is_users));
        let stacks = self.stacks.iter().filter(|stack| stack.layers.iter().all(is_users));
        let files = files.map(|(path, file)| (path.clone(), file.clone())).collect();
        Self { files, stacks: stacks.cloned().collect() }
    }

    /// The file's last good content. If it is broken now, that is added to `errors`.
    pub fn file(
        &mut self,
        path: &Path,
        stamp: Option<Stamp>,
        owner: Owner,
        errors: &mut Vec<Problem>,
    ) -> Option<Arc<Layer>> {
        if self.files.get(path).is_none_or(|file| file.stamp != stamp) {
            let old = self.files.remove(path).and_then(|file| file.last_good);
            let (last_good, error) = match Layer::read(path, owner) {
                Ok(layer) => {
                    old.inspect(|old| self.forget(old));
                    (Some(Arc::new(layer)), None)
                }
                Err(error) => (old, Some(error)),
            };
            self.files.insert(path.to_owned(), File { stamp, last_good, error });
        }
        let file = &self.files[path];
        errors.extend(file.error.clone());
        file.last_good.clone()
    }

    /// The same layers give the same `Config`, and so the same compiled patterns.
    pub fn stack(&mut self, layers: Vec<Arc<Layer>>, is_trusted: bool) -> Stack {
        let is_trusted = is_trusted || layers.iter().all(|layer| layer.owner == Owner::User);
        let is_same = |stack: &&Stack| {
            stack.is_trusted == is_trusted
                && stack.layers.iter().map(Arc::as_ptr).eq(layers.iter().map(Arc::as_ptr))
        };
        if let Some(stack) = self.stacks.iter().find(is_same) {
            return stack.clone();
        }
        let mut held_back = Vec::new();
        let allowed = layers.iter().map(|layer| {
            if is_trusted || layer.owner == Owner::User {
                return layer.clone();
            }
            let (restricted, words) = layer.restricted();
            held_back.extend(words);
            Arc::new(restricted)
        });
        let config = Arc::new(Config::build(allowed.collect()));
        let stack = Stack { config, held_back, layers, is_trusted };
        self.stacks.push(stack.clone());
        stack
    }

    /// Drops the configs that were built on a layer that has been replaced.
    pub fn forget(&mut self, layer: &Arc<Layer>) {
        self.stacks.retain(|stack| !stack.layers.iter().any(|other| Arc::ptr_eq(other, layer)));
    }
}
