//! A text that lies inside another, line by line, and the way back to that host.

use std::ops::Range;
use std::sync::Arc;

use crate::{Edit, Text, narrow};

/// Every line ends in a line feed, whatever stands for that in the host.
#[derive(Clone, Debug)]
pub struct Excerpt {
    pub text: Arc<Text>,
    lines: Vec<Line>,
    pub sections: Vec<Section>,
}

/// Lines that follow each other in the host: a block, or one cell of a notebook.
#[derive(Clone, Debug)]
pub struct Section {
    pub number: usize,
    pub lines: Range<usize>,
    quoting: Quoting,
}

/// How the host would hold new text.
#[derive(Clone, Debug)]
pub struct Quoting {
    /// What stands between two lines, and before one that is not empty. `None` if no line may be added.
    pub line_break: Option<(String, String)>,
    pub escape: fn(&str) -> String,
    /// Whether the host still holds a section of this text, and nothing else by it.
    pub can_hold: fn(&str) -> bool,
}

/// A piece of the host that reads as other text: an escape, or something that is masked.
#[derive(Clone, Debug)]
pub struct Swap {
    pub host: Range<usize>,
    pub text: String,
    pub is_mask: bool,
}

#[derive(Clone, Debug)]
struct Line {
    /// Without its line feed.
    own: Range<usize>,
    /// Where its indentation in the host starts.
    lead: usize,
    host: Range<usize>,
    swaps: Vec<Swap>,
}

#[derive(Debug, Default)]
pub struct ExcerptBuilder {
    text: String,
    lines: Vec<Line>,
    sections: Vec<Section>,
}

impl Quoting {
    pub const READ_ONLY: Self = Self::inline(|_| false);

    pub const fn inline(can_hold: fn(&str) -> bool) -> Self {
        Self { line_break: None, escape: str::to_owned, can_hold }
    }
}

impl ExcerptBuilder {
    /// `content` is the line's range in `host`. Its `swaps` lie in that, in order.
    pub fn line(&mut self, host: &str, lead: usize, content: Range<usize>, swaps: Vec<Swap>) {
        let (start, mut at) = (self.text.len(), content.start);
        for swap in &swaps {
            self.text.extend([&host[at..swap.host.start], &swap.text]);
            at = swap.host.end;
        }
        self.text.push_str(&host[at..content.end]);
        self.lines.push(Line { own: start..self.text.len(), lead, host: content, swaps });
        self.text.push('\n');
    }

    /// Makes a section of the lines since the last, if there are any.
    pub fn end_section(&mut self, number: usize, quoting: Quoting) {
        let lines = self.sections.last().map_or(0, |last| last.lines.end)..self.lines.len();
        self.sections.extend((!lines.is_empty()).then_some(Section { number, lines, quoting }));
    }

    pub fn finish(self) -> Excerpt {
        Excerpt { text: Arc::new(Text::new(self.text)), lines: self.lines, sections: self.sections }
    }
}

impl Excerpt {
    /// The same, with each range of its own text masked by other text, or its whole line left out.
    /// The ranges are in order, and each lies in one line.
    pub fn masked(&self, host: &str, masks: &[(Range<usize>, Option<String>)]) -> Self {
        let (mut builder, mut masks) = (ExcerptBuilder::default(), masks.iter().peekable());
        for section in &self.sections {
            let mut quoting = section.quoting.clone();
            'lines: for line in &self.lines[section.lines.clone()] {
                let mut swaps = line.swaps.clone();
                while let Some((range, text)) =
                    masks.next_if(|(range, _)| range.start <= line.own.end)
                {
                    let Some(text) = text.clone() else {
                        quoting = Quoting::READ_ONLY;
                        continue 'lines;
                    };
                    let host = line.back(range.start, true)..line.back(range.end, false);
                    let host = host.start..host.end.max(host.start);
                    swaps.retain(|swap| swap.host.end <= host.start || host.end <= swap.host.start);
                    swaps.push(Swap { host, text, is_mask: true });
                }
                swaps.sort_by_key(|swap| swap.host.start);
                builder.line(host, line.lead, line.host.clone(), swaps);
            }
            builder.end_section(section.number, quoting);
        }
        builder.finish()
    }

    /// All that it takes up in the host.
    pub fn extent(&self) -> Range<usize> {
        let ends = self.lines.first().zip(self.lines.last());
        ends.map_or(0..0, |(first, last)| first.lead..last.host.end)
    }

    /// A section's range in the excerpt's own text, without its last line feed.
    pub fn range_of(&self, section: &Section) -> Range<usize> {
        self.lines[section.lines.start].own.start..self.lines[section.lines.end - 1].own.end
    }

    /// The section that an offset of its own text is in.
    pub fn section_at(&self, offset: usize) -> Option<&Section> {
        let line = self.line_index(offset);
        self.sections.get(self.sections.partition_point(|section| section.lines.end <= line))
    }

    pub fn range_back(&self, range: &Range<usize>) -> Range<usize> {
        let Some(section) = self.section_at(range.start) else { return 0..0 };
        let start = self.lines[self.line_index(range.start)].back(range.start, true);
        // A range that ends with a line feed ends in that line, and none leaves its section.
        let end = range.end.clamp(range.start, self.range_of(section).end.max(range.start));
        let last = self.line_index(end.saturating_sub(1).max(range.start));
        start..self.lines[last].back(end, false).max(start)
    }

    /// `None` for an offset of the host's that is in no section.
    pub fn offset_in(&self, host: usize) -> Option<usize> {
        let index = self.lines.partition_point(|line| line.lead <= host).checked_sub(1)?;
        let line = &self.lines[index];
        let is_last = self.section_at(line.own.start)?.lines.end == index + 1;
        (host <= line.host.end || !is_last).then(|| line.forward(host))
    }

    pub fn range_in(&self, host: &Range<usize>) -> Option<Range<usize>> {
        let start = self.offset_in(host.start)?;
        Some(start..self.offset_in(host.end).unwrap_or(start).max(start))
    }

    /// Whether any of the range, or the character at an empty one, is a mask.
    pub fn is_masked(&self, range: &Range<usize>) -> bool {
        let host = self.range_back(range);
        let lines = self.lines.get(self.line_index(range.start)..=self.line_index(range.end));
        let mut masks =
            lines.into_iter().flatten().flat_map(|line| &line.swaps).filter(|it| it.is_mask);
        masks.any(|mask| {
            mask.host.start < host.end.max(host.start + 1) && host.start < mask.host.end
        })
    }

    /// The same edits in `host`. `None` if one touches a mask, or the host cannot hold the result.
    pub fn edits_back(&self, host: &str, edits: &[Edit]) -> Option<Vec<Edit>> {
        let mut all = Vec::new();
        let number = |edit: &Edit| self.section_at(edit.range.start).map(|it| it.lines.start);
        for edits in edits.chunk_by(|a, b| number(a) == number(b)) {
            let section = self.section_at(edits[0].range.start)?;
            let own = self.range_of(section);
            let edits =
                edits.iter().map(|edit| self.within(edit, &own)).collect::<Option<Vec<_>>>()?;
            edits.windows(2).all(|pair| pair[0].range.end <= pair[1].range.start).then_some(())?;
            let shifted = |Edit { range, text }: &Edit| Edit {
                range: range.start - own.start..range.end - own.start,
                text: text.clone(),
            };
            let new =
                crate::apply(&self.text[own.clone()], &Vec::from_iter(edits.iter().map(shifted)));
            ((section.quoting.can_hold)(&new) && !self.copies_a_mask(section, &new))
                .then_some(())?;
            let edits = Vec::from_iter(edits.into_iter().flat_map(|edit| self.narrowed(edit)));
            let shares_line =
                |a: &Edit, b: &Edit| self.line_index(a.range.end) == self.line_index(b.range.start);
            for edits in edits.chunk_by(shares_line) {
                all.extend(self.rewrite_lines(host, edits, &section.quoting)?);
            }
        }
        Some(all)
    }

    /// A mask's text means nothing in the host, so no edit may write it.
    fn copies_a_mask(&self, section: &Section, new: &str) -> bool {
        let old = &self.text[self.range_of(section)];
        let swaps = self.lines[section.lines.clone()].iter().flat_map(|line| &line.swaps);
        let mut masks = swaps.filter(|swap| swap.is_mask).map(|swap| swap.text.trim());
        masks.any(|mask| mask.len() > 1 && new.matches(mask).count() > old.matches(mask).count())
    }

    /// Without what it only writes again, which the host may hold in escapes of its own.
    fn narrowed(&self, edit: Edit) -> Vec<Edit> {
        let old = &self.text[edit.range.clone()];
        if old.is_ascii() || edit.text.is_ascii() || old.contains('\r') {
            return vec![edit];
        }
        edit.split(&self.text, crate::word_edits)
    }

    /// The edit without the section's last line feed, which the host need not have.
    fn within(&self, Edit { range, text }: &Edit, own: &Range<usize>) -> Option<Edit> {
        (range.end <= own.end + 1).then_some(())?;
        let stripped = text.strip_suffix('\n');
        let (start, text) = match () {
            () if range.end <= own.end => {
                return Some(Edit { range: range.clone(), text: text.clone() });
            }
            () if range.start > own.end => (own.end, format!("\n{}", stripped.unwrap_or(text))),
            () if text.is_empty()
                && range.start > own.start
                && self.text[..range.start].ends_with('\n') =>
            {
                (range.start - 1, String::new())
            }
            () => (range.start, stripped.unwrap_or(text).to_owned()),
        };
        Some(Edit { range: start..own.end, text })
    }

    /// Writes the lines that `edits` touch anew, from the host's own bytes wherever those stay.
    fn rewrite_lines(&self, host: &str, edits: &[Edit], quoting: &Quoting) -> Option<Vec<Edit>> {
        let line_at = |offset| &self.lines[self.line_index(offset)];
        let (first, last) = (line_at(edits[0].range.start), line_at(edits.last()?.range.end));
        let (mut lines, mut at, mut direct) = (vec![String::new()], first.host.start, Vec::new());
        for Edit { range, text } in edits {
            let ends = [range.start, range.end].map(|end| (line_at(end), end));
            let [from, to] = ends.map(|(line, end)| line.back(end, true));
            let is_exact =
                ends.iter().all(|(line, end)| line.forward(line.back(*end, true)) == *end);
            (is_exact && (range.is_empty() || !self.is_masked(range))).then_some(())?;
            let mut new = text.split('\n').map(quoting.escape);
            lines.last_mut()?.extend([host.get(at..from)?.to_owned(), new.next()?]);
            lines.extend(new);
            direct.push(Edit { range: from..to, text: (quoting.escape)(text) });
            at = to;
        }
        lines.last_mut()?.push_str(host.get(at..last.host.end)?);
        if lines.len() == 1
            && std::ptr::eq(first, last)
            && !first.host.is_empty()
            && !lines[0].is_empty()
        {
            return Some(direct);
        }
        let (line_break, lead) = quoting.line_break.as_ref()?;
        let led =
            |line: &String| [if line.is_empty() { lead.trim_end() } else { lead }, line].concat();
        let text = Vec::from_iter(lines.iter().map(led)).join(line_break);
        Some(narrow(host, Edit { range: first.lead..last.host.end, text }))
    }

    fn line_index(&self, offset: usize) -> usize {
        self.lines.partition_point(|line| line.own.start <= offset).saturating_sub(1)
    }
}

impl Line {
    /// Inside a swap, a start goes to the swap's start, and an end to its end.
    fn back(&self, offset: usize, is_start: bool) -> usize {
        let (mut left, mut at) =
            (offset.min(self.own.end).saturating_sub(self.own.start), self.host.start);
        for Swap { host, text, .. } in &self.swaps {
            let plain = host.start - at;
            if left < plain || (left == plain && !(is_start && text.is_empty())) {
                break;
            }
            if left < plain + text.len() {
                return if is_start { host.start } else { host.end };
            }
            (left, at) = (left - plain - text.len(), host.end);
        }
        at + left
    }

    fn forward(&self, offset: usize) -> usize {
        let (offset, mut own, mut at) =
            (offset.clamp(self.host.start, self.host.end), self.own.start, self.host.start);
        for Swap { host, text, .. } in self.swaps.iter().take_while(|swap| swap.host.start < offset)
        {
            own += host.start - at;
            if offset < host.end {
                return own;
            }
            (own, at) = (own + text.len(), host.end);
        }
        own + offset - at
    }
}
