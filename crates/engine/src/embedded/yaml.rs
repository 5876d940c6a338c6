//! The scripts of GitHub's workflows and actions, and of GitLab's jobs.

use std::ops::Range;
use std::path::Path;

use lintmux_config::{Node, parse_yaml};
use lintmux_text::excerpt::Excerpt;
use lintmux_text::{Columns, LineEnds, Position, Text};

use super::part::Part;
use super::scalar;

const GITLAB_KEYS: [&str; 3] = ["before_script", "script", "after_script"];

pub fn parts(file: &Path, text: &str) -> Vec<Part> {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let is_in = |folder: &str| file.ancestors().any(|above| above.ends_with(folder));
    let is_github = is_in(".github/workflows") || ["action.yml", "action.yaml"].contains(&&*name);
    if !is_github && !name.contains(".gitlab-ci.") && !is_in(".gitlab") {
        return Vec::new();
    }
    let top = parse_yaml(text, "".into(), &mut Vec::new()).unwrap_or_default();
    let host = Text::new(text.to_owned());
    let offset = |line: u32, column: u32| {
        let [line, column] = [line, column].map(|number| number.saturating_sub(1) as usize);
        host.lines_by(LineEnds::Cr).offset(Position { line, column }, Columns::Chars)
    };
    let part = |(node, shell): (&Node, &str)| {
        let (excerpt, opener) =
            scalar::read(text, offset(node.origin.line, node.origin.column), node.text()?)?;
        let is_sh = lintmux_config::language::named(shell) == Some("sh");
        Part::new(
            shell,
            if is_github { mask_expressions(text, excerpt, is_sh) } else { excerpt },
            opener,
        )
    };
    let scripts = if is_github { of_github(&top) } else { of_gitlab(&top) };
    let mut parts = Vec::from_iter(scripts.into_iter().filter_map(part));
    // An alias leads to a script again.
    parts.sort_by_key(|part| part.excerpt.extent().start);
    parts.dedup_by_key(|part| part.excerpt.extent());
    parts
}

fn of_github(top: &Node) -> Vec<(&Node, &str)> {
    fn default_shell(node: &Node) -> Option<&Node> {
        node.get("defaults")?.get("run")?.get("shell")
    }
    let jobs = top.get("jobs").map(Node::pairs).unwrap_or_default().iter().map(|pair| &pair.value);
    let mut scripts = Vec::new();
    for job in jobs.chain(top.get("runs")) {
        let mut systems =
            job.get("runs-on").into_iter().flat_map(Node::items).filter_map(Node::text);
        let usual = if systems.any(|name| name.starts_with("windows")) { "pwsh" } else { "bash" };
        for step in job.get("steps").into_iter().flat_map(Node::items) {
            let shell = step.get("shell").or(default_shell(job)).or(default_shell(top));
            let program = shell.and_then(Node::text).unwrap_or(usual).split(' ').next();
            let program = program.and_then(|path| path.rsplit('/').next());
            scripts.extend(step.get("run").zip(program));
        }
    }
    scripts
}

fn of_gitlab(top: &Node) -> Vec<(&Node, &str)> {
    let jobs = top.pairs().iter().filter(|pair| pair.key != "variables").map(|pair| &pair.value);
    let lists = jobs.chain([top]).flat_map(|job| GITLAB_KEYS.map(|key| job.get(key))).flatten();
    lists.flat_map(Node::items).flat_map(Node::items).map(|script| (script, "sh")).collect()
}

/// GitHub fills in each `${{ … }}` before any shell sees it.
fn mask_expressions(host: &str, excerpt: Excerpt, is_sh: bool) -> Excerpt {
    let (text, mut at) = (excerpt.text.as_str(), 0);
    let mut masks: Vec<(Range<usize>, _)> = Vec::new();
    while let Some(start) = text[at..].find("${{").map(|start| at + start)
        && let Some(length) = text[start..].find("}}")
    {
        at = start + length + 2;
        let mut pieces = super::lines::within(text, start..at);
        masks.extend(
            pieces.next().map(|it| {
                (it, Some(if is_sh { "${EXPRESSION}" } else { "EXPRESSION" }.to_owned()))
            }),
        );
        masks.extend(pieces.map(|rest| (rest, Some(String::new()))));
    }
    if masks.is_empty() { excerpt } else { excerpt.masked(host, &masks) }
}
