//! Makes findings out of reports: the file, the range, the severity, the rule and the fixes.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Instant;

use fancy_regex::Regex;
use lintmux_config::keys::{Columns, OutputFormat, Severity};
use lintmux_config::{Parser, Patterns, Tool};
use lintmux_jq::Limits;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::files::Files;
use super::kept::Kept;
use super::outcome::Stray;
use super::range::Ruler;
use super::report::{Report, ReportedFix, Span};
use crate::embedded::notebook;
use crate::runner::strip_escapes;
use crate::{Edit, Failure, Finding, Fix, Related, Text};
use lintmux_text::excerpt::Excerpt;
use lintmux_text::shorten;

/// All of a run's findings, in every file.
const MAX_BYTES: usize = 80 << 20;
const MAX_MESSAGE_CHARS: usize = 8 << 10;
pub const MAX_STRAYS: usize = 10_000;
const MAX_REPEATS: usize = 100_000;

/// Takes each report as it is read: all of them together could fill the memory.
pub struct Placer<'a> {
    pub tool: &'a Arc<Tool>,
    patterns: &'a Patterns,
    pub files: Files<'a>,
    pub limits: Limits,
    /// How many reports it has been given.
    pub count: usize,
    pub by_file: BTreeMap<usize, Kept>,
    bytes: usize,
    pub strays: Vec<Stray>,
    /// The first report that kept the tool from going on, and the file that it was placed in.
    pub fatal: Option<(String, Option<usize>)>,
    /// Of each file that is a notebook.
    cells: HashMap<usize, Option<Arc<Excerpt>>>,
    code_cell_numbers: HashMap<usize, Vec<usize>>,
    repeats: HashMap<(usize, Span, String), usize>,
}

impl<'a> Placer<'a> {
    pub fn new(
        tool: &'a Arc<Tool>,
        patterns: &'a Patterns,
        files: Files<'a>,
        limits: Limits,
    ) -> Self {
        Self {
            tool,
            patterns,
            files,
            limits,
            count: 0,
            by_file: BTreeMap::new(),
            bytes: 0,
            strays: Vec::new(),
            fatal: None,
            cells: HashMap::new(),
            code_cell_numbers: HashMap::new(),
            repeats: HashMap::new(),
        }
    }

    /// An error, here or from [`Self::check_time`], is the reason to stop reading.
    pub fn add(&mut self, mut report: Report) -> Result<(), String> {
        self.check_time()?;
        self.count += 1;
        let file = self.files.wanted(&report.file);
        if report.is_fatal
            && self.fatal.as_ref().is_none_or(|(_, first)| file.is_none() && first.is_some())
        {
            let line = report.span.start.line.map(|line| format!(":{}", line + 1));
            let words = format!("{}{}: {}", report.file, line.unwrap_or_default(), report.message);
            self.fatal = Some((Failure::excerpt(&words), file));
        }
        let Some(file) = file else {
            // Of many files' run, only the names are of use.
            let is_repeat = self.files.is_batch()
                && self.strays.last().is_some_and(|last| last.file == report.file);
            if self.strays.len() < MAX_STRAYS && !is_repeat {
                self.strays.push(Stray {
                    file: report.file,
                    message: shorten(&report.message, MAX_MESSAGE_CHARS),
                });
            }
            return Ok(());
        };
        let from_pattern = || first_group(self.patterns.token.as_ref()?, &report.message);
        report.token = report.token.take().or_else(from_pattern);
        if self.repeats.len() >= MAX_REPEATS {
            self.repeats.clear();
        }
        let repeat = report.token.as_ref().map_or(0, |token| {
            let key = (file, report.span, format!("{token} {}", report.message));
            let count = self.repeats.entry(key).or_default();
            std::mem::replace(count, *count + 1)
        });
        let finding = self.place(report, file, repeat);
        let kept = self.by_file.entry(file).or_default();
        self.bytes -= kept.bytes();
        kept.push(finding);
        self.bytes += kept.bytes();
        if self.bytes > MAX_BYTES {
            return Err(format!("its findings take more than {} MiB", MAX_BYTES >> 20));
        }
        Ok(())
    }

    pub fn check_time(&self) -> Result<(), String> {
        if self.limits.cancelled.load(Ordering::Relaxed) || Instant::now() >= self.limits.deadline {
            return Err("the run was stopped".to_owned());
        }
        Ok(())
    }

    fn place(&mut self, mut report: Report, file: usize, repeat: usize) -> Finding {
        let host = self.files.document(file).text.clone();
        let among_all = |number: usize| {
            let numbers = self.code_cell_numbers.entry(file);
            let numbers = numbers.or_insert_with(|| notebook::code_cell_numbers(&host));
            number.checked_sub(1).and_then(|index| numbers.get(index).copied()).unwrap_or(0)
        };
        let Some(number) = report.cell.or_else(|| report.code_cell.map(among_all)) else {
            return self.finding(report, &host, file, repeat);
        };
        let cells =
            self.cells.entry(file).or_insert_with(|| notebook::cells(&host).map(Arc::new)).clone();
        let Some((cells, cell)) = cells.and_then(|all| {
            Some((all.clone(), all.sections.iter().find(|it| it.number == number)?.clone()))
        }) else {
            return self.finding(
                Report { span: Span::default(), fixes: Vec::new(), ..report },
                &host,
                file,
                repeat,
            );
        };
        report.related.clear();
        let own = cells.range_of(&cell);
        let text = Text::new(cells.text[own.start..=own.end].to_owned());
        let mut finding = self.finding(report, &text, file, repeat);
        finding.shift(own.start);
        finding.move_to_host(&cells, &host);
        finding
    }

    fn finding(&mut self, report: Report, text: &Text, file: usize, repeat: usize) -> Finding {
        let ruler = self.ruler(text, &report);
        let range = ruler.mark(report.span, report.token.as_deref(), repeat);
        let rule = self.rule(&report);
        Finding {
            tool: self.tool.clone(),
            severity: self.severity(report.severity.as_deref()),
            message: self.message(&report.message, rule.as_deref()),
            url: report.url.clone().or_else(|| self.url(rule.as_deref()?)),
            rule,
            related: report
                .related
                .iter()
                .filter_map(|related| self.related(related, &report, file))
                .collect(),
            fixes: report
                .fixes
                .into_iter()
                .filter_map(|reported| fix(reported, ruler, &range))
                .collect(),
            anchor: report.anchor_line.map(|line| ruler.line_start(line)),
            tags: report.tags,
            omitted: 0,
            range,
        }
    }

    fn ruler<'t>(&self, text: &'t Text, report: &Report) -> Ruler<'t> {
        let spec = &self.tool.spec().output;
        let default = match self.patterns.parser {
            Parser::Jq(..) | Parser::Standard(OutputFormat::Sarif) => Columns::Utf16,
            Parser::Standard(OutputFormat::Rdjson) => Columns::Bytes,
            Parser::Errorformat(_) | Parser::Standard(OutputFormat::Checkstyle) => Columns::Chars,
        };
        // A filter is the user's own word. A tool's SARIF may be wrong about itself.
        let is_filtered = matches!(self.patterns.parser, Parser::Jq(..));
        let unit = if is_filtered {
            report.columns.or(spec.columns)
        } else {
            spec.columns.or(report.columns)
        }
        .unwrap_or(default);
        let tab_width = report.tab_width.or(spec.tab_width);
        Ruler {
            text,
            lines: text.lines_by(spec.line_ends.unwrap_or_else(|| text.usual_line_ends())),
            unit,
            tab_width: tab_width.unwrap_or(if unit == Columns::Display { 8 } else { 1 }),
            line_shift: spec.line_shift,
            column_shift: spec.column_shift,
        }
    }

    fn severity(&self, word: Option<&str>) -> Severity {
        let spec = &self.tool.spec().output;
        let known = word.and_then(|word| {
            let Some(mapped) = spec.severities.get(word) else {
                return Severity::from_word(word);
            };
            Severity::from_word(mapped).or_else(|| Severity::from_word(mapped.get(..1)?))
        });
        known.or(spec.severity).unwrap_or(Severity::Error)
    }

    fn rule(&self, report: &Report) -> Option<String> {
        let from_pattern = || {
            let pattern = self.patterns.rule.as_ref()?;
            let in_message = || first_group(&pattern.regex, &report.message);
            let without_file = |line: &String| {
                if report.file.len() > 1 {
                    line.replacen(&report.file, "", 1)
                } else {
                    line.clone()
                }
            };
            let in_lines = || {
                report
                    .lines
                    .iter()
                    .find_map(|line| first_group(&pattern.regex, &without_file(line)))
            };
            if pattern.prefers_line {
                in_lines().or_else(in_message)
            } else {
                in_message().or_else(in_lines)
            }
        };
        let rule = report.rule.clone().or_else(from_pattern).or_else(|| {
            report.number.filter(|number| *number > 0).map(|number| number.to_string())
        })?;
        // A rule is written into comments, which a line break would end.
        Some(rule.lines().next()?.trim().to_owned()).filter(|rule| !rule.is_empty())
    }

    fn message(&self, message: &str, rule: Option<&str>) -> String {
        let message = strip_escapes(&shorten(message, MAX_MESSAGE_CHARS)).replace("\r\n", "\n");
        let message = Some(message.trim())
            .filter(|message| !message.is_empty())
            .or(rule)
            .unwrap_or("(no message)");
        match &self.tool.spec().output.prefix {
            Some(prefix) => format!("[{prefix}] {message}"),
            None => message.to_owned(),
        }
    }

    fn url(&self, rule: &str) -> Option<String> {
        const ESCAPED: &AsciiSet =
            &CONTROLS.add(b' ').add(b'"').add(b'#').add(b'%').add(b'<').add(b'>').add(b'?');
        let template = self.tool.spec().output.rule_url.as_ref()?;
        let rule = utf8_percent_encode(rule, ESCAPED).to_string();
        Some(template.replace("${RULE}", &rule).replace("${RULE_LOWER}", &rule.to_lowercase()))
    }

    fn related(
        &mut self,
        related: &Report,
        parent: &Report,
        parent_file: usize,
    ) -> Option<Related> {
        let file =
            if related.file.is_empty() { parent_file } else { self.files.open(&related.file)? };
        let document = self.files.document(file);
        Some(Related {
            range: self.ruler(&document.text, parent).mark(
                related.span,
                related.token.as_deref(),
                0,
            ),
            document: (file != parent_file).then(|| document.clone()),
            message: Some(related.message.trim())
                .filter(|message| !message.is_empty())
                .unwrap_or("related")
                .to_owned(),
        })
    }
}

/// `None` for a fix that changes nothing, or that cannot be made exactly as the tool meant it.
fn fix(reported: ReportedFix, ruler: Ruler<'_>, finding: &Range<usize>) -> Option<Fix> {
    let ruler = match reported.columns {
        Some(unit) => {
            Ruler { unit, tab_width: if unit == Columns::Display { 8 } else { 1 }, ..ruler }
        }
        None => ruler,
    };
    let edit = |(span, text): (Option<Span>, String)| {
        let range = span.map_or(Some(finding.clone()), |span| ruler.replaced(span))?;
        let keeps_line_ends = ruler.text.line_ending() == "\n" || text.contains('\r');
        Some(Edit {
            range,
            text: if keeps_line_ends { text } else { text.replace('\n', ruler.text.line_ending()) },
        })
    };
    let mut edits: Vec<Edit> = reported.edits.into_iter().map(edit).collect::<Option<_>>()?;
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    edits.retain(|edit| ruler.text[edit.range.clone()] != edit.text);
    let is_sound =
        !edits.is_empty() && edits.windows(2).all(|pair| pair[0].range.end <= pair[1].range.start);
    is_sound.then_some(Fix { title: reported.title, is_safe: reported.is_safe, edits })
}

/// The first group that took part in the match, or all of it if the pattern has no groups.
fn first_group(regex: &Regex, text: &str) -> Option<String> {
    let captures = regex.captures(text).ok()??;
    let found = captures.iter().skip(usize::from(captures.len() > 1)).flatten().next()?;
    Some(found.as_str().to_owned()).filter(|found| !found.is_empty())
}
