//! Many files in one run of a linter.
