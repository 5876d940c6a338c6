//! Layers of YAML and JSON in, checked config out.
//!
//! A [`Layer`] is one source: the user's file, the editor's settings or a project's file.
//! [`Config::build`] stacks layers on the presets. Nothing here fails as a whole but a file that
//! cannot be parsed: any other mistake costs the key or tool that holds it, and is a [`Problem`].

#![allow(deprecated, reason = "`Tool::keys` is deprecated for other crates, and read here alone")]

mod idle;
pub mod keys;
pub mod language;
pub mod presets;
pub mod schema;
#[doc(hidden)]
pub mod spec;

#[doc(hidden)]
pub mod adapters;
mod adjustment;
mod code_page;
mod compat;
mod config;
mod dump;
mod editor;
mod globs;
mod layer;
mod problem;
mod resolve;
mod restrict;
mod rules;
mod shorthand;
mod tool;
mod tree;
mod turn_off;
mod variant;

#[doc(hidden)]
pub use adjustment::Adjustment;
pub use compat::*;
pub use config::{Config, Entry, ToolList};
pub use editor::EditorSettings;
pub use globs::Globs;
pub use language::EVERY_LANGUAGE;
pub use layer::{Layer, Owner, PROJECT_FILE};
pub use problem::{Origin, Problem};
pub use rules::Rules;
pub use tool::{Parser, Patterns, RulePattern, Tool, ToolId};
#[doc(hidden)]
pub use tree::yaml::list_at as yaml_list_at;
pub use tree::yaml::{SyntaxError, check_syntax as check_yaml_syntax};
#[doc(hidden)]
pub use tree::{Node, yaml::parse as parse_yaml};
pub use turn_off::turn_off;
pub use variant::Variant;
#[doc(hidden)]
pub use {
    layer::{PROJECT_FILES, is_project_file},
    problem::suggestion,
};
