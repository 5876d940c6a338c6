//! The two ways to read a pattern.

/// How the regular expressions inside a pattern are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// Vim's rules, with these extensions:
    ///
    /// 1. `%r` anywhere, repeated items, any item under any prefix, `%+` and `%?` as quantifiers,
    ///    and a prefix in mid-pattern (the last wins) are accepted.
    /// 2. `%#` at the start skips anything, lazily.
    /// 3. `\+` straight after `%\<letter>` or `%.` is a quantifier.
    /// 4. If a match puts a space in `%f`, and the same or a later pattern with `%f` matches with
    ///    a space-free name, that match wins.
    /// 5. `%P`, `%O` and `%Q` accept a name that exists or has no space.
    /// 6. `%f` before `%` or `\` tries a run of 'isfname' characters, then the shortest run of
    ///    non-spaces.
    /// 7. `%f` does not start with a space.
    ///
    /// `~` and `$NAME` in a file name stay as printed.
    #[default]
    Vim,
    /// Go's regular expressions: case matters, `\x` passes `x` to the regex unescaped (so
    /// `\(a\|b\)` and `\{2}` are operators), a bare `?` is a quantifier, and classes are Go's.
    Reviewdog,
}
