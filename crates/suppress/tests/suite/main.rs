//! In a sample, `«…»` is the finding to suppress and `‹…›` is another finding of the same rule.

mod directives;
mod documents;
mod file_action;
mod grammars;
mod javascript;
mod other_languages;
mod python;
mod robustness;
mod selectors;
mod shell;
mod templates;

use std::ops::Range;

use lintmux_suppress::{Conventions, Directives, Edit, Source, Suppression, Target};

/// A tool with these templates, reporting rule `R` in this language.
struct Tool {
    language: &'static str,
    templates: Option<Conventions>,
}

impl Tool {
    fn new(language: &'static str, templates: serde_json::Value) -> Self {
        Self { language, templates: serde_json::from_value(templates).unwrap() }
    }

    fn without_templates(language: &'static str) -> Self {
        Self { language, templates: None }
    }

    #[track_caller]
    fn line(&self, sample: &str, expected: &str) {
        self.check(sample, Some(expected), |source, target| {
            source.hide_line(target, self.templates.as_ref(), false)
        });
    }

    #[track_caller]
    fn no_line(&self, sample: &str) {
        self.check(sample, None, |source, target| {
            source.hide_line(target, self.templates.as_ref(), false)
        });
    }

    #[track_caller]
    fn file(&self, sample: &str, expected: &str) {
        self.check(sample, Some(expected), |source, target| {
            source.hide_file(target, self.templates.as_ref(), false)
        });
    }

    /// Every line end must give the same result, and a directive must hide its finding.
    #[track_caller]
    fn check(
        &self,
        sample: &str,
        expected: Option<&str>,
        action: impl Fn(&Source, &Target) -> Option<Suppression>,
    ) {
        let variants = [("", "\n"), ("\u{feff}", "\r\n"), ("", "\r")];
        for (mark, ending) in variants.into_iter().take(if sample.contains('\n') { 3 } else { 1 }) {
            let convert = |text: &str| format!("{mark}{}", text.replace('\n', ending));
            let (text, ranges) = unmark(&convert(sample));
            let findings: Vec<_> = ranges.into_iter().map(finding).collect();
            let suppression =
                action(&Source::new(&text, self.language).with_findings(&findings), &findings[0]);
            let edited = suppression.as_ref().map(|suppression| apply(&text, &suppression.edits));
            assert_eq!(edited, expected.map(convert));
            let (Some(suppression), Some(edited)) = (suppression, edited) else {
                continue;
            };
            assert_eq!(
                suppression.native,
                edited.matches("t:R").count() == text.matches("t:R").count()
            );
            if !suppression.native {
                let start = moved(findings[0].range.start, &suppression.edits);
                assert_eq!(
                    Directives::parse(&edited, self.language)
                        .apply(&[finding(start..start)], false, &[])
                        .hidden,
                    [true]
                );
            }
        }
    }
}

fn finding(range: Range<usize>) -> Target<'static> {
    Target { range, tool: "t", rule: Some("R"), anchor: None }
}

/// The text without its marks, and the marked ranges with the `«…»` one first.
fn unmark(sample: &str) -> (String, Vec<Range<usize>>) {
    let (mut text, mut ranges, mut start) = (String::new(), Vec::new(), 0);
    for next in sample.chars() {
        match next {
            '«' | '‹' => start = text.len(),
            '»' => ranges.insert(0, start..text.len()),
            '›' => ranges.push(start..text.len()),
            _ => text.push(next),
        }
    }
    (text, ranges)
}

fn apply(text: &str, edits: &[Edit]) -> String {
    assert!(edits.windows(2).all(|pair| pair[0].range.end <= pair[1].range.start));
    let mut edited = text.to_owned();
    for edit in edits.iter().rev() {
        edited.replace_range(edit.range.clone(), &edit.text);
    }
    edited
}

fn moved(offset: usize, edits: &[Edit]) -> usize {
    let before = edits.iter().filter(|edit| edit.range.end <= offset);
    before.fold(offset, |offset, edit| offset + edit.text.len() - edit.range.len())
}
