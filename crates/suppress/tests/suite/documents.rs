use serde_json::json;

use crate::Tool;

fn yaml() -> Tool {
    let templates = json!({
        "line": "# off-line rule:${RULE}", "next-line": "# off-line rule:${RULE}", "separator": " rule:", "position": "alone",
        "start": "# off rule:${RULE}", "end": "# on rule:${RULE}",
    });
    Tool::new("yaml", templates)
}

fn markdown() -> Tool {
    let templates = json!({
        "line": "<!-- off-line ${RULE} -->", "next-line": "<!-- off-next-line ${RULE} -->", "separator": " ",
        "start": "<!-- off ${RULE} -->", "end": "<!-- on ${RULE} -->", "file": "<!-- off-file ${RULE} -->",
    });
    Tool::new("markdown", templates)
}

#[test]
fn yaml_lines() {
    yaml().line("a: «b»\n", "a: b  # off-line rule:R\n");
    yaml().line("a:\n  b: «c»  # why\n", "a:\n  # off-line rule:R\n  b: c  # why\n");
    yaml().line("a: «b»  # off-line rule:A\n", "a: b  # off-line rule:A rule:R\n");
    yaml().line("«a»: |\n  b\n", "a: |  # off-line rule:R\n  b\n");
    yaml().line("a: [\n  «b»,\n]\n", "a: [\n  b,  # off-line rule:R\n]\n");
}

#[test]
fn yaml_scalars_get_a_pair() {
    yaml().line(
        "a:\n  b: |\n    «c»\n\nd: 1\n",
        "a:\n  # off rule:R\n  b: |\n    c\n# on rule:R\n\nd: 1\n",
    );
    yaml().line(
        "- a: |+\n    «b»\n\n  c: 1\n",
        "# off rule:R\n- a: |+\n    b\n\n  # on rule:R\n  c: 1\n",
    );
    yaml().line("a: b\n  «c»\n  d\ne: 1\n", "# off rule:R\na: b\n  c\n  d\n# on rule:R\ne: 1\n");
    yaml().line("a: 'b\n  «c»\n  d'\n", "# off rule:R\na: 'b\n  c\n  d'\n# on rule:R\n");
    yaml().line("{{ if }}\na: >\n  «b»\n", "{{ if }}\n# off rule:R\na: >\n  b\n# on rule:R\n");
}

#[test]
fn a_line_end_is_not_added_to_a_last_block_scalar() {
    yaml().line("a: |\n  «b»", "# lintmux: disable-once t:R\na: |\n  b");
}

#[test]
fn markdown_text() {
    markdown().line("a\n«[![b](c)](»\nd)\n", "<!-- off R -->\na\n[![b](c)](\nd)\n<!-- on R -->\n");
    markdown().line("[a]:\n  «b»\n", "<!-- off R -->\n[a]:\n  b\n<!-- on R -->\n");
    markdown().line("a\n«b»  \nc\n", "a\nb <!-- off-line R -->  \nc\n");
    markdown().line("«a» <!-- off-line A B -->\n", "a <!-- off-line A B R -->\n");
    markdown().line("a\n\n# «b»\n", "a\n\n<!-- off-next-line R -->\n# b\n");
    markdown().line("a\n\n«b»\n===\n", "a\n\n<!-- off-next-line R -->\nb\n===\n");
    markdown().line("a\n«b» `c\nd`\n", "<!-- off R -->\na\nb `c\nd`\n<!-- on R -->\n");
    markdown().line("- a\n- «b»\n", "- a\n- b <!-- off-line R -->\n");
}

#[test]
fn markdown_blocks_get_a_pair() {
    markdown().line(
        "- a `b\n  «c»\n  `\n  ```\n  ```\n\n- d\n",
        "<!-- off R -->\n- a `b\n  c\n  `\n  ```\n  ```\n  <!-- on R -->\n\n- d\n",
    );
    markdown().line(
        "a\n\n```\n«b»\n\n```\n\nc\n",
        "a\n\n<!-- off R -->\n```\nb\n\n```\n<!-- on R -->\n\nc\n",
    );
    markdown()
        .line("a|b\n-|-\n«c»|d\ne|f\n", "<!-- off R -->\na|b\n-|-\nc|d\ne|f\n<!-- on R -->\n");
    markdown().line(
        "- a\n\n  ```\n  «b»\n  ```\n\n- c\n",
        "- a\n\n  <!-- off R -->\n  ```\n  b\n  ```\n  <!-- on R -->\n\n- c\n",
    );
    markdown()
        .line("a\n\n    «b»\n\n    c\n", "<!-- off R -->\na\n\n    b\n\n    c\n<!-- on R -->\n");
}

#[test]
fn front_matter_stays_first() {
    markdown().file("---\na: 1\n---\n«b»\n", "---\na: 1\n---\n<!-- off-file R -->\nb\n");
    markdown().no_line("---\n«a»: 1\n---\nb\n");
}

#[test]
fn another_languages_template_goes_inside_a_comment() {
    Tool::new("markdown", json!({"line": "# todo: ignore ${RULE}"}))
        .line("«a»\n", "a <!-- # todo: ignore R -->\n");
}

#[test]
fn dockerfile_instructions() {
    let tool = Tool::new(
        "dockerfile",
        json!({"next-line": "# off=${RULE}", "file": "# global off=${RULE}", "separator": ","}),
    );
    tool.line("FROM a\nRUN b \\\n  # c\n  «d»\n", "FROM a\n# off=R\nRUN b \\\n  # c\n  d\n");
    tool.line("# off=A\nFROM «a»\n", "# off=A,R\nFROM a\n");
    tool.line("RUN <<E\n«a»\nE\n", "# off=R\nRUN <<E\na\nE\n");
    tool.line(
        "# syntax=a\n# escape=`\nRUN b `\n  «c»\n",
        "# syntax=a\n# escape=`\n# off=R\nRUN b `\n  c\n",
    );
}

#[test]
fn markup() {
    let tool = Tool::without_templates("html");
    tool.line("<pre>\n«a»\n</pre>\n", "<!-- lintmux: disable-once t:R -->\n<pre>\na\n</pre>\n");
    tool.file(
        "<!DOCTYPE html>\n«<p>»\n",
        "<!DOCTYPE html>\n<!-- lintmux: disable-file t:R -->\n<p>\n",
    );
    Tool::without_templates("jinja")
        .line("{{ «a» }}\n", "{{ a }} {# lintmux: disable-line t:R #}\n");
    Tool::without_templates("eruby")
        .line("<% f(1,\n«a») %>\n", "<% f(1,\na) %> <%# lintmux: disable-line t:R %>\n");
}

#[test]
fn restructured_text() {
    Tool::without_templates("rst")
        .line("a\n\nb\n«c»\n", "a\n\n.. lintmux: disable-once t:R\n\nb\nc\n");
}

#[test]
fn formats_without_comments_get_no_action() {
    Tool::without_templates("json").no_line("{«\"a\"»: 1}\n");
    Tool::new("json", json!({"line": "// off ${RULE}"})).no_line("{«\"a\"»: 1}\n");
    Tool::new("text", json!({"line": "spell:ignore ${TOKEN}"})).no_line("«teh»\n");
}

#[test]
fn a_comment_on_the_line_that_opens_a_scalar() {
    let tool = Tool::new("yaml", json!({"line": "# off[${RULE}]", "line-covers": "value"}));
    tool.line("a: 1\nb: |\n  c\n\n  «d»\n", "a: 1\nb: |  # off[R]\n  c\n\n  d\n");
}

#[test]
fn a_comment_never_stands_in_for_a_missing_blank_line() {
    markdown().line("a\n# «b»\nc\n", "<!-- off R -->\na\n# b\nc\n<!-- on R -->\n");
}

#[test]
fn a_comment_after_code_is_not_about_the_next_line() {
    yaml().line(
        "a: b  # off-line rule:A\nc: «d»\n",
        "a: b  # off-line rule:A\nc: d  # off-line rule:R\n",
    );
}

#[test]
fn blank_lines_that_end_a_markdown_file_get_an_open_range() {
    markdown().line("a\n\n«»\n", "a\n<!-- off R -->\n\n\n");
}

#[test]
fn a_finding_at_the_very_end_of_markup_gets_an_open_range() {
    let templates = json!({"next-line": "off-next ${RULE}", "file": "off ${RULE}", "start": "off ${RULE}", "end": "on ${RULE}"});
    let tool = Tool::new("html", templates);
    tool.line("<div>\n<p>a</p>«»\n", "<div>\n<!-- off R -->\n<p>a</p>\n");
    tool.line("<div>\n«<p>»a</p>\n", "<div>\n<!-- off-next R -->\n<p>a</p>\n");
}
