//! Reads SARIF 2.1.0.

use lintmux_config::keys::Columns;
use percent_encoding::percent_decode_str;
use serde_json::Value;

use super::json::{integer, items, text};
use super::place::Placer;
use super::report::{Point, Report, ReportedFix, Span};

pub fn read(log: &Value, placer: &mut Placer<'_>) -> Result<(), String> {
    let runs = log.get("runs").ok_or("it is JSON, but not SARIF: it has no `runs`")?;
    for run in items(runs) {
        let results = items(&run["results"]).filter(|result| is_finding(result));
        let before = placer.count;
        for result in results {
            placer.add(report(result, run))?;
        }

        if let Some(cause) = failure(run).filter(|_| placer.count == before) {
            return Err(cause);
        }
    }
    Ok(())
}

/// Why the run says that it has failed, if it does.
fn failure(run: &Value) -> Option<String> {
    let failed = items(&run["invocations"]).find(|one| one["executionSuccessful"] == false);
    // No list of results, unlike an empty one, means that the tool did not get as far as looking.
    let invocation = failed.or_else(|| run.get("results").filter(|results| results.is_null()))?;
    let notes = ["toolExecutionNotifications", "toolConfigurationNotifications"];
    let mut notes = notes.iter().flat_map(|kind| items(&invocation[kind]));
    let words = notes.find_map(|note| text(&note["message"]["text"]));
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

fn report(result: &Value, run: &Value) -> Report {
    let id = text(&result["ruleId"]).or_else(|| text(&result["rule"]["id"]));
    let rules = &run["tool"]["driver"]["rules"];
    let all_rules = || {
        items(rules).chain(
            items(&run["tool"]["extensions"]).flat_map(|extension| items(&extension["rules"])),
        )
    };
    let indexed = index(&result["ruleIndex"])
        .or_else(|| index(&result["rule"]["index"]))
        .and_then(|index| rules.get(index));
    let is_it = |rule: &&Value| id.as_deref().is_none_or(|id| rule["id"] == id);
    let rule = indexed
        .filter(is_it)
        .or_else(|| id.as_ref().and_then(|_| all_rules().find(is_it)))
        .unwrap_or(&Value::Null);

    let level = text(&result["level"]).or_else(|| text(&rule["defaultConfiguration"]["level"]));
    let mut report = located(&result["locations"][0], run);
    report.message = message(&result["message"], rule);
    report.severity =
        Some(level.map_or_else(|| "warning".to_owned(), |level| level.replace("none", "hint")));
    report.rule = id.or_else(|| text(&rule["id"]));
    report.url = text(&rule["helpUri"]);
    report.related = items(&result["relatedLocations"])
        .map(|location| Report {
            message: message(&location["message"], rule),
            ..located(location, run)
        })
        .collect();
    report.fixes =
        items(&result["fixes"]).filter_map(|found| fix(found, &report.file, run)).collect();
    report
}

fn message(message: &Value, rule: &Value) -> String {
    let from_rule = || text(&rule["messageStrings"][message["id"].as_str()?]["text"]);
    let template = text(&message["text"]).or_else(|| text(&message["markdown"])).or_else(from_rule);
    let template = template.or_else(|| text(&rule["shortDescription"]["text"])).unwrap_or_default();
    let fill = |message: String, (index, argument): (usize, &Value)| {
        message.replace(&format!("{{{index}}}"), &text(argument).unwrap_or_default())
    };
    items(&message["arguments"]).enumerate().fold(template, fill)
}

fn located(location: &Value, run: &Value) -> Report {
    let physical = &location["physicalLocation"];
    let (span, columns) = region(&physical["region"], run);
    Report { file: file(&physical["artifactLocation"], run), span, columns, ..Report::default() }
}

/// Only a fix in text that stays within the finding's own file is kept. SARIF does not say whether
/// the tool would apply it unasked, so it is not safe.
fn fix(fix: &Value, own_file: &str, run: &Value) -> Option<ReportedFix> {
    let mut reported =
        ReportedFix { title: text(&fix["description"]["text"]), ..ReportedFix::default() };
    for change in items(&fix["artifactChanges"]) {
        if file(&change["artifactLocation"], run) != own_file {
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
            reported.columns = columns;
            reported.edits.push((Some(span), text(&inserted["text"]).unwrap_or_default()));
        }
    }
    Some(reported)
}

fn region(region: &Value, run: &Value) -> (Span, Option<Columns>) {
    let number = |key: &str| integer(&region[key]).filter(|number| *number >= 0);
    let unit = (run["columnKind"] == "unicodeCodePoints").then_some(Columns::Chars);
    let by_offset = |offset: &str, length: &str| {
        let point = |offset| Point { offset: Some(offset), ..Point::default() };
        number(offset).map(|start| Span {
            start: point(start),
            end: point(start.saturating_add(number(length).unwrap_or(0))),
        })
    };
    if number("startLine").is_none() {
        let by_bytes =
            || by_offset("byteOffset", "byteLength").map(|span| (span, Some(Columns::Bytes)));
        return by_offset("charOffset", "charLength")
            .map(|span| (span, unit))
            .or_else(by_bytes)
            .unwrap_or_default();
    }
    let start_column = number("startColumn").or_else(|| number("endColumn").map(|_| 1));
    (
        Span {
            start: Point::from_one(number("startLine"), start_column),
            end: Point::from_one(number("endLine"), number("endColumn")),
        },
        unit,
    )
}

fn file(artifact: &Value, run: &Value) -> String {
    let listed = || Some(&run["artifacts"][index(&artifact["index"])?]["location"]);
    let artifact =
        if artifact["uri"].is_string() { artifact } else { listed().unwrap_or(artifact) };
    let uri = text(&artifact["uri"]).unwrap_or_default();
    let base =
        artifact["uriBaseId"].as_str().and_then(|id| text(&run["originalUriBaseIds"][id]["uri"]));
    match base.filter(|base| base.starts_with("file:") && !uri.starts_with('/')) {
        _ if uri.starts_with("file:") => uri,
        Some(base) => format!("{}/{uri}", base.trim_end_matches('/')),
        None => percent_decode_str(&uri).decode_utf8_lossy().into_owned(),
    }
}

fn index(value: &Value) -> Option<usize> {
    usize::try_from(integer(value)?).ok()
}
