//! Tools are given decoded text, in which they cannot see that the file's own bytes would be refused.

use lintmux_config::keys::{Auto, Severity};
use lintmux_config::language;
use lintmux_text::encoding::{self, Declaration};

use crate::finding::LINTMUX;
use crate::source::Source;
use crate::{Finding, Plan};

const RULE: &str = "encoding";

pub fn check(source: &Source, plan: &Plan) -> Option<Finding> {
    let (bytes, text, language) = (source.bytes(), &source.document.text, plan.syntax());
    if bytes == text.as_bytes() {
        return None;
    }
    let (is_utf16, has_shebang) =
        (encoding::decode(bytes.to_vec()).is_utf16(), text.starts_with("#!/"));
    let first_odd = str::from_utf8(bytes).is_err().then(|| match source.has_mark() {
        true => text.find(char::REPLACEMENT_CHARACTER),
        false => text.find(|character: char| !character.is_ascii()),
    });
    let (at, message) = match first_odd.flatten() {
        _ if is_utf16 && (has_shebang || language::refuses_utf16(language)) => {
            (0, format!("the file is in UTF-16, which is not read as {language}. Save it as UTF-8"))
        }
        Some(at)
            if !is_utf16
                && language::refuses_code_pages(language)
                && Declaration::find(text).is_none() =>
        {
            (
                at,
                format!("this is not UTF-8, so the file is not valid {language}. Save it as UTF-8"),
            )
        }
        // A project's own lint may well pass such a script, and its tools do see the mark.
        _ if source.has_mark() && has_shebang && plan.project.config.auto() != Auto::Project => (
            0,
            "a byte-order mark stands before `#!`, so the system cannot start the script"
                .to_owned(),
        ),
        _ => return None,
    };
    let end = at + text[at..].chars().next().map_or(0, char::len_utf8);
    Some(Finding::new(LINTMUX.clone(), at..end, Severity::Error, Some(RULE), message))
}

/// Takes out the finding about a byte-order mark where a tool has an error of its own for it.
pub fn give_way(findings: &mut Vec<Finding>) {
    let is_ours = |one: &Finding| one.tool.id() == LINTMUX.id() && one.message.contains("`#!`");
    if findings
        .iter()
        .any(|one| one.range.start == 0 && one.severity == Severity::Error && !is_ours(one))
    {
        findings.retain(|one| !is_ours(one));
    }
}
