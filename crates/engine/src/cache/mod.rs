//! Findings kept on disk, for tools that declare `lint-cache`.
