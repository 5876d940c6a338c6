//! Does for a script what a shell would, where the outcome is sure.

use std::collections::HashMap;
use std::sync::LazyLock;

use fancy_regex::{Captures, Regex};

/// `git ls-files` with plain patterns, which are its first group.
const TRACKED: &str =
    r#"git ls-files(?: -z| --)*((?: +(?:'[^'\n]*'|"[^"$`\n]*"|[\w./][\w./*-]*))*) *"#;

static ASSIGNMENT: LazyLock<Regex> = LazyLock::new(|| {
    compile(r#"(?m)(?:^|[\s;])(\w+)(\+?)=(?:(?:"([^"$`'\n]*)"|'([^'"\n]*)'|([\w./*-]*))[ \t]*$)?"#)
});
static VARIABLE: LazyLock<Regex> = LazyLock::new(|| compile(r"\$(?:\{(\w+)\}|(\w+))"));
/// As in `${PREFIX}mypy`, where the variable leads to the program or is empty.
static PROGRAM_PREFIX: LazyLock<Regex> =
    LazyLock::new(|| compile(r"(?m)^([ \t]*)\$\{\w+\}(?=[/\w])"));
static SUBSTITUTED: LazyLock<Regex> = LazyLock::new(|| compile(&format!(r"\$\({TRACKED}\)")));
static PIPED: LazyLock<Regex> = LazyLock::new(|| {
    compile(&format!(r"{TRACKED}\| *xargs(?: -[0rt]+| --no-run-if-empty)* +([^-\s][^\n;&|]*)"))
});

/// `script` with the variables that it sets once filled in, and globs for git's lists of files.
pub fn apply(script: &str) -> String {
    let mut script = script.to_owned();
    if script.contains('$') {
        script = PROGRAM_PREFIX.replace_all(&with_variables(&script), "$1").into_owned();
    }
    if script.contains("git ls-files") {
        let listed =
            SUBSTITUTED.replace_all(&script, |found: &Captures<'_, str>| as_globs(&found[1]));
        let piped = |found: &Captures<'_, str>| format!("{} {}", &found[2], as_globs(&found[1]));
        script = PIPED.replace_all(&listed, piped).into_owned();
    }
    script
}

fn with_variables(script: &str) -> String {
    // `None` for one whose value is not plain, or that has several.
    let mut values: HashMap<&str, Option<&str>> = HashMap::new();
    for found in ASSIGNMENT.captures_iter(script).map_while(Result::ok) {
        let group = |index| found.get(index).map(|it| it.as_str());
        let value = (3..=5).find_map(group).filter(|_| group(2) == Some(""));
        values
            .entry(group(1).unwrap_or_default())
            .and_modify(|known| *known = None)
            .or_insert(value);
    }
    let fill = |found: &Captures<'_, str>| {
        let name = found.get(1).or(found.get(2)).map_or("", |it| it.as_str());
        values.get(name).copied().flatten().unwrap_or(&found[0]).to_owned()
    };
    VARIABLE.replace_all(script, fill).into_owned()
}

/// For git, a `*` also crosses folders.
fn as_globs(patterns: &str) -> String {
    let glob = |word: &str| match word.trim_matches(['"', '\'']) {
        word if word.contains('*') && !word.contains("**") => {
            format!("'{}'", word.replacen('*', "**/*", 1))
        }
        word if word.contains('*') => format!("'{word}'"),
        word => format!("'{{{word}}}'"),
    };
    let globs = Vec::from_iter(patterns.split_whitespace().map(glob));
    if globs.is_empty() { "'**'".to_owned() } else { globs.join(" ") }
}

fn compile(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is right")
}
