//! Lets the tests see what a panic costs, and what other systems do. A release build holds none of this.

/// Panics if `LINTMUX_PANIC_AT` is `place`, and `text` holds the word `panic`.
pub fn point(place: &str, text: &str) {
    if cfg!(debug_assertions)
        && std::env::var("LINTMUX_PANIC_AT").is_ok_and(|wanted| wanted == place)
        && text.contains("panic")
    {
        panic!("asked for at `{place}`");
    }
}

/// Whether `LINTMUX_PRETEND` names this `quirk` of another system.
pub(crate) fn pretends(quirk: &str) -> bool {
    cfg!(debug_assertions) && std::env::var("LINTMUX_PRETEND").is_ok_and(|named| named == quirk)
}
