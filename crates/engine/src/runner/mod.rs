//! How one run happens: its command, the copies that it may need, and its process.

mod arguments;
mod blocking_output;
mod budget;
mod colour;
mod invocation;
mod launch;
mod lint;
mod mirror;
mod options;
mod private_copy;
mod process;
pub mod resident;
mod response;
pub mod scratch;
mod search_path;
pub mod version;
pub(crate) mod walk;

pub(crate) use arguments::Arguments;
pub use budget::OutputBudget;
pub(crate) use colour::{clean, strip_escapes};
pub(crate) use invocation::Invocation;
pub use invocation::Run;
pub use launch::{Launch, Subject};
pub(crate) use lint::{Conditions, Runner};
pub use mirror::Mirror;
pub(crate) use options::Passed;
pub(crate) use private_copy::Copied;
pub use process::{Limits, Output, Process};
pub use response::{Attempt, Response};
