//! Reads SARIF 2.1.0.

mod location;
mod message;
mod rules;

use std::sync::LazyLock;

use lintmux_config::keys::Columns;
use lintmux_jq::Filter;
use location::{file, located, region};
use rules::{Rule, Rules};
use serde_json::Value;

use super::json::{items, text};
use super::place::Placer;
use super::report::{Report, ReportedFix};

/// Cuts a log into the pieces that [`Reader`] takes. A long one would not fit in memory as a whole.
pub static PIECES: LazyLock<Filter> = LazyLock::new(|| {
    let source = r#"
        if type != "object" or (has("runs") | not) then {foreign: true}
        elif .runs == null then {run: {results: null}}, {end: true}
        else .runs | toarray[] | objects
          | {run: (if .results then .results = [] end)},
            (.results // [] | toarray | range(0; length; 1000) as $at | {results: .[$at:$at + 1000]}),
            {end: true}
        end"#;
    Filter::compile(source).expect("it is a filter")
});

#[derive(Default)]
pub struct Reader {
    /// The run that is being read, without its results.
    run: Value,
    /// How many findings there were before it.
    before: usize,
}

impl Reader {
    pub fn read(&mut self, piece: &Value, placer: &mut Placer<'_>) -> Result<(), String> {
        if piece["foreign"] == true {
            return Err("it is JSON, but not SARIF: it has no `runs`".to_owned());
        }
        if let Some(run) = piece.get("run") {
            *self = Self { run: run.clone(), before: placer.count };
            return Ok(());
        }
        let rules = Rules::new(&self.run);
        for result in items(&piece["results"]).filter(|result| is_finding(result)) {
            placer.add(report(result, &self.run, &rules))?;
        }
        let has_found_nothing = piece["end"] == true && placer.count == self.before;
        failure(&self.run, &rules).filter(|_| has_found_nothing).map_or(Ok(()), Err)
    }
}

/// Why the run says that it has failed, if it does.
fn failure(run: &Value, rules: &Rules<'_>) -> Option<String> {
    let failed = items(&run["invocations"]).find(|one| one["executionSuccessful"] == false);
    // No list of results, unlike an empty one, means that the tool did not get as far as looking.
    let invocation = failed.or_else(|| run.get("results").filter(|results| results.is_null()))?;
    let notes = ["toolExecutionNotifications", "toolConfigurationNotifications"];
    let mut notes = notes.iter().flat_map(|kind| items(&invocation[kind]));
    let words = notes
        .find_map(|note| message::read(&note["message"], rules.of_notification(note).strings()));
    let words = words.or_else(|| text(&invocation["exitCodeDescription"]));
    Some(words.unwrap_or_else(|| "its SARIF says that the run has failed".to_owned()))
}

fn is_finding(result: &Value) -> bool {
    let is_suppressed = items(&result["suppressions"])
        .any(|suppression| matches!(suppression["status"].as_str(), None | Some("accepted")));
    !is_suppressed
        && !matches!(result["kind"].as_str(), Some("pass" | "notApplicable"))
        && result["baselineState"] != "absent"
}

fn report(result: &Value, run: &Value, rules: &Rules<'_>) -> Report {
    let rule = rules.of(result);
    let words = |message: &Value| {
        let words = message::read(message, rule.strings());
        let words = words.or_else(|| text(&rule.descriptor["shortDescription"]["text"]));
        message::without_links(words.unwrap_or_default(), result)
    };
    let mut report = located(&result["locations"][0], run);
    if report.file.is_empty() {
        report.file = file(&result["analysisTarget"], run);
    }
    report.message = words(&result["message"]);
    report.severity = Some(rules.level(result, rule).replace("none", "hint"));
    report.rule = [&result["ruleId"], &result["rule"]["id"], &rule.descriptor["id"]]
        .into_iter()
        .find_map(text);
    report.url = text(&rule.descriptor["helpUri"]);
    report.related = (items(&result["locations"]).skip(1))
        .chain(items(&result["relatedLocations"]))
        .map(|location| Report { message: words(&location["message"]), ..located(location, run) })
        .collect();
    report.fixes =
        items(&result["fixes"]).filter_map(|found| fix(found, &report, rule, run)).collect();
    report
}

/// Only a fix in text that stays within the finding's own file is kept. SARIF does not say whether
/// the tool would apply it unasked, so it is not safe.
fn fix(fix: &Value, finding: &Report, rule: Rule<'_>, run: &Value) -> Option<ReportedFix> {
    let title = message::read(&fix["description"], rule.strings());
    let mut reported = ReportedFix { title, ..ReportedFix::default() };
    for change in items(&fix["artifactChanges"]) {
        if file(&change["artifactLocation"], run) != finding.file {
            return None;
        }
        for replacement in items(&change["replacements"]) {
            let inserted = &replacement["insertedContent"];
            if !inserted["binary"].is_null() && !inserted["text"].is_string() {
                return None;
            }
            let (mut span, columns) = region(&replacement["deletedRegion"], run);
            // A region without an end runs to the end of its line.
            span.end.line = span.end.line.or(span.start.line);
            // A fix with no unit of its own takes the finding's, and has one for all its edits.
            let columns = columns.or(finding.columns.map(|_| Columns::Utf16));
            if !reported.edits.is_empty() && reported.columns != columns {
                return None;
            }
            reported.columns = columns;
            reported.edits.push((Some(span), text(&inserted["text"]).unwrap_or_default()));
        }
    }
    Some(reported)
}
