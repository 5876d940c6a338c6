//! The exit code that every command shares.

/// Something that was asked for could not be done.
pub const TROUBLE: u8 = 2;
