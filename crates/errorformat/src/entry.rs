//! What parsing gives.

/// One message of a tool, as an item of Vim's quickfix list.
///
/// A number is `None` when the tool did not print it and `Some(0)` when it printed 0. One that
/// does not fit is `u32::MAX`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entry {
    /// `%f`, or the file of the last `%P`, under the folder of the last `%D`.
    pub filename: String,
    /// `%o`.
    pub module: String,
    /// `%l`.
    pub lnum: Option<u32>,
    /// `%e`.
    pub end_lnum: Option<u32>,
    /// `%c`, `%v` or `%p`.
    pub col: Option<u32>,
    /// `%k`.
    pub end_col: Option<u32>,
    /// Whether the columns count screen cells (`%v`, `%p`).
    pub vcol: bool,
    /// `%n`.
    pub nr: Option<u32>,
    /// `%s`, as a regular expression of the dialect that matches that whole line.
    pub pattern: String,
    /// `%m`. Each continuation adds a newline and its own text, so in [`Dialect::Vim`](crate::Dialect::Vim) this starts
    /// with a newline when the first line had no text.
    pub text: String,
    /// `%t`, else the letter of `%E`, `%W`, `%I` or `%N`.
    pub kind: Option<char>,
    /// False for a line that is no message: see [`crate::Parser::keep_invalid`].
    pub valid: bool,
    /// The lines of output that made the entry. Those after the first 1,000 are neither here nor
    /// in `text`.
    pub lines: Vec<String>,
}
