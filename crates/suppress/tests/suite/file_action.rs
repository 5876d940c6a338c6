use serde_json::json;

use crate::Tool;

#[test]
fn goes_below_the_lines_that_must_be_first() {
    let tool = Tool::new("python", json!({"file": "# all: ${RULE}"}));
    tool.file("«a»\n", "# all: R\na\n");
    tool.file("«»", "# all: R\n");
    tool.file(
        "#!/bin/python\n# coding: latin-1\n«a»\n",
        "#!/bin/python\n# coding: latin-1\n# all: R\na\n",
    );
    tool.file(
        "# Title\n# -*- coding: latin-1 -*-\n«a»\n",
        "# Title\n# -*- coding: latin-1 -*-\n# all: R\na\n",
    );
    tool.file("«#!/bin/python»", "#!/bin/python\n# all: R");
    tool.file("'''Doc'''\n# all: A\n«a»\n", "'''Doc'''\n# all: A, R\na\n");
    Tool::without_templates("yaml")
        .file("#cloud-config\n«a»: 1\n", "#cloud-config\n# lintmux: disable-file t:R\na: 1\n");
    Tool::without_templates("css").file(
        "@charset \"a\";\n«b» {}\n",
        "@charset \"a\";\n/* lintmux: disable-file t:R */\nb {}\n",
    );
    Tool::without_templates("go")
        .file("package «a»\n", "// lintmux: disable-file t:R\n\npackage a\n");
}

#[test]
fn never_hides_another_rule() {
    Tool::new("python", json!({"file": "# all off"}))
        .file("«a»\n", "# lintmux: disable-file t:R\na\n");
}

#[test]
fn joins_only_a_comment_that_is_file_wide() {
    let tool = Tool::new(
        "sh",
        json!({"next-line": "# off=${RULE}", "file": "# off=${RULE}", "separator": ","}),
    );
    tool.file("#!/bin/sh\n# About\n# off=A\n\n«a»\n", "#!/bin/sh\n# About\n# off=A,R\n\na\n");
    tool.file("a\n# off=A\n«b»\n", "# off=R\na\n# off=A\nb\n");
}

#[test]
fn a_range_that_ends_is_not_the_file() {
    let tool = Tool::new(
        "javascript",
        json!({"file": "/* off ${RULE} */", "start": "/* off ${RULE} */", "end": "/* on ${RULE} */"}),
    );
    tool.file("/* off A -- why */\n«a»\n", "/* off A, R -- why */\na\n");
    tool.file("/* off A */\n/* on A */\n«a»\n", "/* off R */\n/* off A */\n/* on A */\na\n");
    tool.file(
        "/* off */\n/* on */\n«a»\n",
        "// lintmux: disable-file t:R\n/* off */\n/* on */\na\n",
    );
}

#[test]
fn a_pair_stands_in_for_a_file_comment() {
    let tool = Tool::new("c", json!({"start": "// BEGIN(${RULE})", "end": "// END(${RULE})"}));
    tool.file("int «a»;\nint b;\n", "// BEGIN(R)\nint a;\nint b;\n// END(R)\n");
    tool.file("// BEGIN(A)\nint «a»;\n// END(A)\n", "// BEGIN(A, R)\nint a;\n// END(A, R)\n");
}

#[test]
fn the_file_comment_may_have_its_own_separator() {
    let tool =
        Tool::new("python", json!({"file": "# p: ${RULE}=false", "file-separator": "=false, "}));
    tool.file("# p: A=false\n«a»\n", "# p: A=false, R=false\na\n");
    tool.file("# p: strict\n«a»\n", "# p: R=false\n# p: strict\na\n");
}

#[test]
fn a_start_is_not_taken_for_an_end() {
    let templates = json!({"file": "/* j -${RULE} */", "start": "/* j -${RULE} */", "end": "/* j +${RULE} */", "join": false});
    Tool::new("javascript", templates).file("/* j -A */\n«a»\n", "/* j -R */\n/* j -A */\na\n");
}

#[test]
fn stands_at_the_margin_and_after_the_blank_line_of_a_php_tag() {
    Tool::without_templates("lua").file("\t«a»()\n", "-- lintmux: disable-file t:R\n\ta()\n");
    Tool::without_templates("php")
        .file("<?php\n\n«a»();\n", "<?php\n\n// lintmux: disable-file t:R\na();\n");
}
