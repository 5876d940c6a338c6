//! The functions that a filter can call: jaq's, ours in Rust, and ours in `prelude.jq`.

use std::sync::LazyLock;

use jaq_core::load::parse::{Def, Term};
use jaq_core::native::Fun;

use crate::machine::Machine;
use crate::syntax::{Calls, calls_in};
use crate::{functions, rewrite};

/// The definitions that `body` needs, in order. Leaving out the rest keeps compiling quick.
pub fn definitions_for<'s>(body: &mut Term<&'s str>) -> Vec<Def<&'s str>> {
    let mut wanted = calls_in(body);
    let mut needed = Vec::new();
    for (definition, calls) in DEFINITIONS.iter().rev() {
        if wanted.remove(&(definition.name, definition.args.len())) {
            wanted.extend(calls);
            needed.push(definition.clone());
        }
    }
    needed.reverse();
    needed
}

/// Ours come first, because the first match wins.
pub fn natives() -> impl Iterator<Item = Fun<Machine>> {
    functions::all().chain(jaq_core::funs()).chain(jaq_std::funs())
}

/// Whether there is a function of this name, with any number of arguments.
pub fn has(name: &str) -> bool {
    DEFINITIONS.iter().any(|(definition, _)| definition.name == name)
        || natives().any(|native| native.0 == name)
}

static DEFINITIONS: LazyLock<Vec<(Def<&str>, Calls)>> = LazyLock::new(|| {
    // A definition hides a native function, so those that we replace have to go.
    let replaced: Calls =
        functions::all().map(|(name, arguments, _)| (name, arguments.len())).collect();
    let prelude = jaq_core::load::parse(include_str!("prelude.jq"), |parser| parser.defs());
    jaq_core::defs()
        .chain(jaq_std::defs())
        .filter(|definition| !replaced.contains(&(definition.name, definition.args.len())))
        .chain(prelude.expect("prelude.jq is valid"))
        .map(|mut definition| {
            rewrite::bound_loops(&mut definition.body);
            let calls = calls_in(&mut definition.body);
            (definition, calls)
        })
        .collect()
});

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_definition_compiles() {
        for (definition, _) in DEFINITIONS.iter() {
            let call = match definition.args.len() {
                0 => definition.name.to_owned(),
                count => format!("{}({})", definition.name, vec!["."; count].join("; ")),
            };
            assert_eq!(crate::Filter::compile(&call).err(), None, "{call}");
        }
    }
}
