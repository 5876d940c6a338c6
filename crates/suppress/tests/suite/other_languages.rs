use serde_json::json;

use crate::Tool;

/// The finding is on a line that can take no comment, in a literal that opens on the second line.
#[test]
fn literals_are_left_alone() {
    for (language, leader, literal) in [
        ("lua", "--", "a = [==[\n]]\n«b»\n]==]"),
        ("lua", "--", "--[[\n\n«b»\n]]"),
        ("ruby", "#", "a(<<~E, 1)\n  '\n  «b»\nE"),
        ("ruby", "#", "a = %w[\n  c\n  «b»\n]"),
        ("ruby", "#", "=begin\n\n«b»\n=end"),
        ("ruby", "#", "__END__\n«b»"),
        ("go", "//", "var a = `\n\n«b»\n`"),
        ("c", "//", "#define A \\\n  «b» \\\n  c"),
        ("cpp", "//", "auto a = R\"x(\n)\"\n«b»\n)x\";"),
        ("rust", "//", "const A: &'static str = r#\"\n\"\n«b»\n\"#;"),
        ("java", "//", "String a = \"\"\"\n\"\n«b»\n\"\"\";"),
        ("cs", "//", "var a = @\"\\\"\"\n\n«b»\n\";"),
        ("kotlin", "//", "val a = \"\"\"\\\n\n«b»\n\"\"\""),
        ("swift", "//", "let a = #\"\"\"\n\"\n«b»\n\"\"\"#"),
        ("perl", "#", "print $#a, <<'E';\n\n«b»\nE"),
        ("perl", "#", "my @a = qw(\n()\n«b»\n);"),
        ("perl", "#", "s{a}{\n\n«b»\n}x;"),
        ("perl", "#", "=pod\n\n  =cut\n«b»\n\n=cut"),
        ("perl", "#", "die unless /a\n\n«b»\n/x;"),
        ("haskell", "--", "{- {- -}\n\n«b»\n-}"),
        ("elixir", "#", "a = ~s(\n\n«b»\n)"),
        ("clojure", ";", "(a \\\" \"\n\n«b»\n\")"),
        ("nix", "#", "a = ''\n''${c}\n«b»\n'';"),
        ("terraform", "#", "a = <<-E\n\n  «b»\n  E"),
        ("toml", "#", "a = '''\n\n«b»\n'''"),
        ("sql", "--", "do $x$\n\n«b»\n$x$;"),
        ("cmake", "#", "set(a [[\n\n«b»\n]])"),
        ("puppet", "#", "$a = @(E)\n\n  «b»\n  | E"),
        ("powershell", "#", "$a = @\"\n\"\n«b»\n\"@"),
        ("make", "#", "define a\n\n«b»\nendef"),
        ("vim", "\"", "let a = [\n  \\ «b»,\n  \\ ]"),
        ("fish", "#", "echo 'a\n\n«b»\n'"),
        ("tex", "%", "\\begin{verbatim}\n\n«b»\n\\end{verbatim}"),
    ] {
        let plain = literal.replace(['«', '»'], "");
        Tool::without_templates(language).line(
            &format!("\n{literal}\n"),
            &format!("\n{leader} lintmux: disable-once t:R\n{plain}\n"),
        );
    }
}

#[test]
fn a_quote_that_opens_no_string() {
    for (language, leader, line) in [
        ("rust", "//", "fn a<'b>() { '\"'; }"),
        ("cpp", "//", "int a = 1'000 + '\"';"),
        ("haskell", "--", "a' = '\"'"),
        ("perl", "#", "$a =~ /'/; $b{s} = $\"; y => 1;"),
        ("erlang", "%", "a() -> $\"."),
        ("sql", "--", "select 'it''s \\';"),
        ("scss", "/*", "a { b: url(//c/'); }"),
    ] {
        let close = if leader == "/*" { " */" } else { "" };
        Tool::without_templates(language).line(
            &format!("{line}\n«b»\n"),
            &format!("{line}\nb {leader} lintmux: disable-line t:R{close}\n"),
        );
    }
}

#[test]
fn where_a_trailing_comment_would_be_a_value() {
    Tool::without_templates("make")
        .line("a:\n\t«b»\n", "a:\n# lintmux: disable-next-line t:R\n\tb\n");
    Tool::without_templates("dotenv").line("A=«b»\n", "# lintmux: disable-next-line t:R\nA=b\n");
    Tool::without_templates("vim")
        .line("map a «b»\n", "\" lintmux: disable-next-line t:R\nmap a b\n");
}

#[test]
fn php_output_is_left_alone() {
    let tool = Tool::without_templates("php");
    tool.line("<?php\n«a»();\n", "<?php\na(); // lintmux: disable-line t:R\n");
    tool.line(
        "<?php\na(<<<E\n  «b»\n  E);\n",
        "<?php\n// lintmux: disable-once t:R\na(<<<E\n  b\n  E);\n",
    );
    tool.no_line("<p>\n<?= «$a» ?>\n</p>\n");
}

#[test]
fn the_comment_that_cgo_compiles() {
    let (before, after) = ("package a\n\n", "// #include <a.h>\nimport \"C\"\n");
    let tool = Tool::new("go", json!({"next-line": "//off ${RULE}"}));
    tool.line(
        &format!("{before}// #include <a.h>\nimport «\"C\"»\n"),
        &format!("{before}{} // lintmux: disable-line t:R\n", after.trim_end()),
    );
}

#[test]
fn rust_attributes_go_on_a_let_or_an_item() {
    let tool =
        Tool::new("rust", json!({"next-line": "#[allow(${RULE})]", "file": "#![allow(${RULE})]"}));
    tool.line("fn f() {\n    let «a» = 1;\n}\n", "fn f() {\n    #[allow(R)]\n    let a = 1;\n}\n");
    tool.line(
        "/// Doc\nfn f() {\n    «a = a + 1»;\n}\n",
        "/// Doc\n#[allow(R)]\nfn f() {\n    a = a + 1;\n}\n",
    );
    tool.line(
        "fn f() {\n    «let a = b;\n    b = c;»\n}\n",
        "#[allow(R)]\nfn f() {\n    let a = b;\n    b = c;\n}\n",
    );
    tool.line("#[allow(a::b)]\nfn «f»() {}\n", "#[allow(a::b, R)]\nfn f() {}\n");
    tool.file("//! Doc\n#![allow(a)]\nfn «f»() {}\n", "//! Doc\n#![allow(a, R)]\nfn f() {}\n");
}

#[test]
fn sql_statements() {
    let tool =
        Tool::new("sql", json!({"next-line": "-- off ${RULE}", "next-line-covers": "statement"}));
    tool.line(
        "select ';';\nalter table a\n  «drop» b;\n",
        "select ';';\n-- off R\nalter table a\n  drop b;\n",
    );
}

#[test]
fn a_spell_checkers_word_goes_in_any_comment() {
    let templates = json!({"line": "spell:ignore ${TOKEN}", "separator": ","});
    Tool::new("css", templates.clone()).line(".«teh» {}\n", ".teh {} /* spell:ignore teh */\n");
    Tool::new("lua", templates)
        .line("«teh»() -- spell:ignore fo\n", "teh() -- spell:ignore fo,teh\n");
}

#[test]
fn an_unknown_language_goes_by_lines() {
    let tool = Tool::new("demo", json!({"line": "; off ${RULE}", "except": ["other"]}));
    tool.line("a «b»\n", "a b ; off R\n");
    tool.line("a «b» ; off A\n", "a b ; off A, R\n");
    tool.file("a «b»\n", "; lintmux: disable-file t:R\na b\n");
    Tool::without_templates("demo").no_line("a «b»\n");
}

#[test]
fn a_pair_where_the_end_of_the_line_is_taken() {
    let templates = json!({"line": "-- off ${RULE}", "start": "-- push ${RULE}", "end": "-- pop", "position": "alone"});
    let tool = Tool::new("lua", templates);
    tool.line("«a»() -- why\n", "-- push R\na() -- why\n-- pop\n");
    tool.line("«a»() \n", "-- push R\na() \n-- pop\n");
}

#[test]
fn a_reported_tab_is_not_copied() {
    let tool = Tool::new("fortran", json!({"next-line": "! allow(${RULE})"}));
    tool.line("  a\n‹\t›«b»\n", "  a\n  ! allow(R)\n\tb\n");
    tool.line("  a\n\t«b»\n", "  a\n\t! allow(R)\n\tb\n");
}
