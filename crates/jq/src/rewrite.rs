//! Changes to a filter's syntax tree, made before jaq compiles it.

use std::mem;

use jaq_core::load::lex::StrPart;
use jaq_core::load::parse::{BinaryOp, Def, Term};
use jaq_core::ops::Math;

use crate::functions::LIMIT_PATH;
use crate::syntax::{offset_in, visit};

/// Spells out the forms that jq has and jaq lacks.
pub fn follow_jq<'s>(source: &'s str, filter: &mut Term<&'s str>) {
    let string = |text| Term::Str(None, vec![StrPart::Str(text)]);
    visit(filter, &mut |term| match term {
        Term::Var(name @ "$__loc__") => {
            let before = &source[..offset_in(source, name)];
            *term = Term::Call("_location", vec![string(before)]);
        }
        Term::Obj(entries) => {
            for entry in entries {
                if let (variable @ Term::Var("$__loc__"), None) = entry {
                    *entry = (string("__loc__"), Some(variable.clone()));
                }
            }
        }
        Term::Def(definitions, _) => definitions.iter_mut().for_each(define_parameters),
        _ => {}
    });
}

/// jaq builds `{a, b, c}` as `{a} + ({b} + {c})`, which copies the keys again at each step.
/// Added from the left, each key is appended once.
pub fn build_objects_from_the_left(filter: &mut Term<&str>) {
    visit(filter, &mut |term| {
        let Term::Obj(entries) = term else { return };
        if entries.len() > 2 {
            let add =
                |sum, next| Term::BinOp(Box::new(sum), BinaryOp::Math(Math::Add), Box::new(next));
            let singles = mem::take(entries).into_iter().map(|entry| Term::Obj(vec![entry]));
            *term = singles.reduce(add).unwrap_or_default();
        }
    });
}

/// A loop can grow two of jaq's own lists, which no guard sees and which it drops recursively:
/// the steps of the current path, and the closures passed down to it. This bounds both.
pub fn bound_loops(filter: &mut Term<&str>) {
    let limit_path = |body: &mut Term<&str>| {
        *body = pipe(Term::Call(LIMIT_PATH, Vec::new()), mem::take(body));
    };
    visit(filter, &mut |term| match term {
        Term::Def(definitions, _) => {
            for definition in definitions {
                limit_path(&mut definition.body);
                // Followed by `| .` nothing is a tail call, so the limit on the stack applies.
                if definition.args.iter().any(|name| !name.starts_with('$')) {
                    definition.body = pipe(mem::take(&mut definition.body), Term::Id);
                }
            }
        }
        Term::Fold(_, _, _, arguments) => arguments.iter_mut().skip(1).take(1).for_each(limit_path),
        _ => {}
    });
}

/// `def f($x): …` also defines the function `x`.
fn define_parameters(definition: &mut Def<&str>) {
    let getters = definition.args.iter().filter_map(|parameter| {
        Some(Def {
            name: parameter.strip_prefix('$')?,
            args: Vec::new(),
            body: Term::Var(*parameter),
        })
    });
    let getters: Vec<_> = getters.collect();
    if !getters.is_empty() {
        definition.body = Term::Def(getters, Box::new(mem::take(&mut definition.body)));
    }
}

fn pipe<S>(left: Term<S>, right: Term<S>) -> Term<S> {
    Term::BinOp(Box::new(left), BinaryOp::Pipe(None), Box::new(right))
}
