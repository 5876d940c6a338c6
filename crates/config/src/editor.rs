//! The layer that an editor sends, piece by piece.

use crate::keys::Settings;
use crate::tree::{Node, is_one_of, read, same_key};
use crate::{Layer, Origin, Owner};

#[derive(Clone, Debug, Default)]
pub struct EditorSettings {
    sent: Node,
    /// What the editor answered when it was last asked, but for the keys that it has sent since.
    asked: Node,
}

impl EditorSettings {
    /// Takes settings that are bare or under a `lintmux` key, replacing the top-level keys that
    /// they name. Returns whether anything changed.
    pub fn update(&mut self, json: &serde_json::Value) -> bool {
        let all = node(json);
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

        let before = self.merged().to_json();
        for part in [&ours].into_iter().chain(wrapped).filter(|part| !part.pairs().is_empty()) {
            self.sent.overlay(part);
            self.asked.retain(|old| !part.pairs().iter().any(|new| same_key(&old.key, &new.key)));
        }
        self.merged().to_json() != before
    }

    /// Takes the whole `lintmux` section in place of the last one, on top of what was sent.
    /// Returns whether anything changed.
    pub fn replace_asked(&mut self, section: &serde_json::Value) -> bool {
        let before = self.merged().to_json();
        self.asked = node(section);
        self.merged().to_json() != before
    }

    pub fn layer(&self) -> Layer {
        Layer::new(self.merged(), None, Owner::User, Vec::new())
    }

    fn merged(&self) -> Node {
        let mut all = self.sent.clone();
        if !self.asked.pairs().is_empty() {
            all.overlay(&self.asked);
        }
        all
    }
}

fn node(json: &serde_json::Value) -> Node {
    Node::from_json(json, &Origin::whole("the editor's settings"))
}
