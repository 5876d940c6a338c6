//! Decides where in a text the values of `lintmux: set` hold.

use std::collections::BTreeMap;

use crate::directives::{Directive, Setting, Verb};
use crate::{Directives, Problem};

/// The most sets of values that one tool gets in one text, besides its configured one.
const MAX_SETS: usize = 8;

/// The options that are set, each with its value.
pub type Values = BTreeMap<String, String>;

/// A text, parted by the values that one tool's options have in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ranges {
    /// All are distinct. The first is empty, and stands for the tool as it is configured.
    pub sets: Vec<Values>,
    /// Where each part starts, and the number of its set. The first starts at 0.
    starts: Vec<(usize, usize)>,
    /// About the directives that have no effect.
    pub problems: Vec<Problem>,
}

/// A directive that has been checked. One without a value is a `restore`.
struct Change<'a> {
    directive: &'a Directive,
    option: &'a str,
    value: Option<String>,
}

impl Directives {
    /// The tools that `set`, `set-scope` and `restore` name, as they are written.
    pub fn tools_with_settings(&self) -> impl Iterator<Item = &str> {
        self.settings().map(|(_, setting)| setting.tool.as_str())
    }

    /// The ranges of the tool that goes by `names`. `check` is given an option and the value as it
    /// is written, if there is one. It gives the value's one spelling, or says what is wrong.
    pub fn ranges(
        &self,
        names: &[&str],
        require_reason: bool,
        check: impl Fn(&str, Option<&str>) -> Result<Option<String>, String>,
    ) -> Ranges {
        let mut ranges =
            Ranges { sets: vec![Values::new()], starts: vec![(0, 0)], problems: Vec::new() };
        let mut changes = Vec::new();
        // How far each option is set, counting wrong directives, whose `restore` is no second fault.
        let mut set_until: BTreeMap<&str, usize> = BTreeMap::new();
        for (directive, Setting { option, value, .. }) in
            self.settings().filter(|(_, setting)| names.contains(&setting.tool.as_str()))
        {
            let until = set_until.entry(option).or_default();
            let was_set = *until > directive.range.start;
            *until = if value.is_some() { directive.covers.end.max(*until) } else { 0 };
            let problem = match check(option, value.as_deref()) {
                Err(cause) => directive.problem("invalid-directive", cause),
                Ok(None) if !was_set => {
                    let message = format!("No `lintmux: set` of `{option}` holds here");
                    let removal = Some(vec![directive.removal.clone()]);
                    Problem { removal, ..directive.problem("unused-directive", message) }
                }
                Ok(Some(_)) if directive.covers.is_empty() => {
                    directive.problem("invalid-directive", "No code follows this directive".into())
                }
                Ok(Some(_)) if require_reason && !directive.has_reason => {
                    let message =
                        "This directive sets nothing until it has a reason: add ` -- ` and why";
                    directive.problem("missing-reason", message.into())
                }
                Ok(value) => {
                    changes.push(Change { directive, option, value });
                    continue;
                }
            };
            ranges.problems.push(problem);
        }
        ranges.follow(changes);
        ranges
    }

    fn settings(&self) -> impl Iterator<Item = (&Directive, &Setting)> {
        self.list.iter().filter_map(|directive| match &directive.verb {
            Verb::Set(setting) => Some((directive, setting)),
            _ => None,
        })
    }
}

impl Ranges {
    /// The number of the set that holds at `offset`.
    pub fn set_at(&self, offset: usize) -> usize {
        self.starts[self.part_at(offset)].1
    }

    /// The numbers of the sets that hold somewhere in `range`, or at it if it is empty.
    pub fn sets_in(&self, range: &std::ops::Range<usize>) -> impl Iterator<Item = usize> {
        let last = self.part_at(range.end.saturating_sub(1).max(range.start));
        self.starts[self.part_at(range.start)..=last].iter().map(|(_, set)| *set)
    }

    /// The same ranges in another text. `place` must keep the order of offsets.
    #[must_use]
    pub fn moved(mut self, place: impl Fn(usize) -> usize) -> Self {
        self.starts.iter_mut().skip(1).for_each(|(start, _)| *start = place(*start));
        self
    }

    fn part_at(&self, offset: usize) -> usize {
        self.starts.partition_point(|(start, _)| *start <= offset) - 1
    }

    /// Goes through the text. Of the changes that reach an offset, each option has its last one.
    fn follow(&mut self, changes: Vec<Change<'_>>) {
        let ends = |change: &Change| [change.directive.covers.start, change.directive.covers.end];
        let mut offsets = Vec::from_iter(changes.iter().flat_map(ends));
        offsets.retain(|offset| *offset != usize::MAX);
        offsets.sort_unstable();
        offsets.dedup();
        let mut coming = changes;
        coming.sort_by_key(|change| change.directive.covers.start);
        let (mut coming, mut holding) = (coming.into_iter().peekable(), Vec::<Change>::new());
        for offset in offsets {
            holding.retain(|change| offset < change.directive.covers.end);
            while let Some(next) = coming.next_if(|next| next.directive.covers.start == offset) {
                holding.push(next);
            }
            let set = self.admit(&mut holding);
            self.starts.push((offset, set));
            // One that a later change outlasts can never hold again.
            let mut outlasts: BTreeMap<&str, usize> = BTreeMap::new();
            holding.reverse();
            holding.retain(|Change { directive, option, .. }| {
                let until = outlasts.entry(option).or_default();
                std::mem::replace(until, directive.covers.end.max(*until)) < directive.covers.end
            });
            holding.reverse();
        }
    }

    /// The number of the set that `holding` makes. While that is one too many, its last change goes.
    fn admit(&mut self, holding: &mut Vec<Change<'_>>) -> usize {
        loop {
            let last = BTreeMap::from_iter(holding.iter().map(|one| (one.option, &one.value)));
            let set = |(option, value): (&str, &Option<_>)| Some((option.into(), value.clone()?));
            let values: Values = last.into_iter().filter_map(set).collect();
            if let Some(known) = self.sets.iter().position(|other| *other == values) {
                return known;
            }
            if self.sets.len() <= MAX_SETS {
                self.sets.push(values);
                return self.sets.len() - 1;
            }
            let message =
                format!("A file can give a tool at most {MAX_SETS} distinct sets of values");
            let refused = holding.pop().map(|change| change.directive);
            self.problems.extend(refused.map(|one| one.problem("invalid-directive", message)));
        }
    }
}

impl Directive {
    fn problem(&self, rule: &'static str, message: String) -> Problem {
        Problem { range: self.range.clone(), rule, message, removal: None }
    }
}
