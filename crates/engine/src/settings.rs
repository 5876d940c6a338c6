//! What a text's `lintmux: set` directives mean for its tools.

use std::collections::BTreeSet;
use std::sync::Arc;

use lintmux_config::{Config, Tool, presets};
use lintmux_suppress::{Directives, Problem, Ranges};

/// `None` if the tool's configured values hold in all of `text`.
pub fn ranges(tool: &Tool, config: &Config, text: &str) -> Option<Ranges> {
    let directives = Directives::parse_if_setting(text, tool.syntax()?);
    let ranges = (!directives.is_empty()).then(|| of_tool(&directives, tool, config))?;
    (ranges.sets.len() > 1).then_some(ranges)
}

/// What is wrong with the directives. Those for a tool that is not among the file's `tools` are
/// checked too, since it may run on another machine.
pub fn problems<'a>(
    directives: &Directives,
    config: &Config,
    tools: impl Iterator<Item = &'a Arc<Tool>> + Clone,
) -> Vec<Problem> {
    let mut problems = Vec::new();
    for name in BTreeSet::from_iter(directives.tools_with_settings()) {
        let own = tools.clone().find(|tool| tool.is_linter() && tool.names().contains(&name));
        let ranges = match own.cloned().or_else(|| config.tool(name)) {
            Some(tool) => of_tool(directives, &tool, config),
            None => directives.ranges(&[name], false, |_, _| {
                Err(format!("No tool is named `{name}`{}", presets::suggest(name)))
            }),
        };
        problems.extend(ranges.problems);
    }
    // A tool may be called by several names.
    problems.sort_by_key(|problem| problem.range.start);
    problems.dedup();
    problems
}

fn of_tool(directives: &Directives, tool: &Tool, config: &Config) -> Ranges {
    let require_reason = config.settings.require_reason == Some(true);
    directives.ranges(&tool.names(), require_reason, |option, value| {
        tool.spec().options.check(&tool.name, option, value)
    })
}
