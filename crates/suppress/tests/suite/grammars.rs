//! Joining a directive as its tool reads it, and the forms that a tool rules out.

use serde_json::json;

use crate::Tool;

fn reading(reads: &str) -> Tool {
    Tool::new("python", json!({"line": "# off: ${RULE}", "reads": reads}))
}

#[test]
fn without_a_grammar_words_after_a_comma_are_a_reason() {
    let tool = Tool::new("python", json!({"line": "# off: ${RULE}"}));
    tool.line("«x»  # off: A1, kept for now\n", "x  # off: A1, R, kept for now\n");
    tool.line("«x»  # off: A1, B2, legacy\n", "x  # off: A1, B2, R, legacy\n");
    tool.line("«x»  # off: one, two\n", "x  # off: one, two, R\n");
}

#[test]
fn a_rule_goes_after_the_group() {
    let tool = reading(r"# off: ?([A-Z]\d(?:[ ,]+[A-Z]\d)*)");
    tool.line("«x»  # off:A1 B2, TODO\n", "x  # off:A1 B2, R, TODO\n");
}

#[test]
fn with_no_group_it_goes_before_a_list_that_runs_into_words() {
    reading("# off: ").line("«x»  # off: A1 for now\n", "x  # off: R, A1 for now\n");
    reading("# off: ").line("«x»  # off: A1\n", "x  # off: A1, R\n");
}

#[test]
fn what_the_tool_does_not_read_is_an_ordinary_comment() {
    let tool = reading("# off: ");
    tool.line("«x»  #off: A\n", "x  #off: A  # off: R\n");
    tool.line("«x»  #off: A  # off: B\n", "x  #off: A  # off: B, R\n");
    let above =
        Tool::new("python", json!({"next-line": "# off-next ${RULE}", "reads": "off-next "}));
    above.line("# OFF-NEXT A\n«x»\n", "# OFF-NEXT A\n# off-next R\nx\n");
}

#[test]
fn a_broken_directive_is_left_alone() {
    let tool = reading(r"# off: \w+(?:$|(?<broken>))");
    tool.line("«x»  # off: A?\n", "# lintmux: disable-next-line t:R\nx  # off: A?\n");
}

#[test]
fn a_selector_with_spaces_stays_whole() {
    Tool::without_templates("python").line(
        "«x»  # lintmux: disable-line t:Use map -- why\n",
        "x  # lintmux: disable-line t:Use map, t:R -- why\n",
    );
}

#[test]
fn a_form_that_is_ruled_out_gives_way_to_the_next() {
    let tool = Tool::new(
        "python",
        json!({
            "line": "# off ${RULE}", "next-line": "# next ${RULE}", "file": "# file ${RULE}",
            "start": "# start ${RULE}", "end": "# end ${RULE}",
            "unless": {"line": "[abc]", "next-line": "[bc]", "start": "c", "file": "d"},
        }),
    );
    tool.line("«a»\n", "# next R\na\n");
    tool.line("«b»\n", "# start R\nb\n# end R\n");
    tool.line("«c»\n", "c  # lintmux: disable-line t:R\n");
    tool.file("«a»\nd\n", "# start R\na\nd\n# end R\n");
}

#[test]
fn a_pair_does_not_cross_the_edge_of_a_lua_function() {
    let tool = Tool::new("lua", json!({"start": "-- push ${RULE}", "end": "-- pop"}));
    tool.line("f(function(«a»)\n  g()\nend)\n", "-- push R\nf(function(a)\n  g()\nend)\n-- pop\n");
    tool.line(
        "f(function()\n  g()\nend, «a»)\n",
        "-- push R\nf(function()\n  g()\nend, a)\n-- pop\n",
    );
    tool.line(
        "f(function()\n  «g»()\nend)\n",
        "f(function()\n  -- push R\n  g()\n  -- pop\nend)\n",
    );
}

#[test]
fn an_indented_first_line_stays_first() {
    let tool = Tool::new(
        "puppet",
        json!({"line": "# off ${RULE}", "start": "# off ${RULE}", "end": "# on"}),
    );
    tool.file("\t«a»\n‹b›\n", "\ta # off R\n# off R\nb\n# on\n");
    tool.file("\ta\n«b»\n", "\ta\n# off R\nb\n# on\n");
    tool.file("\t«a»\n", "\ta # off R\n");
}

#[test]
fn each_block_of_a_vue_file_that_has_the_rule_gets_a_comment() {
    let tool = Tool::new(
        "vue",
        json!({"file": "/* off ${RULE} */", "start": "/* off ${RULE} */", "end": "/* on ${RULE} */"}),
    );
    tool.file(
        "<script>\n‹a›\n</script>\n\n<template>\n  «<p />»\n</template>\n",
        "<script>\n/* off R */\na\n</script>\n\n<!-- off R -->\n<template>\n  <p />\n</template>\n",
    );
    tool.file(
        "<script></script>\n<!-- off A -->\n<template>«<p />»</template>\n",
        "<script></script>\n<!-- off A, R -->\n<template><p /></template>\n",
    );
}

#[test]
fn a_pair_leaves_a_run_of_blank_lines_whole() {
    let tool = Tool::new("jinja", json!({"start": "off ${RULE}", "end": "on"}));
    tool.line("a\n«»\n\nb\n", "{# off R #}\na\n\n\nb\n{# on #}\n");
}

#[test]
fn a_finding_about_the_file_keeps_its_directive_on_the_first_line() {
    Tool::without_templates("c").line("«// a»\n", "// a // lintmux: disable-line t:R\n");
}

#[test]
fn a_directive_is_read_on_a_block_scalars_header() {
    Tool::without_templates("yaml")
        .line("«a»: |\n  b\n", "a: |  # lintmux: disable-line t:R\n  b\n");
}

#[test]
fn a_pair_in_markup_does_not_start_inside_a_style() {
    let tool = Tool::new("jinja", json!({"start": "off ${RULE}", "end": "on"}));
    tool.line("<style>\n</style>«<p>»\n", "{# off R #}\n<style>\n</style><p>\n{# on #}\n");
}

#[test]
fn a_reported_tab_before_a_block_comment_is_not_copied() {
    let templates = json!({"line": "// off-line ${RULE}", "start": "/* off ${RULE} */", "end": "/* on ${RULE} */"});
    Tool::new("javascript", templates)
        .line("«\t»/**\n * a\n */\nb;\n", "\t/* off-line R */ /**\n * a\n */\nb;\n");
}
