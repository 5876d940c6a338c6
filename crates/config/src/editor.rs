//! The layer that an editor sends, piece by piece.

use crate::keys::Settings;
use crate::tree::{Node, is_one_of, read};
use crate::{Layer, Origin, Owner};

#[derive(Debug, Default)]
pub struct EditorSettings(Node);

impl EditorSettings {
    /// Takes settings that are bare or under a `lintmux` key, replacing the top-level keys that
    /// they name. Returns whether anything changed.
    pub fn update(&mut self, json: &serde_json::Value) -> bool {
        let all = Node::from_json(json, &Origin::whole("the editor's settings"));
        let known = read::keys_of::<Settings>();
        let wrapped = all.get("lintmux");

        // Bare settings may be meant for another server, so a key that is not ours is only worth a
        // warning when it looks like a slip of the finger.
        let is_slip = |key: &str| {
            let key = key.to_lowercase();
            key.len() > 6
                && known
                    .iter()
                    .any(|ours| strsim::damerau_levenshtein(&key, &ours.replace('-', "")) <= 2)
        };
        let mut ours = all.clone();
        ours.retain(|pair| {
            is_one_of(&pair.key, known) || (wrapped.is_none() && is_slip(&pair.key))
        });

        let before = self.0.to_json();
        for part in [&ours].into_iter().chain(wrapped).filter(|part| !part.pairs().is_empty()) {
            self.0.overlay(part);
        }
        self.0.to_json() != before
    }

    pub fn layer(&self) -> Layer {
        Layer::new(self.0.clone(), None, Owner::User, Vec::new())
    }
}
