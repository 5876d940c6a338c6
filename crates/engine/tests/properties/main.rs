//! Seeded property tests. `LINTMUX_SEED=N` tries other inputs.

#[cfg(unix)]
mod placeholders;
mod text;

fn random() -> fastrand::Rng {
    let seed = std::env::var("LINTMUX_SEED").map_or(1, |seed| seed.parse().expect("a number"));
    fastrand::Rng::with_seed(seed)
}

/// Up to `most` of `parts`, joined.
fn mixture<T: Copy>(random: &mut fastrand::Rng, parts: &[T], most: usize) -> Vec<T> {
    (0..random.usize(..=most)).map(|_| parts[random.usize(..parts.len())]).collect()
}
