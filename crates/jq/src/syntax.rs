//! Ways to look into jaq's syntax tree.

use std::collections::HashSet;

use jaq_core::load::lex::StrPart;
use jaq_core::load::parse::{BinaryOp, Pattern, Term};
use jaq_core::path::Part;

/// Calls `action` on `term`, and then on everything inside it.
pub fn visit<S>(term: &mut Term<S>, action: &mut impl FnMut(&mut Term<S>)) {
    action(term);
    for child in children(term) {
        visit(child, action);
    }
}

/// Functions, by name and number of arguments.
pub type Calls<'s> = HashSet<(&'s str, usize)>;

pub fn calls_in<'s>(body: &mut Term<&'s str>) -> Calls<'s> {
    let mut calls = Calls::new();
    visit(body, &mut |term| match term {
        Term::Call(name, arguments) => calls.extend([(*name, arguments.len())]),
        Term::Str(Some(format), _) => calls.extend([(*format, 0)]),
        _ => {}
    });
    calls
}

/// Where a name or token, which is a slice of `source`, starts. Any other string counts as its end.
pub fn offset_in(source: &str, part: &str) -> usize {
    let offset = part.as_ptr().addr().wrapping_sub(source.as_ptr().addr());
    offset.min(source.len())
}

fn children<S>(term: &mut Term<S>) -> Vec<&mut Term<S>> {
    let mut found: Vec<&mut Term<S>> = Vec::new();
    match term {
        Term::Id | Term::Recurse | Term::Num(_) | Term::Break(_) | Term::Var(_) => {}
        Term::Str(_, parts) => found.extend(parts.iter_mut().filter_map(|part| match part {
            StrPart::Term(inner) => Some(inner),
            _ => None,
        })),
        Term::Arr(inner) => found.extend(inner.as_deref_mut()),
        Term::Obj(entries) => {
            for (key, value) in entries {
                found.push(key);
                found.extend(value);
            }
        }
        Term::Neg(inner) | Term::Label(_, inner) => found.push(inner),
        Term::BinOp(left, operator, right) => {
            found.extend([&mut **left, right]);
            if let BinaryOp::Pipe(Some(pattern)) = operator {
                add_keys(pattern, &mut found);
            }
        }
        Term::Fold(_, source, pattern, arguments) => {
            found.push(source);
            add_keys(pattern, &mut found);
            found.extend(arguments);
        }
        Term::TryCatch(body, handler) => {
            found.push(body);
            found.extend(handler.as_deref_mut());
        }
        Term::IfThenElse(branches, otherwise) => {
            found.extend(branches.iter_mut().flat_map(|(test, then)| [test, then]));
            found.extend(otherwise.as_deref_mut());
        }
        Term::Def(definitions, rest) => {
            found.extend(definitions.iter_mut().map(|inner| &mut inner.body));
            found.push(rest);
        }
        Term::Call(_, arguments) => found.extend(arguments),
        Term::Path(start, path) => {
            found.push(start);
            for (part, _) in &mut path.0 {
                match part {
                    Part::Index(index) => found.push(index),
                    Part::Range(from, to) => found.extend(from.iter_mut().chain(to)),
                }
            }
        }
    }
    found
}

fn add_keys<'t, S>(pattern: &'t mut Pattern<S>, found: &mut Vec<&'t mut Term<S>>) {
    match pattern {
        Pattern::Var(_) => {}
        Pattern::Arr(items) => items.iter_mut().for_each(|item| add_keys(item, found)),
        Pattern::Obj(entries) => {
            for (key, item) in entries {
                found.push(key);
                add_keys(item, found);
            }
        }
    }
}
