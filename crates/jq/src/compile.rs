//! Source text to program.

use std::thread;

use jaq_core::Compiler;
use jaq_core::compile::Undefined;
use jaq_core::load::parse::{Def, Expect, Term};
use jaq_core::load::{Arena, File, Lexer, Loader, Parser};

use crate::machine::Program;
use crate::syntax::offset_in;
use crate::{CompileError, library, rewrite};

pub fn compile(source: &str) -> Result<Program, CompileError> {
    check_size(source)?;
    // jaq's parser and compiler recurse, at worst once for each byte.
    let builder = thread::Builder::new().stack_size((2 << 20) + source.len() * (8 << 10));
    let fail = |cause: String| CompileError::at(source, 0, cause);
    thread::scope(|scope| {
        builder
            .spawn_scoped(scope, || link(source, parse(source)?))
            .map_err(|error| fail(format!("cannot start a thread: {error}")))?
            .join()
            .map_err(|_| fail("the jq compiler crashed".to_owned()))?
    })
}

const MAX_SOURCE_BYTES: usize = 32 << 10;
const MAX_BRACKETS: usize = 256;

fn check_size(source: &str) -> Result<(), CompileError> {
    if source.len() > MAX_SOURCE_BYTES {
        let cause = format!("the filter is longer than {} KiB", MAX_SOURCE_BYTES >> 10);
        return Err(CompileError::at(source, 0, cause));
    }
    let mut open = 0usize;
    for (offset, byte) in source.bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => open += 1,
            b')' | b']' | b'}' => open = open.saturating_sub(1),
            _ => {}
        }
        if open > MAX_BRACKETS {
            let cause = format!("brackets are nested more than {MAX_BRACKETS} deep");
            return Err(CompileError::at(source, offset, cause));
        }
    }
    Ok(())
}

fn parse(source: &str) -> Result<Term<&str>, CompileError> {
    let tokens = Lexer::new(source).lex().map_err(|errors| {
        let first = errors.first();
        let (expected, rest) = first.map_or(("token", ""), |(what, rest)| (what.as_str(), rest));
        let found = rest.chars().next().map_or("", |next| &rest[..next.len_utf8()]);
        unexpected(source, expected, found)
    })?;
    Parser::new(&tokens).parse(Parser::term).map_err(|errors| {
        let Some((expected, token)) = errors.first() else {
            return unexpected(source, "term", "");
        };
        let found = token.map_or("", |token| token.0);
        match expected {
            Expect::Just(word) => unexpected(source, &format!("`{word}`"), found),
            other => unexpected(source, other.as_str(), found),
        }
    })
}

/// `found` is a slice of `source`, or empty at its end.
fn unexpected(source: &str, expected: &str, found: &str) -> CompileError {
    let shown = match found.lines().next() {
        Some(start) => format!("`{}`", crate::value::shorten(start, 30)),
        None => "the end".to_owned(),
    };
    let cause = match expected {
        "nothing" | "token" => format!("did not expect {shown}"),
        "term" => format!("expected an expression, found {shown}"),
        "else or end" => format!("expected `else` or `end`, found {shown}"),
        _ if expected.starts_with('`') => format!("expected {expected}, found {shown}"),
        _ if expected.starts_with(['a', 'i']) => format!("expected an {expected}, found {shown}"),
        _ => format!("expected a {expected}, found {shown}"),
    };
    CompileError::at(source, offset_in(source, found), cause)
}

fn link<'s>(source: &'s str, mut body: Term<&'s str>) -> Result<Program, CompileError> {
    rewrite::follow_jq(source, &mut body);
    rewrite::build_objects_from_the_left(&mut body);
    rewrite::bound_loops(&mut body);
    // jaq takes a syntax tree only as a definition, so the program proper just calls ours.
    let main = "_main";
    let mut definitions = library::definitions_for(&mut body);
    definitions.push(Def { name: main, args: Vec::new(), body });
    let arena = Arena::default();
    let modules = Loader::new(definitions)
        .load(&arena, File { code: main, path: () })
        .map_err(|_| CompileError::at(source, 0, "the jq library does not load"))?;
    let code = Compiler::default()
        .with_funs(library::natives())
        .with_global_vars(["$ENV"])
        .compile(modules)
        .map_err(|errors| {
            let names = errors.into_iter().flat_map(|(_, names)| names);
            match names.min_by_key(|(name, _)| offset_in(source, name)) {
                Some((name, kind)) => undefined(source, name, &kind),
                None => CompileError::at(source, 0, "the filter does not compile"),
            }
        })?;
    let reads_environment = source.contains("$ENV");
    Ok(Program { code, reads_environment })
}

fn undefined(source: &str, name: &str, kind: &Undefined) -> CompileError {
    let cause = match kind {
        Undefined::Filter(0) if !library::has(name) => format!("there is no function `{name}`"),
        Undefined::Filter(1) => format!("there is no function `{name}` with 1 argument"),
        Undefined::Filter(count) => format!("there is no function `{name}` with {count} arguments"),
        other => format!("there is no {} `{name}`", other.as_str()),
    };
    CompileError::at(source, offset_in(source, name), cause)
}
