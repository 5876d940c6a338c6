use lintmux_suppress::{Directives, Problem, Target, ToolState};

use crate::{apply, finding, unmark};

const DONE: [ToolState; 1] = [ToolState { name: "t", finished: true }];

/// Each `«…»` must be hidden, and each `‹…›` must stay.
#[track_caller]
fn hides(language: &str, sample: &str) {
    for ending in ["\n", "\r\n", "\r"] {
        let sample = sample.replace('\n', ending);
        let expected: Vec<_> = sample.matches(['«', '‹']).map(|mark| mark == "«").collect();
        let (text, ranges) = unmark(&sample.replace('«', "‹").replace('»', "›"));
        let findings: Vec<_> = ranges.into_iter().map(finding).collect();
        assert_eq!(
            Directives::parse(&text, language).apply(&findings, false, &DONE).hidden,
            expected
        );
    }
}

fn problems(text: &str, language: &str, require_reason: bool, tools: &[ToolState]) -> Vec<Problem> {
    Directives::parse(text, language).apply(&[], require_reason, tools).problems
}

#[track_caller]
fn removes(language: &str, text: &str, expected: &str) {
    let [problem] = &problems(text, language, false, &DONE)[..] else {
        panic!("expected one problem")
    };
    assert_eq!(problem.rule, "unused-directive");
    assert_eq!(apply(text, problem.removal.as_ref().unwrap()), expected);
}

#[test]
fn the_seven_forms() {
    hides("python", "‹a›\n«b»  # lintmux: disable-line R\n‹c›\n");
    hides("python", "‹a›\n# lintmux: disable-next-line t:R -- why\n«b»\n‹c›\n");
    hides("python", "«a»\n# lintmux: disable-file\n«b»\n");
    hides("python", "‹a›\n# lintmux: disable A, t:*\n«b»\n# lintmux: enable A, t:*\n‹c›\n");
    hides("python", "‹a›\n# lintmux: disable-once R\n\n«b» + ‹c›\n");
    hides(
        "python",
        "# lintmux: disable-scope R\n@a\ndef «f»():\n    «b»\n\n    '''\n«c»'''\n‹d›\n",
    );
}

#[test]
fn selectors_choose() {
    hides("python", "‹a›  # lintmux: disable-line S, u:R\n«b»  # lintmux: disable-line S,{Q,R}\n");
    hides(
        "python",
        "# lintmux: disable\n«a»\n# lintmux: enable S\n«b»\n# lintmux: enable R\n‹c›\n# lintmux: disable R\n«d»",
    );
    hides("python", "# lintmux: disable-once R\n# lintmux: disable-once R\n«a» + «b» + ‹c›\n");
}

#[test]
fn scopes() {
    hides(
        "python",
        "def f():\n    # lintmux: disable-scope\n    if a:\n        «b»\n    else:\n        «c»\n    ‹d›\n",
    );
    hides("python", "def f():\n    # lintmux: disable-scope\n    «a»\n    ‹b›\n");
    hides(
        "javascript",
        "// lintmux: disable-scope\n/** Doc */\nexport function f() {\n«a»\n}\n‹b›\n",
    );
    hides(
        "typescript",
        "class A {\n  // lintmux: disable-scope\n  @b()\n  c() {\n    «d»\n  }\n  ‹e›() {}\n}\n",
    );
    hides("rust", "// lintmux: disable-scope\n#[test]\nfn f() {\n«a»\n}\nfn ‹g›() {}\n");
    hides("go", "package a\nfunc f() {\n// lintmux: disable-scope\nfor {\n«a»()\n}\n‹b›()\n}\n");
    hides("sh", "# lintmux: disable-scope\nf() {\n«a»\n}\n‹b›\n");
    hides("ruby", "class A\n  # lintmux: disable-scope\n  def b\n    «c»\n  end\n  ‹d›\nend\n");
    hides("lua", "-- lintmux: disable-scope\nlocal function f()\n«a»()\nend\n‹b›()\n");
    hides("yaml", "a:\n  # lintmux: disable-scope\n  b:\n  - «c»\n  ‹d›: 1\n");
    hides("java", "// lintmux: disable-scope\n@A\nvoid f()\n{\n  «a»;\n«}»\n‹b›;\n");
    hides("markdown", "<!-- lintmux: disable-scope -->\n## a\n\n«b»\n### «c»\n## ‹d›\n");
}

#[test]
fn only_comments_count() {
    hides("python", "‹a› = '# lintmux: disable-line'\n'''\n# lintmux: disable-file\n'''\n");
    hides("python", "‹a›  # write lintmux: disable-line to hide it\n");
    hides("sh", "cat <<E\n# lintmux: disable-file\nE\n‹a›#lintmux: disable-line\n");
    hides(
        "javascript",
        "<a>\n// lintmux: disable-file\n{‹b›}</a>;\n`\n// lintmux: disable-file\n`\n",
    );
    hides("yaml", "‹a›: |\n  # lintmux: disable-file\n");
    hides(
        "markdown",
        "‹a› `<!-- lintmux: disable-file -->`\n```\n<!-- lintmux: disable-file -->\n```\n# lintmux: disable-file\n",
    );
    hides("java", "‹a› = \"// lintmux: disable-line\";\n");
    hides("demo", "‹a› \" # lintmux: disable-line\"\nlintmux: disable-file\n");
}

#[test]
fn every_kind_of_comment() {
    hides("python", "«a»  # noqa: A  #lintmux:disable-line R  # more\n");
    hides(
        "lua",
        "«a»() -- lintmux: disable-line R -- why\n«b»() --[[ lintmux: disable-line R ]]\n",
    );
    hides("c", "/*\n * lintmux: disable-next-line R\n */\nint «a»;\nint ‹b›;\n");
    hides("markdown", "«a» <!--lintmux: disable-line R-->\n");
    hides("javascript", "// lintmux: disable-next-line R\n// other-disable-next-line A\n«a»\n");
    for leader in ["#", "//", "--", ";;", "%", "/*", "<!--", "(*"] {
        hides("demo", &format!("«a» {leader} lintmux: disable-line R\n‹b›\n"));
    }
}

#[test]
fn a_directive_is_unused_only_once_its_tools_have_run() {
    let tools = [DONE[0], ToolState { name: "slow", finished: false }];
    for (selectors, unused) in [
        ("t:R", true),
        ("R", false),
        ("", false),
        ("t:R, slow:R", false),
        ("absent:R", false),
        ("t:R, absent:R", false),
    ] {
        let found =
            problems(&format!("# lintmux: disable-file {selectors}\n"), "python", false, &tools);
        assert_eq!(!found.is_empty(), unused, "{selectors}");
    }
    assert_eq!(problems("# lintmux: disable-file\n", "python", false, &[]), []);
}

#[test]
fn removal_takes_only_the_directive() {
    removes("python", "a  # lintmux: disable-line R -- see #1\n", "a\n");
    removes(
        "python",
        "if a:\r\n    # lintmux: disable-next-line\r\n    b\r\n",
        "if a:\r\n    b\r\n",
    );
    removes("python", "a  # noqa: A  # lintmux: disable-line R\n", "a  # noqa: A\n");
    removes("python", "a  # lintmux: disable-line R -- why  # noqa: A\n", "a  # noqa: A\n");
    removes("python", "\u{feff}# lintmux: disable R\na\n# lintmux: enable R", "\u{feff}a");
    removes("python", "a\n# lintmux: enable R\n", "a\n");
    removes("javascript", "a; /* lintmux: disable-line */ // b\n", "a; // b\n");
    removes("javascript", "let/* lintmux: disable-line */a;\n", "let a;\n");
    removes("javascript", "/*\n * About\n * lintmux: disable-file\n */\n", "/*\n * About\n */\n");
    removes(
        "javascript",
        "<a>\n  {/* lintmux: disable-next-line */}\n  b\n</a>\n",
        "<a>\n  b\n</a>\n",
    );
}

#[test]
fn a_missing_reason_hides_nothing() {
    let text =
        "a  # lintmux: disable-line R --\nb  # lintmux: disable R -- why\nc\n# lintmux: enable R\n";
    let findings: [Target; 2] = [finding(0..1), finding(text.find("c\n").unwrap()..text.len())];
    let verdict = Directives::parse(text, "python").apply(&findings, true, &DONE);
    assert_eq!(verdict.hidden, [false, true]);
    let found: Vec<_> = verdict
        .problems
        .iter()
        .map(|problem| (problem.rule, &text[problem.range.clone()]))
        .collect();
    assert_eq!(found, [("missing-reason", "lintmux: disable-line R --")]);
}

#[test]
fn a_misspelt_directive_is_reported() {
    for (text, start) in [
        ("# lintmux: disable-lines R", "`disable-lines` is not a directive"),
        ("# lintmux: disable t:", "selector `t:` has no rule"),
    ] {
        let found = problems(text, "python", false, &DONE);
        assert_eq!(found[0].rule, "invalid-directive");
        assert!(found[0].message.starts_with(start), "{}", found[0].message);
    }
    assert!(Directives::parse("# lintmux: a linter multiplexer\n", "python").is_empty());
}

#[test]
fn the_word_that_a_directive_names_is_not_a_finding() {
    hides("python", "# lintmux: disable-once t:«R»\n«a»\n# ‹R›\n");
}
