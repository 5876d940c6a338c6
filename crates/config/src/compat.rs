//! What earlier releases offered at paths that have moved.

pub use lintmux_text::encoding;
