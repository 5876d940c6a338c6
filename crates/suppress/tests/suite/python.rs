use lintmux_suppress::{Source, Target};
use serde_json::json;

use crate::{Tool, apply, finding};

fn noqa() -> Tool {
    Tool::new("python", json!({"line": "# noqa: ${RULE}", "line-covers": "continued"}))
}

#[test]
fn appends_to_the_line() {
    noqa().line("«x» = 1\n", "x = 1  # noqa: R\n");
    noqa().line("«x» = 1", "x = 1  # noqa: R");
    noqa().line("f(\n    «a»,\n)\n", "f(\n    a,  # noqa: R\n)\n");
    noqa().line("«x» = '#'  # é😀\n", "x = '#'  # é😀  # noqa: R\n");
    noqa().line("«x» = 1  # ends in \\\ny\n", "x = 1  # ends in \\  # noqa: R\ny\n");
}

#[test]
fn keeps_trailing_blanks_for_their_own_rule() {
    noqa().line("«x» = 1 \n", "x = 1  # noqa: R \n");
}

#[test]
fn joins_and_keeps_the_reason() {
    noqa().line("«x»  # noqa: A\n", "x  # noqa: A, R\n");
    noqa().line("«x»  #NOQA:A,B because\n", "x  #NOQA:A,B, R because\n");
    noqa().line(
        "«x»  # type: ignore  # noqa: A  # why\n",
        "x  # type: ignore  # noqa: A, R  # why\n",
    );
    noqa().line("«x» = '# noqa: A'\n", "x = '# noqa: A'  # noqa: R\n");
}

#[test]
fn a_comment_that_already_fails_is_not_repeated() {
    noqa().line("«x»  # noqa\n", "# lintmux: disable-next-line t:R\nx  # noqa\n");
    noqa().line("«x»  # noqa: R\n", "# lintmux: disable-next-line t:R\nx  # noqa: R\n");
}

#[test]
fn goes_to_the_end_of_continued_lines() {
    noqa().line("«x» = 1 + \\\n    2\n", "x = 1 + \\\n    2  # noqa: R\n");
    noqa().line("x = f'''\n{«y»}\n''' + \\\n  z\n", "x = f'''\n{y}\n''' + \\\n  z  # noqa: R\n");
    noqa().line("«x» = '''\n'''  # noqa: A\n", "x = '''\n'''  # noqa: A, R\n");
}

#[test]
fn follows_the_linters_anchor() {
    let text = "import a\nimport b\n";
    let target = Target { anchor: Some(9), ..finding(0..6) };
    let suppression =
        Source::new(text, "python").hide_line(&target, noqa().templates.as_ref(), false);
    assert_eq!(apply(text, &suppression.unwrap().edits), "import a\nimport b  # noqa: R\n");
}

#[test]
fn a_comment_that_must_be_first() {
    let tool = Tool::new("python", json!({"line": "# type: ignore[${RULE}]", "position": "first"}));
    tool.line("«x»  # noqa: A\n", "x  # type: ignore[R]  # noqa: A\n");
    tool.line("«x»  # type: ignore[a, b]  # why\n", "x  # type: ignore[a, b, R]  # why\n");
    tool.line("«x» = []  # type: list\n", "x = []  # type: list  # type: ignore[R]\n");
    tool.line("«x» = \\\n  1\n", "# lintmux: disable-next-line t:R\nx = \\\n  1\n");
}

#[test]
fn directives_go_outside_strings() {
    let tool = Tool::without_templates("python");
    tool.line(
        "def f():\n    x = '''\n«a»\n‹b›'''\n",
        "def f():\n    # lintmux: disable-once t:R\n    x = '''\na\nb'''\n",
    );
    tool.line(
        "x = '''\n‹a›\n«b»\n'''\n",
        "# lintmux: disable t:R\nx = '''\na\nb\n'''\n# lintmux: enable t:R\n",
    );
    tool.line("x = 1\n« »\ny = 2\n", "x = 1  # lintmux: disable-once t:R\n \ny = 2\n");
}

#[test]
fn a_string_is_safe_in_a_file_with_syntax_errors() {
    noqa().line("def (:\nx = '''\n«a»\n'''\n", "def (:\nx = '''\na\n'''  # noqa: R\n");
    noqa().line("x = '''\n«a»\n", "# lintmux: disable-once t:R\nx = '''\na\n");
}

#[test]
fn a_shebang_takes_no_comment() {
    noqa().no_line("«#!/usr/bin/env python»\nx\n");
}

#[test]
fn a_comment_that_needs_code_beside_it() {
    let tool = Tool::new("python", json!({"line": "# off=${RULE}", "line-covers": "code"}));
    tool.line("x\n# «TODO»\n", "x\n# lintmux: disable-next-line t:R\n# TODO\n");
}

#[test]
fn a_comment_that_would_cover_a_block_goes_above() {
    let templates =
        json!({"line": "# off=${RULE}", "next-line": "# off-next=${RULE}", "line-covers": "block"});
    let tool = Tool::new("python", templates);
    tool.line("\ndef «f»():\n    a\n", "\n# off-next=R\ndef f():\n    a\n");
    tool.line("def f():\n    «a»\n", "def f():\n    a  # off=R\n");
}
