//! Text, its lines, units and encodings, and the edits and maps between two texts.
//!
//! A position is a byte offset. Only [`Text`] and [`Lines`] know other units.

pub mod encoding;

pub mod compare;
mod compat;
mod count;
mod counting;
mod edit;
pub mod excerpt;
mod lines;
mod map;
mod text;
mod units;
mod word_edits;

pub use counting::{Columns, LineEnds, Position};
pub use edit::{Edit, apply, difference, follow, narrow, overlap};
#[doc(hidden)]
pub use lines::Lines;
#[doc(hidden)]
pub use map::TextMap;
pub use text::{Text, shorten};
#[doc(hidden)]
pub use word_edits::word_edits;
