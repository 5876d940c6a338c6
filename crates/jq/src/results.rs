//! Turns a filter's results into `serde_json` values, and bounds their number and size.

use serde_json::Value as Json;

use crate::RunError;
use crate::error::{MAX_DEPTH, MAX_RESULT_BYTES, MAX_RESULTS};
use crate::guard::{self, BLOCK_OVERHEAD, Charge};
use crate::value::{self, Value};

/// The totals of one run. They bound what a caller holds who keeps something of each result.
#[derive(Default)]
pub struct Results {
    count: usize,
    /// Roughly the length of the results as JSON text.
    length: usize,
}

impl Results {
    /// Converts one result. The charge is for the memory that the converted value takes.
    pub fn export(&mut self, value: &Value) -> (Json, Charge) {
        self.count += 1;
        if self.count > MAX_RESULTS {
            guard::stop(RunError::TooLarge);
        }
        let mut charge = Charge::new(2 * size_of::<Json>());
        (self.convert(value, 0, &mut charge), charge)
    }

    fn convert(&mut self, value: &Value, depth: usize, charge: &mut Charge) -> Json {
        guard::check();
        self.lengthen(2);
        match value {
            Value::Null => Json::Null,
            Value::Bool(flag) => Json::Bool(*flag),
            Value::Number(number) => match value::whole(*number) {
                Some(whole) => whole.into(),
                None => number.clamp(f64::MIN, f64::MAX).into(),
            },
            Value::String(text) => Json::String(self.copy(text, charge)),
            Value::Array(_) | Value::Object(_) if depth == MAX_DEPTH => {
                guard::stop(RunError::TooDeep)
            }
            Value::Array(items) => {
                charge.absorb(Charge::new(items.len() * size_of::<Json>() + BLOCK_OVERHEAD));
                let items = items.iter();
                items.map(|item| self.convert(item, depth + 1, charge)).collect()
            }
            Value::Object(object) => {
                let slots = MAP_NODE_SLOTS.max(2 * object.len());
                charge.absorb(Charge::new(slots * size_of::<(String, Json)>() + BLOCK_OVERHEAD));
                let mut map = serde_json::Map::new();
                for (key, item) in object.iter() {
                    map.insert(self.copy(key, charge), self.convert(item, depth + 1, charge));
                }
                Json::Object(map)
            }
        }
    }

    fn copy(&mut self, text: &str, charge: &mut Charge) -> String {
        self.lengthen(text.len());
        charge.absorb(Charge::new(text.len() + BLOCK_OVERHEAD));
        text.to_owned()
    }

    fn lengthen(&mut self, bytes: usize) {
        self.length += bytes;
        if self.length > MAX_RESULT_BYTES {
            guard::stop(RunError::TooLarge);
        }
    }
}

/// A `serde_json` object is a B-tree, whose smallest node has room for this many entries.
const MAP_NODE_SLOTS: usize = 11;
