//! Bounds the memory that one run's findings in one file take.

use std::collections::HashMap;

use crate::Finding;

const MAX_BYTES: usize = 16 << 20;
/// Room to collect in, so that thinning out is rare.
const SLACK: usize = 4 << 20;

#[derive(Default)]
pub struct Kept {
    findings: Vec<Finding>,
    bytes: usize,
}

impl Kept {
    pub fn push(&mut self, finding: Finding) {
        self.bytes += finding.size();
        self.findings.push(finding);
        if self.bytes > MAX_BYTES + SLACK {
            self.thin_out();
        }
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn finish(mut self) -> Vec<Finding> {
        if self.bytes > MAX_BYTES {
            self.thin_out();
        }
        self.findings.shrink_to_fit();
        self.findings
    }

    /// Keeps the first of every rule, as a flood may be of a rule that is off, then the most severe.
    fn thin_out(&mut self) {
        const OF_EVERY_RULE: usize = 100;
        let mut counts: HashMap<Option<&str>, usize> = HashMap::new();
        let mut order = Vec::with_capacity(self.findings.len());
        for (index, finding) in self.findings.iter().enumerate() {
            let count = counts.entry(finding.rule.as_deref()).or_default();
            *count += 1;
            order.push((*count > OF_EVERY_RULE, finding.severity, *count, index));
        }
        order.sort_unstable();

        // A finding that is dropped is counted by one of its rule, so that both are hidden together.
        let mut counters: HashMap<Option<&str>, usize> = HashMap::new();
        let mut omitted: Vec<Option<u32>> = vec![None; order.len()];
        let (mut last, mut bytes) = (None, 0);
        self.bytes = 0;
        for (.., index) in order {
            let finding = &self.findings[index];
            bytes += finding.size();
            match last.filter(|_| bytes > MAX_BYTES) {
                None => {
                    counters.insert(finding.rule.as_deref(), index);
                    (omitted[index], last, self.bytes) =
                        (Some(finding.omitted), Some(index), bytes);
                }
                Some(last) => {
                    let counter = counters.get(&finding.rule.as_deref()).copied().unwrap_or(last);
                    omitted[counter] = omitted[counter].map(|count| count + 1 + finding.omitted);
                }
            }
        }
        let mut omitted = omitted.into_iter();
        self.findings.retain_mut(|finding| {
            omitted.next().flatten().map(|count| finding.omitted = count).is_some()
        });
    }
}
