//! The writers of the formats that both `check` and `errorformat` print.

pub mod checkstyle;
pub mod sarif;
