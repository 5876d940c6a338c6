//! A tree as bytes, which are several times quicker to read than YAML. They live only in the binary.

use std::sync::Arc;

use super::{Node, Value};

#[allow(dead_code, reason = "`build.rs` calls it")]
pub fn pack(node: &Node) -> Vec<u8> {
    postcard::to_allocvec(node).expect("a tree holds only strings, numbers and lists")
}

/// `source` is for every origin, since that is not packed.
pub fn unpack(bytes: &[u8], source: &Arc<str>) -> Node {
    let mut node = postcard::from_bytes(bytes).expect("the same code packed it");
    set_source(&mut node, source);
    node
}

fn set_source(node: &mut Node, source: &Arc<str>) {
    node.origin.source = source.clone();
    match &mut node.value {
        Value::List(items) => items.iter_mut().for_each(|item| set_source(item, source)),
        Value::Map(map) => {
            map.merged.iter_mut().for_each(|origin| origin.source = source.clone());
            for pair in &mut map.pairs {
                pair.origin.source = source.clone();
                set_source(&mut pair.value, source);
            }
        }
        Value::Null | Value::Text(_) | Value::Number(_) => {}
    }
}
