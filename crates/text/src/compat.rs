//! What earlier releases offered through `lintmux_engine::Text`.

use std::ops::Range;

use crate::Text;

impl Text {
    /// A line as most linters count them.
    #[deprecated(note = "use `lines_by`, with the linter's own rule")]
    pub fn linter_line(&self, line: usize) -> Option<Range<usize>> {
        self.lines_by(self.usual_line_ends()).line(line)
    }
}
