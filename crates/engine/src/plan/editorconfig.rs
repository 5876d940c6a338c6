//! What `.editorconfig` says about a file's findings.

use std::path::Path;

use ec4rs::{ConfigParser, PropertiesSource, Section};
use lintmux_config::keys::Level;
use lintmux_config::{Config, Origin, Problem, Rules};
use lintmux_text::encoding;

use crate::project::Disk;

#[derive(Debug, Default)]
pub struct Properties {
    /// In lower case, as EditorConfig has its keys.
    pub rules: Rules,
    pub is_generated: Option<bool>,
    pub problems: Vec<Problem>,
}

/// One file, without the lines that are wrong.
#[derive(Default)]
struct Parsed {
    is_root: bool,
    sections: Vec<Section>,
    mentions_us: bool,
    problems: Vec<Problem>,
    /// Each tool that a key names.
    tools: Vec<(String, Origin)>,
}

pub fn read(disk: &mut Disk, config: &Config, file: &Path) -> Properties {
    let mut files = Vec::new();
    for folder in file.ancestors().skip(1) {
        let Some(path) = disk.find(folder, ".editorconfig").pop() else { continue };
        files.push((folder, disk.derive(&path, || parse(&path))));
        if files.last().is_some_and(|(_, parsed)| parsed.is_root) {
            break;
        }
    }
    let (mut all, mut properties) = (ec4rs::Properties::new(), Properties::default());
    for (folder, parsed) in files.iter().rev().filter(|(_, parsed)| parsed.mentions_us) {
        for section in &parsed.sections {
            let _ = section.apply_to(&mut all, file.strip_prefix(folder).unwrap_or(file));
        }
        properties.problems.extend(parsed.problems.clone());
        properties.problems.extend(parsed.tools.iter().filter_map(|(name, origin)| {
            let known =
                config.misspelt_tool(name).filter(|known| !known.eq_ignore_ascii_case(name))?;
            Some(origin.warning(format!("no tool is named `{name}`; the nearest is `{known}`")))
        }));
    }
    for (key, value) in all.iter() {
        let (key, value) = (key.to_lowercase(), value.into_str().to_lowercase());
        if key == "generated_code" {
            properties.is_generated = value.parse().ok();
        } else if let (Some((tool, rule)), Ok(level)) = (subject(&key), value.parse()) {
            let _ = properties.rules.add(&format!("{tool}:{rule}"), level);
        }
    }
    properties
}

/// The tool and the rule of `lintmux.TOOL.RULE.severity`, in which the rule may be left out.
fn subject(key: &str) -> Option<(&str, &str)> {
    let subject = key.strip_prefix("lintmux.")?.strip_suffix(".severity")?;
    Some(subject.split_once('.').unwrap_or((subject, "*")))
}

fn parse(path: &Path) -> Parsed {
    let bytes = path.is_file().then(|| std::fs::read(path).ok()).flatten();
    let text = encoding::decode(bytes.unwrap_or_default()).text;
    let (mut parsed, mut good) = (Parsed::default(), String::new());
    let (mut is_in_section, mut is_lost) = (false, false);
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        let origin = Origin { source: path.display().to_string().into(), line: number, column: 1 };
        if ConfigParser::new(line.as_bytes()).is_err() {
            // What follows a broken header must not join the section before it.
            is_lost |= line.starts_with('[');
            let message = "this line is no `[section]`, `key = value` or comment";
            parsed.problems.push(origin.warning(message));
            continue;
        }
        (is_in_section, is_lost) =
            if line.starts_with('[') { (true, false) } else { (is_in_section, is_lost) };
        let pair = line.split_once('=').filter(|_| !line.starts_with(['#', ';', '[']));
        let mistake = pair.and_then(|(key, value)| {
            let (key, value) = (key.trim().to_lowercase(), value.trim().to_lowercase());
            parsed.check(&key, &value, is_in_section, origin)
        });
        if mistake.is_none() && !is_lost {
            good.extend([line, "\n"]);
        }
        parsed.problems.extend(mistake);
    }
    parsed.mentions_us |= text.to_lowercase().contains("lintmux.");
    if let Ok(parser) = ConfigParser::new(good.as_bytes()) {
        (parsed.is_root, parsed.sections) = (parser.is_root, parser.flatten().collect());
    }
    parsed
}

impl Parsed {
    /// What is wrong with a pair, if it is meant for lintmux.
    fn check(
        &mut self,
        key: &str,
        value: &str,
        is_in_section: bool,
        at: Origin,
    ) -> Option<Problem> {
        let start = key.split('.').next().unwrap_or(key);
        let own = ["lintmux", "generated-code"];
        (!lintmux_config::suggestion(start, own).is_empty()).then_some(())?;
        self.mentions_us = true;
        match subject(key) {
            _ if !is_in_section => {
                Some(at.warning(format!("`{key}` needs a section, such as `[*]`")))
            }
            _ if value == "unset" => None,
            None if key == "generated_code" => (value.parse::<bool>().is_err())
                .then(|| at.warning(format!("`{key}` must be true or false, not `{value}`"))),
            None => Some(at.warning(format!(
                "unknown key `{key}`; lintmux reads `lintmux.TOOL.severity`, \
                `lintmux.TOOL.RULE.severity` and `generated_code`"
            ))),
            Some((tool, rule)) => {
                self.tools.push((tool.to_owned(), at.clone()));
                let add = |level| Rules::default().add(&format!("{tool}:{rule}"), level);
                let cause = value.parse::<Level>().and_then(add).err()?;
                Some(at.error(format!("`{key}` {cause}")))
            }
        }
    }
}
