//! The command's arguments. They are Go's flags (one dash or two, `=` or a space) among patterns
//! that may start with a dash themselves, which is more than clap can be told.

use std::ffi::OsString;

use anyhow::{Context, anyhow, bail};
use lintmux_errorformat::{Dialect, named, split_option};

use super::output::Output;
use super::template::Template;

pub const USAGE: &str = r#"Parse standard input with Vim's errorformat

Usage: lintmux errorformat [FLAG…] [--] [PATTERN…]

  -name NAME             Use a named format
  -list                  List the named formats
  -efm VALUE             Use a whole 'errorformat' value, split at its commas as Vim does
  -dialect DIALECT       vim (default) or reviewdog
  -w WRITER              template (default), jsonl, checkstyle or sarif
  -f TEMPLATE            What the template writer prints (default: {{.String}})
  -sarif.tool-name NAME  The tool's name in SARIF (default: the format's name)
  -unmatched             Also print the lines that are no message, as invalid entries
  -h, -help              Print this help

A template holds {{.String}}, {{join .Lines "\n"}}, and the fields {{.Filename}}, {{.Module}},
{{.Lnum}}, {{.EndLnum}}, {{.Col}}, {{.EndCol}}, {{.Vcol}}, {{.Nr}}, {{.Pattern}}, {{.Text}},
{{.Type}}, {{.Types}} and {{.Valid}}.

Example:
  $ echo 'a.go:11:5: text' | lintmux errorformat '%f:%l:%c: %m'
  a.go|11 col 5| text
"#;

#[derive(Debug)]
pub enum Request {
    Help,
    List,
    Parse(Job),
}

/// Checked arguments.
#[derive(Debug)]
pub struct Job {
    /// From arguments, `-efm` and `-name`, in the order given.
    pub patterns: Vec<String>,
    pub dialect: Dialect,
    pub unmatched: bool,
    pub output: Output,
}

pub fn parse(arguments: Vec<OsString>) -> anyhow::Result<Request> {
    let arguments: Vec<String> = arguments
        .into_iter()
        .map(|argument| {
            argument.into_string().map_err(|raw| anyhow!("the argument {raw:?} is not UTF-8"))
        })
        .collect::<anyhow::Result<_>>()?;
    let mut arguments = arguments.into_iter();
    let mut flags = Flags::default();
    while let Some(argument) = arguments.next() {
        if argument == "--" {
            flags.patterns.extend(&mut arguments);
        } else if !flags.set(&argument, &mut arguments)? {
            // A flag's name has no `%`, and a useful pattern does.
            if argument.starts_with('-') && !argument.contains('%') {
                bail!(
                    "unknown flag `{argument}`; see `lintmux errorformat -help`, or put `--` before a pattern"
                );
            }
            flags.patterns.push(argument);
        }
    }
    flags.check()
}

/// The arguments as typed.
#[derive(Debug, Default)]
struct Flags {
    patterns: Vec<String>,
    name: Option<String>,
    dialect: Option<String>,
    writer: Option<String>,
    template: Option<String>,
    tool_name: Option<String>,
    help: bool,
    list: bool,
    unmatched: bool,
}

impl Flags {
    /// Takes `argument` and its value if it is a flag, and says whether it was.
    fn set(
        &mut self,
        argument: &str,
        rest: &mut impl Iterator<Item = String>,
    ) -> anyhow::Result<bool> {
        let Some(flag) = argument.strip_prefix("--").or_else(|| argument.strip_prefix('-')) else {
            return Ok(false);
        };
        let (flag, attached) =
            flag.split_once('=').map_or((flag, None), |(flag, value)| (flag, Some(value)));
        let mut value = || {
            attached
                .map(str::to_owned)
                .or_else(|| rest.next())
                .with_context(|| format!("-{flag} needs a value"))
        };
        let switch = || match attached.map(str::to_ascii_lowercase).as_deref() {
            None | Some("1" | "t" | "true") => Ok(true),
            Some("0" | "f" | "false") => Ok(false),
            Some(other) => Err(anyhow!("-{flag} is true or false, not `{other}`")),
        };
        match flag {
            "h" | "help" => self.help = switch()?,
            "list" => self.list = switch()?,
            "unmatched" => self.unmatched = switch()?,
            "name" => self.add_named(value()?)?,
            "efm" => self.patterns.extend(split_option(&value()?)),
            "dialect" => self.dialect = Some(value()?),
            "w" => self.writer = Some(value()?),
            "f" => self.template = Some(value()?),
            "sarif.tool-name" => self.tool_name = Some(value()?),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn add_named(&mut self, name: String) -> anyhow::Result<()> {
        // Scripts pass `-name="$NAME"` with nothing in it, which to Go is no flag at all.
        if name.is_empty() {
            return Ok(());
        }
        let format = named(&name).with_context(|| {
            format!("no format is named `{name}`; see `lintmux errorformat -list`")
        })?;
        self.patterns.extend_from_slice(&format.patterns);
        self.name = Some(name);
        Ok(())
    }

    fn check(self) -> anyhow::Result<Request> {
        if self.help {
            return Ok(Request::Help);
        }
        if self.list {
            return Ok(Request::List);
        }
        if self.patterns.is_empty() {
            bail!("no pattern was given; pass some as arguments, or use -efm or -name");
        }
        let dialect = match (self.dialect.as_deref(), &self.name) {
            (None | Some("vim" | "default"), _) => Dialect::Vim,
            (Some("reviewdog"), None) => Dialect::Reviewdog,
            (Some("reviewdog"), Some(_)) => {
                bail!("named formats are in the vim dialect; leave out -dialect")
            }
            (Some(other), _) => bail!("-dialect is vim or reviewdog, not `{other}`"),
        };
        let output = match self.writer.as_deref() {
            None | Some("template") => {
                Output::Template(Template::new(self.template.as_deref().unwrap_or("{{.String}}"))?)
            }
            Some("jsonl") => Output::JsonLines,
            Some("checkstyle") => Output::Checkstyle(Vec::new()),
            Some("sarif") => Output::Sarif {
                tool_name: self.tool_name.or(self.name).unwrap_or_else(|| "errorformat".to_owned()),
                entries: Vec::new(),
            },
            Some(other) => bail!("-w is template, jsonl, checkstyle or sarif, not `{other}`"),
        };
        Ok(Request::Parse(Job {
            patterns: self.patterns,
            dialect,
            unmatched: self.unmatched,
            output,
        }))
    }
}
