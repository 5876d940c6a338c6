use serde_json::json;

use crate::Tool;

fn tool(language: &'static str) -> Tool {
    let templates = json!({
        "line": "// off-line ${RULE}", "next-line": "// off-next-line ${RULE}", "prefer": "next-line",
        "file": "/* off ${RULE} */", "start": "/* off ${RULE} */", "end": "/* on ${RULE} */",
    });
    Tool::new(language, templates)
}

#[test]
fn goes_above_and_joins() {
    for tool in ["javascript", "typescript", "typescriptreact"].map(tool) {
        tool.line("{\n  «a»;\n}\n", "{\n  // off-next-line R\n  a;\n}\n");
        tool.line(
            "// off-next-line a/b -- why, so\n«a»;\n",
            "// off-next-line a/b, R -- why, so\na;\n",
        );
        tool.line("/* off-next-line A */\n«a»;\n", "/* off-next-line A, R */\na;\n");
        tool.line("«a»; // off-line A\n", "a; // off-line A, R\n");
    }
}

#[test]
fn leaves_other_comments_their_hold() {
    tool("javascript").line("// other-ignore\n«a»;\n", "// other-ignore\na; // off-line R\n");
    tool("javascript")
        .line("// other-ignore\n«a»; // b\n", "// other-ignore\na; /* off-line R */ // b\n");
    tool("javascript").line(
        "// other-ignore\n«a»(`\n`);\n",
        "/* off R */\n// other-ignore\na(`\n`);\n/* on R */\n",
    );
    tool("javascript")
        .line("try {\n} catch («e») { f() }\n", "try {\n} catch (e) { f() } // off-line R\n");
}

#[test]
fn template_literals() {
    let tool = tool("javascript");
    tool.line("a = `\n${«b»}\n`;\n", "/* off R */\na = `\n${b}\n`;\n/* on R */\n");
    tool.line("a = `\n${«b»}`;\n", "a = `\n${b}`; // off-line R\n");
    tool.line("a = `${\n  «b»\n}`;\n", "a = `${\n  // off-next-line R\n  b\n}`;\n");
    tool.line(
        "/* off A */\na = `\n${«b»}\n`;\n/* on A */\n",
        "/* off A, R */\na = `\n${b}\n`;\n/* on A, R */\n",
    );
    tool.line("a = /`/;\n«b»;\n", "a = /`/;\n// off-next-line R\nb;\n");
    tool.line("/*\n * «a»\n */\n", "/* off R */\n/*\n * a\n */\n/* on R */\n");
}

#[test]
fn jsx() {
    for tool in ["javascriptreact", "typescriptreact"].map(tool) {
        tool.line("<a>\n  «<b />»\n</a>;\n", "<a>\n  {/* off-next-line R */}\n  <b />\n</a>;\n");
        tool.line(
            "<>\n  {/* off-next-line A */}\n  «<b />»\n</>;\n",
            "<>\n  {/* off-next-line A, R */}\n  <b />\n</>;\n",
        );
        tool.line(
            "<a>\n  <b\n    «c»\n  />\n</a>;\n",
            "<a>\n  <b\n    // off-next-line R\n    c\n  />\n</a>;\n",
        );
        tool.line("<a>{\n  «b»\n}</a>;\n", "<a>{\n  // off-next-line R\n  b\n}</a>;\n");
        tool.line(
            "<a>\n  one\n  «two»\n</a>;\n",
            "<a>\n  {/* off R */}\n  one\n  two\n  {/* on R */}\n</a>;\n",
        );
    }
    Tool::without_templates("javascript")
        .line("<a>\n  «b»\n</a>;\n", "<a>\n  {/* lintmux: disable-next-line t:R */}\n  b\n</a>;\n");
}

#[test]
fn single_file_components() {
    let tool = tool("vue");
    tool.line("<p>\n  «<b />»\n</p>\n", "<p>\n  <!-- off-next-line R -->\n  <b />\n</p>\n");
    tool.line("<b\n  «c»\n/>\n", "<!-- off R -->\n<b\n  c\n/>\n<!-- on R -->\n");
    tool.line(
        "<script lang=\"ts\">\n«a»\n</script>\n",
        "<script lang=\"ts\">\n// off-next-line R\na\n</script>\n",
    );
    tool.line("<style>\n«a» {}\n</style>\n", "<style>\n/* off-next-line R */\na {}\n</style>\n");
    tool.file("<p />\n<script>\n«a»\n</script>\n", "<p />\n<script>\n/* off R */\na\n</script>\n");
}

#[test]
fn a_comment_that_reaches_past_other_comments() {
    let tool = Tool::new(
        "typescript",
        json!({"next-line": "// b-ignore ${RULE}: ${REASON}", "separator": " ", "next-line-covers": "code"}),
    );
    tool.line("// off-next-line A\n«a»;\n", "// b-ignore R: explain why\n// off-next-line A\na;\n");
    tool.line("// b-ignore x/y z: why not\n«a»;\n", "// b-ignore x/y z R: why not\na;\n");
}

#[test]
fn keeps_case_labels_together() {
    tool("javascript").line(
        "switch (a) {\ncase 1:\ncase «2»:\n}\n",
        "switch (a) {\ncase 1:\ncase 2: // off-line R\n}\n",
    );
}

#[test]
fn a_complaint_about_a_directive_gets_no_second_one() {
    tool("javascript").no_line("a;\n«/* disable R */»\n");
}

#[test]
fn a_line_of_comment_is_left_as_it_is() {
    tool("javascript").line("a;\n// ignore\n// «b»\n", "a;\n// ignore\n// off-next-line R\n// b\n");
}
