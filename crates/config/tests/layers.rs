//! Text in, checked and typed tools out.

use std::path::Path;
use std::sync::Arc;

use lintmux_config::keys::{Level, Severity};
use lintmux_config::spec::{Caching, FixInput, LintInput, Reach, RunnerKind};
use lintmux_config::{Config, Layer, Owner, Rules, Tool, presets, turn_off};

fn layer(yaml: &str, owner: Owner) -> Layer {
    Layer::parse(yaml, Path::new("/project/.lintmux.yaml"), owner).unwrap()
}

fn config(layers: &[&str]) -> Config {
    Config::build(layers.iter().map(|yaml| Arc::new(layer(yaml, Owner::User))).collect())
}

fn tool(keys: &str) -> Arc<Tool> {
    let config = config(&[&format!("tools:\n  t: {{{keys}}}\n")]);
    assert_eq!(config.problems(), [], "{keys}");
    config.tool("t").unwrap()
}

#[test]
fn keys_compile_to_how_a_linter_is_run() {
    use {Caching::*, LintInput::*, RunnerKind::*};
    let cases = [
        ("lint-command: x", (File, Reach::File, Cold, Never)),
        ("lint-command: x, lint-cache: true", (File, Reach::File, Cold, DiskAndMemory)),
        (
            "lint-command: x, lint-cache: true, lint-tempfile: false",
            (SavedFile, Reach::File, Cold, Disk),
        ),
        (
            "lint-command: x, lint-stdin: true, lint-prewarm: true",
            (Stdin, Reach::File, Warm, Never),
        ),
        ("lint-command: x, lint-prewarm: true", (File, Reach::File, Cold, Never)),
        ("lint-command: x, lint-copy: true", (File, Reach::File, Mirrored, Never)),
        (
            "lint-command: x, lint-workspace: true, lint-cache: true",
            (SavedFile, Reach::Root, Cold, Never),
        ),
        ("lint-command: 'x ${DIR}', lint-workspace: true", (SavedFile, Reach::Folder, Cold, Never)),
        (
            "lint-command: 'x ${INPUT}', lint-workspace: true",
            (SavedFile, Reach::FromFile, Cold, Never),
        ),
        (
            "lint-command: x, lint-stdin: true, lint-workspace: true",
            (Stdin, Reach::FromFile, Cold, Never),
        ),
    ];
    for (keys, expected) in cases {
        let tool = tool(keys);
        let lint = &tool.spec().lint;
        assert_eq!((lint.input, lint.reach, lint.runner, lint.cache), expected, "{keys}");
    }
}

#[test]
fn a_command_that_would_get_no_file_is_given_one() {
    let cases = [
        ("lint-command: x", "x ${INPUT}"),
        ("lint-command: 'x ${INPUT} -v'", "x ${INPUT} -v"),
        ("lint-command: x, lint-stdin: true", "x"),
        ("lint-command: x, lint-workspace: true", "x"),
    ];
    for (keys, line) in cases {
        assert_eq!(tool(keys).spec().lint.command.line, line, "{keys}");
    }
}

#[test]
fn a_fixers_command_says_how_it_takes_text() {
    let cases = [
        ("fix-command: x, fix-stdin: true", FixInput::Stdin),
        ("fix-command: x", FixInput::File),
        ("fix-command: 'x ${INPUTS}'", FixInput::Files),
        ("fix-command: x, lint-workspace: true", FixInput::Folder),
    ];
    for (keys, input) in cases {
        let tool = tool(&format!("lint-command: x, {keys}"));
        assert_eq!(tool.spec().fix.fixer.as_ref().map(|fixer| fixer.input), Some(input), "{keys}");
    }
}

#[test]
fn every_preset_and_variant_compiles_and_does_something() {
    assert!(presets::all().len() > 50);
    for preset in presets::all() {
        let tool = preset.tool().unwrap();
        for tool in tool.variants.iter().map(|variant| &variant.tool).chain([&tool]) {
            assert_eq!(tool.problem(), None, "{}", preset.name);
            assert!(tool.is_linter() || tool.is_formatter(), "{}", preset.name);
        }
    }
}

#[test]
fn a_later_layer_changes_only_the_keys_that_it_names() {
    let first = "tools:\n  t: {lint-command: old, lint-stdin: true}\n";
    let tool = config(&[first, "tools:\n  t: {lint-command: new}\n"]).tool("t").unwrap();
    assert_eq!((&*tool.spec().lint.command.line, tool.reads_stdin()), ("new", true));
}

#[test]
fn a_mistake_has_a_place_and_costs_only_what_holds_it() {
    let config = config(&[
        "tools:\n  bad:\n    lint-command: x\n    lint-stdn: true\n  good: {lint-command: y}\n",
    ]);
    let problems = config.problems();
    assert_eq!(problems.len(), 1, "{problems:?}");
    assert_eq!((problems[0].origin.line, problems[0].origin.column), (4, 5));
    assert!(problems[0].message.contains("`lint-stdin`"), "{problems:?}");
    assert!(config.tool("good").unwrap().is_linter());
}

#[test]
fn an_untrusted_project_keeps_its_rules_and_loses_its_commands() {
    let commands = "tools:\n  t: {lint-command: x}\n";
    let whole = layer(&format!("{commands}rules: {{E1: off}}\n"), Owner::Project);
    let (restricted, held_back) = whole.restricted();
    assert!(!held_back.is_empty());
    let config = Config::build(vec![Arc::new(restricted)]);
    assert!(config.tool("t").is_none_or(|tool| !tool.is_linter()));
    let rules = config.rules_for(Path::new("/project/a.py"), Path::new("/project"));
    assert_eq!(rules[0].1.level(&["t"], Some("E1")), Some(Level::Off));

    let digest = |yaml: &str| layer(yaml, Owner::Project).commands_digest();
    assert_eq!(whole.commands_digest(), digest(commands));
    assert_ne!(whole.commands_digest(), digest("tools:\n  t: {lint-command: y}\n"));
}

#[test]
fn the_most_exact_rule_wins_in_any_order() {
    let entries = [
        ("E501", Level::At(Severity::Hint)),
        ("E5*", Level::At(Severity::Error)),
        ("*", Level::Off),
    ];
    for start in 0..entries.len() {
        let mut rules = Rules::default();
        for (selector, level) in entries.iter().cycle().skip(start).take(entries.len()) {
            rules.add(selector, *level).unwrap();
        }
        let levels = ["E501", "E502", "W1"].map(|rule| rules.level(&["t"], Some(rule)));
        assert_eq!(levels, entries.map(|(_, level)| Some(level)));
    }
}

#[test]
fn turning_a_rule_off_leaves_every_other_byte() {
    let turned_off = |text: &str| {
        let edit = turn_off(text, "t:E1")?;
        Some([&text[..edit.range.start], &edit.text, &text[edit.range.end..]].concat())
    };
    assert_eq!(turned_off("").unwrap(), "version: 2\nrules:\n  t:E1: off\n");
    assert_eq!(
        turned_off("rules:\r\n    a: hint # why\r\n").unwrap(),
        "rules:\r\n    a: hint # why\r\n    t:E1: off\r\n"
    );
    assert_eq!(turned_off("rules: [unclosed"), None);
}
