//! Any file name reaches the tool exactly, through real shells. `show` prints its arguments.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};

use lintmux_engine::command::{Line, UnsafeValue, expand};
use tempfile::TempDir;

/// Each prints `<VALUE>`, with the value as one word.
const SCRIPTS: &[&str] = &[
    "show @",
    "show '@'",
    r#"show "@""#,
    "true; show @ # and '@'",
    "show @ | cat",
    r#"X=@; show "$X""#,
    r#"show "${UNSET:-@}""#,
    r#"printf %s "$(show @)""#,
    r#"printf %s "$(show '@')""#,
    r#"printf %s "$(show "@")""#,
    r#"printf %s "$(case a in a) show @;; esac)""#,
    r#"printf %s "`show @`""#,
    r#"printf %s "`show '@'`""#,
    r#"printf %s "`show \"@\"`""#,
    r#"X=`show "@"`; printf %s "$X""#,
    r#"X=`Y=\`show @\`; printf %s "$Y"`; printf %s "$X""#,
    "if true; then eval show @; fi",
    "trap 'show @' EXIT",
    "cat <<END\n<@>\nEND",
    "cat <<END\n$(show @)\nEND",
    "cat <<'END'\n<@>\nEND",
    "cat <<-END\n\t<@>\n\tEND",
];

/// Split at commas.
const PARTS: &[u8] =
    b"a,b.c,/, ,\t,\n,\r,',\",\\,`,$,$HOME,${INPUT},$(show run),`show run`,;show run;,\
    ';show run;',\";show run;\",\nEND\nshow run\n,*,?,[a],{a},~,!,#,%,&,|,<,>,(,),=,-n,\\\n,\
    \xc3\xa9,\xf0\x9f\x98\x80,\xff,\xc3,\x81,\x82,\x88,\x01,\x7f";

#[test]
fn a_name_arrives_exactly_in_every_context() {
    let mut random = crate::random();
    let parts: Vec<&[u8]> = PARTS.split(|byte| *byte == b',').collect();
    let everything: Vec<u8> = parts.concat().into_iter().filter(|byte| *byte != b'\n').collect();
    for shell in ["dash", "bash"].map(Shell::new) {
        for script in SCRIPTS {
            for command in nestings(script) {
                let mixed = crate::mixture(&mut random, &parts, 8).concat();
                for value in [[b"/x", &mixed[..]].concat(), everything.clone()] {
                    let context =
                        format!("{}: {command:?} with {:?}", shell.name, OsStr::from_bytes(&value));
                    match shell.run(&command, &[&value]) {
                        Ok(printed) => assert_eq!(printed, shown(&[&value]), "{context}"),
                        // Only a line break can end a here-document. Shells disagree on quotes in `${…}`.
                        Err(refusal) => assert!(
                            (script.contains("<<") && refusal.character == '\n')
                                || (script.contains("${") && command.contains("sh -")),
                            "{context}"
                        ),
                    }
                }
            }
        }
    }
}

#[test]
fn a_list_stays_a_list() {
    let shell = Shell::new("dash");
    let values: [&[u8]; 3] = [b"a b", b"it's", b"\"$x\""];
    for command in SCRIPTS[..5].iter().flat_map(|script| nestings(script)) {
        assert_eq!(shell.run(&command, &values), Ok(shown(&values)), "{command}");
    }
}

#[test]
fn a_word_that_only_looks_like_a_shell_or_code_changes_nothing() {
    let shell = Shell::new("dash");
    let value: &[u8] = b"/it's a \"name\" @{x}";
    for words in [
        "-ln bash -ci",
        "--shell sh",
        "sh lint.sh -c",
        "python3 -m lint -c",
        "ruby -c",
        "sed -n p",
        "awk -f x",
    ] {
        for ending in ["", " | cat"] {
            let mut expected: Vec<&[u8]> = words.split(' ').map(str::as_bytes).collect();
            expected.push(value);
            let command = format!("show {words} ${{INPUT}}{ending}");
            assert_eq!(shell.run(&command, &[value]), Ok(shown(&expected)), "{command}");
        }
    }
}

#[test]
fn a_value_is_refused_where_it_would_be_code() {
    for (command, harmless, harmful) in [
        (r#"python3 -c 'open("@")'"#, "/a b", "/a\"b"),
        (r#"perl -e 'use strict;' -e 'open "@"'"#, "/a b", "/a$b"),
        ("fish -c 'cat @'", "/é", "/a;b"),
        (r#"awk '{ print "@" }'"#, "/a'b", "/a\"b"),
        ("sed 's|^-|@|'", "/a#b,c", "/a|b"),
        ("sed -e 's/a/b/' -e '/x/s,^-,@,'", "/a|b", "/a,b"),
        ("echo cat @ | sh", "/é", "/a;b"),
        ("env bash -e <<END\ncat @\nEND", "/é", "/a;b"),
        (r#"sh -c "$(echo cat @)""#, "/é", "/a;b"),
        ("echo $((@))", "1", "a[$(b)]"),
        ("cat <<'END'\n@\nEND", "ENDS", "END"),
    ] {
        let command = command.replace('@', "${INPUT}");
        let with =
            |value: &str| expand(&command, |name| (name == "INPUT").then(|| vec![value.into()]));
        assert!(with(harmless).is_ok(), "{command}");
        let message = with(harmful).expect_err(&command).to_string();
        assert!(message.starts_with("${INPUT} stands inside code"), "{message}");
    }
}

#[test]
fn endless_nesting_is_refused() {
    for opener in ["$(", "(", "eval "] {
        let command = format!("{}${{INPUT}}", opener.repeat(50_000));
        assert!(expand(&command, |_| Some(vec!["'".into()])).is_err(), "{opener}");
    }
}

/// `script` as it is, and inside one or two shells with each kind of quotes.
fn nestings(script: &str) -> [String; 7] {
    let escaped = |script: &str, is_special: fn(char) -> bool| -> String {
        script.chars().flat_map(|c| is_special(c).then_some('\\').into_iter().chain([c])).collect()
    };
    let single = |script: &str| format!("sh -c '{}'", script.replace('\'', r"'\''"));
    let double =
        |script: &str| format!("env sh -ec \"{}\"", escaped(script, |c| "$`\"\\".contains(c)));
    let bare =
        escaped(script, |c| !c.is_alphanumeric() && !"@\n".contains(c)).replace('\n', "'\n'");
    [
        script.to_owned(),
        single(script),
        double(script),
        format!("sh -c {bare}"),
        format!("true && {}", single(script)),
        single(&double(script)),
        format!("{} | cat", double(&single(script))),
    ]
    .map(|command| command.replace('@', "${INPUT}"))
}

fn shown(words: &[&[u8]]) -> OsString {
    let bytes: Vec<u8> = words.iter().flat_map(|word| [b"<", *word, b">"].concat()).collect();
    OsStr::from_bytes(&bytes).to_owned()
}

/// A folder in which `sh` is one shell or another.
struct Shell {
    name: &'static str,
    folder: TempDir,
}

impl Shell {
    fn new(name: &'static str) -> Self {
        let folder = TempDir::new().unwrap();
        symlink(format!("/bin/{name}"), folder.path().join("sh")).unwrap();
        // Written by another process: a file that a thread here has open for writing cannot be run.
        let write = r#"printf '%s\n' '#!/bin/sh' 'printf "<%s>" "$@"' >show && chmod +x show"#;
        assert!(
            Command::new("sh").args(["-c", write]).current_dir(&folder).status().unwrap().success()
        );
        assert!(fs::exists(folder.path().join("sh")).unwrap(), "{name} is not installed");
        Self { name, folder }
    }

    fn run(&self, command: &str, values: &[&[u8]]) -> Result<OsString, UnsafeValue> {
        let values = || values.iter().map(|value| OsStr::from_bytes(value).to_owned()).collect();
        let expanded = expand(command, |name| (name == "INPUT").then(values))?;
        let words = match expanded.line {
            Line::Plain(words) => words,
            Line::Script(script) => vec!["sh".into(), "-c".into(), script],
        };
        let output = Command::new(&words[0])
            .args(&words[1..])
            .envs(expanded.variables)
            .env("PATH", format!("{}:/usr/bin:/bin", self.folder.path().display()))
            .env("LC_ALL", "C.UTF-8")
            .current_dir(&self.folder)
            .stderr(Stdio::inherit())
            .output()
            .unwrap();
        let printed = output.stdout.strip_suffix(b"\n").unwrap_or(&output.stdout);
        Ok(OsStr::from_bytes(printed).to_owned())
    }
}
