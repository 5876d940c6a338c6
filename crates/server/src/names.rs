//! The names that editors know the server's commands and actions by.

pub const FIX_ALL_KIND: &str = "source.fixAll.lintmux";

pub const CLEAR_PROJECT: &str = "lintmux.clearProject";
pub const FIX_ALL: &str = "lintmux.fixAll";
pub const LINT_AGAIN: &str = "lintmux.lintAgain";
pub const LINT_PROJECT: &str = "lintmux.lintProject";
/// Its arguments are a URI and the title of an entry of `commands`, never a command line.
pub const RUN_COMMAND: &str = "lintmux.runCommand";
pub const TOGGLE_TOOL: &str = "lintmux.toggleTool";
pub const TRUST_PROJECT: &str = "lintmux.trustProject";
pub const TURN_OFF_RULE: &str = "lintmux.turnOffRule";
pub const COMMANDS: [&str; 8] = [
    CLEAR_PROJECT,
    FIX_ALL,
    LINT_AGAIN,
    LINT_PROJECT,
    RUN_COMMAND,
    TOGGLE_TOOL,
    TRUST_PROJECT,
    TURN_OFF_RULE,
];
