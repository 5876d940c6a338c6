//! A document and config in, findings out. The server and `check` both stand on this.
//!
//! 1. [`Projects`] reads the config that holds for a folder, and whether it is trusted.
//! 2. [`Projects::plan`] chooses a file's tools, as a [`Plan`].
//! 3. A [`Linter`] runs one [`Step`] of it, and places what the tool printed as [`Finding`]s.
//! 4. [`review`] applies rules, directives and limits to all of a file's findings.
//! 5. [`actions`] gives the edits that fix or suppress a finding.
//!
//! A position is a byte offset. Only [`Text`] knows other units.

pub mod actions;
pub mod batch;
pub mod cache;
pub mod command;
pub mod fault;
pub mod features;
#[doc(hidden)]
pub mod job;
pub mod paths;
pub mod platform;
pub mod run;
pub mod text;

mod builtin;
mod depends;
mod document;
mod finding;
mod output;
mod plan;
mod project;
mod review;

pub use document::Document;
pub use finding::{Finding, Fix, Related, Tag};
pub use output::{Outcome, Stray};
pub use plan::{Choice, Ignored, Plan, Planner, Skip, Skipped, Step};
pub use project::{Project, Projects, Stamp, TrustError, locations};
pub use review::{Review, ToolFindings, review};
pub use run::{Failure, Linter};
pub use text::{Edit, Position, Text};
