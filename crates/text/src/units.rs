//! The one place where byte offsets meet characters, UTF-16 units and screen cells.
//!
//! Every conversion clamps: it gives the nearest position in the text that is not inside a
//! character. A checkpoint every few bytes keeps each one quick, even on a minified line.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

use crate::count::Count;
use crate::{Columns, LineEnds, Position, Text};

const STRIDE: usize = 128;

impl Text {
    pub fn position(&self, offset: usize, unit: Columns) -> Position {
        self.lines_by(LineEnds::Cr).position(offset, unit)
    }

    pub fn offset(&self, position: Position, unit: Columns) -> usize {
        self.lines_by(LineEnds::Cr).offset(position, unit)
    }

    /// The offset of `column` in `line`, where a tab reaches the next multiple of `tab_width`.
    pub fn offset_in(
        &self,
        line: Range<usize>,
        column: usize,
        unit: Columns,
        tab_width: usize,
    ) -> usize {
        if unit != Columns::Display && tab_width <= 1 {
            let count = self.count_before(line.start, unit).saturating_add(column);
            return self.offset_after(count, unit).min(line.end);
        }
        let tab_width = tab_width.max(1);
        let mut reached = 0;
        for (at, c) in self[line.clone()].char_indices() {
            reached += if c == '\t' { tab_width - reached % tab_width } else { width(c, unit) };
            if reached > column {
                return line.start + at;
            }
        }
        line.end
    }

    /// The offset that has `count` units before it.
    pub fn offset_after(&self, count: usize, unit: Columns) -> usize {
        if self.is_ascii || unit == Columns::Bytes {
            return self.boundary(count);
        }
        let checkpoints = self.checkpoints();
        let start = checkpoints[checkpoints.partition_point(|point| point.get(unit) <= count) - 1];
        let mut reached = start;
        for c in self[start.bytes..].chars() {
            let before = reached.bytes;
            reached.add(c);
            if reached.get(unit) > count {
                return before;
            }
        }
        self.len()
    }

    pub(crate) fn count_before(&self, offset: usize, unit: Columns) -> usize {
        let offset = self.boundary(offset);
        if self.is_ascii || unit == Columns::Bytes {
            return offset;
        }
        let checkpoints = self.checkpoints();
        let mut count = checkpoints[checkpoints.partition_point(|point| point.bytes <= offset) - 1];
        self[count.bytes..offset].chars().for_each(|c| count.add(c));
        count.get(unit)
    }

    fn boundary(&self, offset: usize) -> usize {
        (0..=offset.min(self.len())).rev().find(|at| self.is_char_boundary(*at)).unwrap_or(0)
    }

    fn checkpoints(&self) -> &[Count] {
        self.checkpoints.get_or_init(|| {
            let mut count = Count::default();
            let mut checkpoints = vec![count];
            for c in self.chars() {
                count.add(c);
                if count.bytes >= checkpoints.len() * STRIDE {
                    checkpoints.push(count);
                }
            }
            checkpoints
        })
    }
}

fn width(c: char, unit: Columns) -> usize {
    match unit {
        Columns::Bytes => c.len_utf8(),
        Columns::Chars => 1,
        Columns::Utf16 => c.len_utf16(),
        Columns::Display => c.width().unwrap_or(1),
    }
}
