use serde_json::json;

use crate::Tool;

fn tool(language: &'static str) -> Tool {
    Tool::new(
        language,
        json!({"next-line": "# off=${RULE}", "file": "# off=${RULE}", "separator": ","}),
    )
}

/// `@` stands for the comment, and each sample follows a first command.
#[track_caller]
fn check(sample: &str, expected: &str) {
    for language in ["sh", "zsh"] {
        tool(language)
            .line(&format!(":\n{sample}"), &format!(":\n{}", expected.replace('@', "# off=R")));
    }
}

#[test]
fn goes_above_the_whole_command() {
    check("f() {\n\techo «$a»\n}\n", "f() {\n\t@\n\techo $a\n}\n");
    check("a \\\n  «$b»\n", "@\na \\\n  $b\n");
    check("a |\n  # why\n  b «$c» &&\n  d\n", "@\na |\n  # why\n  b $c &&\n  d\n");
    check("a \"\n$(\nb «$c»\n)\"\n", "@\na \"\n$(\nb $c\n)\"\n");
    check("a=(\n  «$b»\n)\n", "@\na=(\n  $b\n)\n");
    check("[[ a &&\n  «b» ]]\n", "@\n[[ a &&\n  b ]]\n");
    check("while a; do\n  b\ndone < «$c»\n", "@\nwhile a; do\n  b\ndone < $c\n");
    check("a=$(\n  b «$c»\n)\n", "a=$(\n  @\n  b $c\n)\n");
    check("a=`\n  b «$c»\n`\n", "@\na=`\n  b $c\n`\n");
}

#[test]
fn here_documents_belong_to_their_command() {
    check("cat <<E | b\n«$a»\nE\n", "@\ncat <<E | b\n$a\nE\n");
    check("cat <<-'A' <<B\n\tB\n\tA\n«$a»\nB\n", "@\ncat <<-'A' <<B\n\tB\n\tA\n$a\nB\n");
    check("cat <<E\nit's\nE\nb «$a»\n", "cat <<E\nit's\nE\n@\nb $a\n");
    check("a=$((1 << 2))\nb «$a»\n", "a=$((1 << 2))\n@\nb $a\n");
}

#[test]
fn case_arms_and_elif_get_a_line_break() {
    check("case a in\n  b) c «$d» ;;\nesac\n", "case a in\n  b)\n    @\n    c $d ;;\nesac\n");
    check("case a in\n  «b») c ;;\nesac\n", "@\ncase a in\n  b) c ;;\nesac\n");
    check(
        "if a; then\n  b\nelif c «$d»; then\n  e\nfi\n",
        "if a; then\n  b\nelif\n  @\n  c $d; then\n  e\nfi\n",
    );
}

#[test]
fn a_condition_moves_only_to_spare_the_body() {
    check("if a «$b»; then\n  c\nfi\n", "@\nif a $b; then\n  c\nfi\n");
    check("if a «$b»; then\n  c ‹$d›\nfi\n", "if\n  @\n  a $b; then\n  c $d\nfi\n");
}

#[test]
fn the_second_command_on_a_line() {
    check("{\n  a; b «$c»\n}\n", "{\n  a;\n    @\n    b $c\n}\n");
    check("a; b «$c»\n", "a; b $c # lintmux: disable-line t:R\n");
}

#[test]
fn joins() {
    check("# off=A # why\na «$b»\n", "# off=A,R # why\na $b\n");
}

#[test]
fn never_becomes_file_wide() {
    tool("sh").line(
        "#!/bin/sh\n# off=A\na «$b»\n",
        "#!/bin/sh\n# off=A\na $b # lintmux: disable-line t:R\n",
    );
    tool("sh").line("f() {\n  a «$b»\n}\n", "f() {\n  # off=R\n  a $b\n}\n");
    tool("sh").line("if a «$b»; then\n  c\nfi\n", "if\n  # off=R\n  a $b; then\n  c\nfi\n");
}
