//! The first byte picks a language, the second places a finding, and the rest is the text.

#![no_main]

use lintmux_suppress::{Directives, Edit, Source, Target, ToolState};

const LANGUAGES: &str = "sh zsh fish python javascript typescriptreact vue svelte astro jsonc yaml \
    toml ini css scss html jinja xml markdown rst tex text lua ruby go c cpp rust java php perl \
    haskell lisp nix terraform vim sql dockerfile make powershell";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [language, place, text @ ..] = bytes else {
        return;
    };
    let language = LANGUAGES.split(' ').cycle().nth(usize::from(*language)).unwrap();
    let text = String::from_utf8_lossy(text);
    let start = (0..=usize::from(*place)).rfind(|at| text.is_char_boundary(*at)).unwrap();
    let targets = [Target { range: start..start, tool: "demo", rule: Some("R1"), anchor: None }];
    let tools = [ToolState { name: "demo", finished: true }];

    let source = Source::new(&text, language).with_findings(&targets);
    let suppressions = [
        source.suppress_line(&targets[0], None, false),
        source.suppress_file(&targets[0], None, false),
    ];
    let edited = suppressions.iter().flatten().map(|made| apply(&text, &made.edits));
    for text in edited.chain([text.to_string()]).filter(|text| text.is_char_boundary(start)) {
        let verdict = Directives::parse(&text, language).apply(&targets, place % 2 == 0, &tools);
        assert_eq!(verdict.hidden.len(), 1);
        for problem in verdict.problems {
            assert!(text.get(problem.range).is_some());
            apply(&text, &problem.removal.unwrap_or_default());
        }
    }
});

/// Panics on edits that are out of order, outside the text or inside a character.
fn apply(text: &str, edits: &[Edit]) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for edit in edits {
        assert!(text.get(edit.range.clone()).is_some());
        result = result + &text[done..edit.range.start] + &edit.text;
        done = edit.range.end;
    }
    result + &text[done..]
}
