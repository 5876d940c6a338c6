//! The comments that would suppress a finding, each with words for how far it reaches.

use lintmux_suppress::{Source, Suppression, Target};

use crate::embedded::Part;
use crate::{Edit, Finding, Plan};

const LINE: &str = "on this line";

type Offers = Vec<(&'static str, Suppression)>;

/// For the line, and for the `whole` of the source.
pub fn both(
    plan: &Plan,
    source: &Source<'_>,
    target: &Target<'_>,
    finding: &Finding,
    whole: &'static str,
) -> Offers {
    let (templates, needs_reason) =
        (finding.tool.spec().output.suppress.as_ref(), needs_reason(plan));
    let line = source.hide_line(target, templates, needs_reason).map(|it| (LINE, it));
    let file = source.hide_file(target, templates, needs_reason).map(|it| (whole, it));
    line.into_iter().chain(file).collect()
}

/// In the part's own language. Where the part has no room for a comment, one in the host names its block.
pub fn in_part(
    plan: &Plan,
    (text, host): (&str, &Source<'_>),
    part: &Part,
    finding: &Finding,
    shown: &[Finding],
) -> Offers {
    let excerpt = &part.excerpt;
    let Some(target) = finding.target_in(excerpt) else { return Vec::new() };
    let neighbours = Vec::from_iter(shown.iter().filter_map(|other| other.target_in(excerpt)));
    let source = Source::new(&excerpt.text, part.language).with_findings(&neighbours);
    let whole = if plan.is_notebook() { "in this notebook" } else { "in this block" };
    let back = |(place, Suppression { edits, native })| {
        Some((place, Suppression { edits: excerpt.edits_back(text, &edits)?, native }))
    };
    let offers =
        Vec::from_iter(both(plan, &source, &target, finding, whole).into_iter().filter_map(back));
    if !offers.is_empty()
        || plan.is_notebook()
        || excerpt.edits_back(text, &[Edit::insert(0, String::new())]).is_none()
    {
        return offers;
    }
    let opener = Target { range: part.opener..part.opener + 1, anchor: None, ..finding.target() };
    Vec::from_iter(host.hide_line(&opener, None, needs_reason(plan)).map(|it| (whole, it)))
}

fn needs_reason(plan: &Plan) -> bool {
    plan.project.config.settings.require_reason == Some(true)
}
