//! Both shells' readers, on any system.

use lintmux_config::{Tool, presets};

use super::*;

const AWKWARD: &str = r"C:\my café\it's 100%";

fn read(shell: Shell, command: &str) -> Expanded {
    expand_as(shell, command, |_| Some(vec![AWKWARD.into()])).unwrap()
}

fn is_plain(shell: Shell, command: &str) -> bool {
    matches!(read(shell, command).line, Line::Plain(_))
}

/// Whether it is plain commands that both shells take for the same words, joined by `&&` or `||`.
fn reads_the_same(command: &str) -> bool {
    let rest = command.strip_prefix("cd ${CACHE} && ").unwrap_or(command);
    let mut parts = rest.split(" && ").flat_map(|part| part.split(" || "));
    let is_the_same = |part: &str| {
        let part = part.replace(" 2>&1", "").replace("<${", "${").replace(">${", "${");
        is_plain(Shell::Posix, &part) && read(Shell::Posix, &part) == read(Shell::Cmd, &part)
    };
    let names_a_device = command.split([' ', '=', '"', '<', '>']).any(|it| it.starts_with("/dev/"));
    parts.all(is_the_same)
        && !names_a_device
        && (is_plain(Shell::Cmd, command) || !command.contains('%'))
}

#[allow(deprecated, reason = "only the keys hold every command")]
fn misread_commands(tool: &Tool) -> Vec<String> {
    let keys = serde_json::to_value(&tool.keys).unwrap();
    let keys = keys.as_object().into_iter().flatten();
    let commands = keys.filter(|(key, _)| key.ends_with("-command"));
    let misread = commands
        .filter_map(|(_, command)| command.as_str())
        .filter(|command| !tool.spec().process.uses_posix_shell && !reads_the_same(command.trim()))
        .map(|command| format!("{}: {command}", tool.name));
    misread.chain(tool.variants.iter().flat_map(|it| misread_commands(&it.tool))).collect()
}

#[test]
fn every_preset_reads_the_same_in_cmd_or_asks_for_sh() {
    let tools = presets::all().iter().map(|preset| preset.tool().unwrap());
    let misread = Vec::from_iter(tools.flat_map(|tool| misread_commands(&tool)));
    assert!(misread.is_empty(), "use double quotes, or `posix-shell`:\n{}", misread.join("\n"));
}

#[test]
fn what_only_one_shell_reads_is_noticed() {
    for command in
        ["a 'b c'", "a $(b)", "a $B", "a *.c", r"a \n", "a; b", "a | b", "a /dev/null", "a %B%"]
    {
        assert!(!reads_the_same(command), "{command}");
    }
}

#[test]
fn cmd_is_needed_for_a_variable_but_not_for_a_format() {
    for command in ["a %B%", "a %B:~1%", "a %B:c=d e%", r#"a "%ProgramFiles(x86)%\b""#] {
        assert!(!is_plain(Shell::Cmd, command), "{command}");
    }
    for command in [r#"a "%f:%l:%c:%p %m\n""#, "a 50%", "a ${INPUT}"] {
        assert!(is_plain(Shell::Cmd, command), "{command}");
    }
}

#[test]
fn cd_changes_the_drive_too() {
    let script = r#"cd /d "%LINTMUX_VALUE_1%" && a"#;
    assert_eq!(read(Shell::Cmd, "cd ${CACHE} && a").line, Line::Script(script.into()));
}

#[test]
fn a_script_and_its_values_reach_sh_whole() {
    let Expanded { line, variables } =
        read(Shell::Posix, r"printf '%s\\' ${INPUT} | cat").through_sh();
    let Line::Plain(words) = line else { panic!("it needs the system's shell") };
    let output = std::process::Command::new(&words[0]).args(&words[1..]).envs(variables).output();
    assert_eq!(String::from_utf8_lossy(&output.unwrap().stdout), format!("{AWKWARD}\\"));
}
