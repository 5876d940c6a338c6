//! A document and config in, findings out. The server and `check` both stand on this.
//!
//! 1. `project` reads the config that holds for a folder, and whether it is trusted: [`Projects`].
//! 2. `plan` chooses a file's tools, as a [`Plan`] of [`Step`]s.
//! 3. `source` holds the text, and the way back to the user's bytes.
//! 4. `job` decides when each step runs, and on which files together. A [`Linter`] is one step.
//! 5. `store` has its result already, or else
//! 6. `runner` starts its process, and
//! 7. `parse` places what that printed as [`Finding`]s.
//! 8. [`review()`] says which are shown.
//! 9. [`actions`] fixes or suppresses a finding, and formats. `lookups` answers hover and the like.

pub mod actions;
pub mod command;
#[doc(hidden)]
pub mod embedded;
pub mod fault;
#[doc(hidden)]
pub mod job;
#[doc(hidden)]
pub mod lookups;
pub mod paths;
pub mod platform;
#[doc(hidden)]
pub mod runner;
#[doc(hidden)]
pub mod source;

mod compat;
mod document;
mod failure;
mod finding;
mod parse;
mod plan;
mod project;
mod review;
mod settings;
mod store;

pub use compat::*;
pub use document::Document;
pub use failure::Failure;
pub use finding::{Finding, Fix, Related, Tag};
pub use job::Linter;
pub use lintmux_text::{Edit, Position, Text};
pub use parse::{Outcome, Stray};
pub use plan::{Choice, Ignored, Plan, Planner, Skip, Skipped, Step};
#[doc(hidden)]
pub use plan::{Place, Reasons};
#[doc(hidden)]
pub use project::TreePlace;
pub use project::{Project, Projects, Stamp, TrustError, locations};
pub use review::{Review, ToolFindings, review};
