//! What a built-in check finds, before it is a finding of some tool.

use std::ops::Range;

use lintmux_config::keys::Severity;

pub struct Mark {
    pub range: Range<usize>,
    pub severity: Severity,
    pub rule: &'static str,
    pub message: String,
}

impl Mark {
    pub fn error(range: Range<usize>, rule: &'static str, message: impl Into<String>) -> Self {
        Self { range, severity: Severity::Error, rule, message: message.into() }
    }
}
