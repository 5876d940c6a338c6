use lintmux_suppress::{Conventions, Directives, Source, ToolState};
use serde_json::json;

use crate::{apply, finding, moved};

const LANGUAGES: &str = "sh zsh fish python javascript typescript typescriptreact vue svelte astro json jsonc yaml toml ini css scss sass \
    html jinja eruby handlebars xml markdown rst asciidoc tex text lua ruby go c cpp cs rust java kotlin swift dart php perl haskell elixir erlang \
    clojure lisp ocaml r julia nix terraform vim sql graphql dockerfile make cmake puppet fortran verilog powershell gitcommit dotenv zig";

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\n", "\n", "\r\n", "\r", " ", " ", "  ", "\t", "a", "E", "é", "😀", "\u{a0}", "\u{2028}", "\0", "\"", "'", "`", "\"\"\"", "''", "\\", "#", "//", "/*",
    "*/", "--", "<!--", "-->", "(", ")", "[", "]", "{", "}", "<", ">", "${", "$(", "$", "<<E", "<<", "<a>", "</a>", "<script>", "</script>", "<?php", "?>",
    "|", ";", ":", ": ", "- ", "=", "/", "%", "@", "?", "~", "s", "r", "q", "---\n", "```", "if ", "then ", "fi", "case ", " in ", "{%", "%}", ".. ", "#!/",
    "# off A", "# on", "lintmux: disable-scope", "# lintmux: disable R", "// lintmux: enable", "<!-- lintmux: disable-line -->", ",",
];

/// Text of random pieces never causes a panic or a bad range.
#[test]
fn random_text() {
    let rounds = std::env::var("LINTMUX_FUZZ_ROUNDS").map_or(150, |rounds| rounds.parse().unwrap());
    let templates = json!({"line": "# off ${RULE}", "next-line": "off ${TOKEN}", "start": "/* off ${RULE} */", "end": "# on", "file": "# off ${RULE}"});
    let templates: Conventions = serde_json::from_value(templates).unwrap();
    let mut state = 1_u64;
    let mut below = |limit: usize| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % limit
    };
    for language in LANGUAGES.split(' ').flat_map(|language| std::iter::repeat_n(language, rounds))
    {
        let text: String = (0..below(24)).map(|_| PIECES[below(PIECES.len())]).collect();
        let start = below(text.len() + 3);
        let findings = [finding(start..start + below(4))];
        let outcome = std::panic::catch_unwind(|| {
            let source = Source::new(&text, language).with_findings(&findings);
            for templates in [None, Some(&templates)] {
                let actions = [
                    source.hide_line(&findings[0], templates, false),
                    source.hide_file(&findings[0], templates, true),
                ];
                actions
                    .into_iter()
                    .flatten()
                    .for_each(|suppression| drop(apply(&text, &suppression.edits)));
            }
            let verdict = Directives::parse(&text, language).apply(
                &[],
                false,
                &[ToolState { name: "t", finished: true }],
            );
            verdict
                .problems
                .into_iter()
                .filter_map(|problem| problem.removal)
                .for_each(|edits| drop(apply(&text, &edits)));
        });
        assert!(outcome.is_ok(), "{language} at {start}: {text:?}");
    }
}

#[test]
fn deep_nesting_does_not_exhaust_the_stack() {
    for (language, opener) in [
        ("sh", "$("),
        ("sh", "\"${a:-"),
        ("sh", "if "),
        ("python", "("),
        ("javascript", "`${"),
        ("yaml", "- "),
        ("ruby", "\"#{"),
        ("html", "<a>"),
    ] {
        let text = format!("a\n{}\n", opener.repeat(5_000));
        let suppression =
            Source::new(&text, language).hide_file(&finding(0..1), None, false).unwrap();
        let start = moved(0, &suppression.edits);
        let directives = Directives::parse(&apply(&text, &suppression.edits), language);
        assert_eq!(
            directives.apply(&[finding(start..start)], false, &[]).hidden,
            [true],
            "{language}"
        );
    }
}
