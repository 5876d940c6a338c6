//! Jupyter's notebooks, read in place.

use std::ops::Range;

use lintmux_text::Edit;
use lintmux_text::excerpt::{Excerpt, ExcerptBuilder, Quoting, Swap};
use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::part::Part;
use super::{json, magics};

#[derive(Deserialize)]
struct Notebook<'a> {
    #[serde(borrow)]
    cells: Vec<Cell<'a>>,
    #[serde(default)]
    metadata: Value,
}

#[derive(Deserialize)]
struct Cell<'a> {
    cell_type: String,
    #[serde(borrow)]
    source: &'a RawValue,
    #[serde(borrow)]
    outputs: Option<&'a RawValue>,
    #[serde(default)]
    metadata: Value,
}

/// Why valid JSON is no notebook.
pub fn mistake(text: &str) -> Option<String> {
    match serde_json::from_str::<Notebook<'_>>(text) {
        Err(error) => Some(error.to_string()),
        Ok(notebook) => {
            let index = notebook.cells.iter().position(|cell| strings(text, cell).is_none())?;
            Some(format!(
                "the `source` of cell {} is neither a string nor a list of them",
                index + 1
            ))
        }
    }
}

/// The source of every cell as it stands, each as a section with the cell's number, from 1.
pub fn cells(text: &str) -> Option<Excerpt> {
    Some(serde_json::from_str::<Notebook<'_>>(text).ok()?.excerpt(text, |_| true))
}

/// Each code cell's number among all cells, from 1.
pub fn code_cell_numbers(text: &str) -> Vec<usize> {
    let cells = serde_json::from_str::<Notebook<'_>>(text).map(|it| it.cells).unwrap_or_default();
    let code = cells.iter().zip(1..).filter(|(cell, _)| cell.cell_type == "code");
    code.map(|(_, number)| number).collect()
}

/// The code cells, as one program in the kernel's language.
pub fn program(text: &str) -> Option<Part> {
    let notebook = serde_json::from_str::<Notebook<'_>>(text).ok()?;
    let names =
        [&notebook.metadata["language_info"]["name"], &notebook.metadata["kernelspec"]["language"]];
    let language = names.into_iter().find_map(Value::as_str).unwrap_or("python");
    // VS Code notes there that a cell is in another language.
    let is_code = |cell: &Cell<'_>| {
        let own = cell.metadata["vscode"]["languageId"].as_str();
        cell.cell_type == "code" && own.is_none_or(|own| own.eq_ignore_ascii_case(language))
    };
    let part = Part::new(language, notebook.excerpt(text, is_code), 0)?;
    let masks = if part.language == "python" { magics::masks(&part.excerpt) } else { Vec::new() };
    Some(Part { excerpt: part.excerpt.masked(text, &masks), ..part })
}

/// The edits that take the outputs out.
pub fn without_outputs(text: &str) -> Vec<Edit> {
    let cells = serde_json::from_str::<Notebook<'_>>(text).map(|it| it.cells).unwrap_or_default();
    let outputs =
        cells.iter().filter_map(|cell| cell.outputs).filter(|outputs| outputs.get() != "[]");
    outputs.map(|outputs| Edit { range: place(text, outputs), text: "[]".to_owned() }).collect()
}

impl Notebook<'_> {
    fn excerpt(&self, text: &str, is_wanted: impl Fn(&Cell<'_>) -> bool) -> Excerpt {
        let mut builder = ExcerptBuilder::default();
        for (cell, number) in self.cells.iter().zip(1..).filter(|(cell, _)| is_wanted(cell)) {
            let strings = strings(text, cell).unwrap_or_default();
            add_lines(&mut builder, text, &strings);
            let source = place(text, cell.source);
            let gap = match &strings[..] {
                _ if !cell.source.get().starts_with('[') => String::new(),
                [first, second, ..] => text[first.end..second.start].to_owned(),
                only => format!(
                    "\",{}",
                    only.first().map_or("\"", |only| &text[source.start + 1..only.start])
                ),
            };
            let line_break = Some((format!("\\n{gap}"), String::new()));
            builder.end_section(
                number,
                Quoting { line_break, escape: json::escape, can_hold: |_| true },
            );
        }
        builder.finish()
    }
}

/// A list of strings usually has one for each line, but it may be cut anywhere.
fn add_lines(builder: &mut ExcerptBuilder, text: &str, strings: &[Range<usize>]) {
    let (mut start, mut swaps, mut end) =
        (strings.first().map_or(0, |first| first.start), Vec::new(), 0);
    for (index, inside) in strings.iter().enumerate() {
        match index == 0 || start == end {
            true => start = inside.start,
            false => {
                swaps.push(Swap { host: end..inside.start, text: String::new(), is_mask: false })
            }
        }
        for swap in json::escapes(text, inside.clone()) {
            if swap.text == "\n" {
                builder.line(text, start, start..swap.host.start, std::mem::take(&mut swaps));
                start = swap.host.end;
            } else {
                swaps.push(swap);
            }
        }
        end = inside.end;
    }
    if start < end {
        builder.line(text, start, start..end, swaps);
    }
}

/// The inside of each string of the cell's source.
fn strings(text: &str, cell: &Cell<'_>) -> Option<Vec<Range<usize>>> {
    let all =
        serde_json::from_str::<Vec<&RawValue>>(cell.source.get()).unwrap_or(vec![cell.source]);
    let inside = |string: &RawValue| {
        let Range { start, end } = place(text, string);
        string.get().starts_with('"').then(|| start + 1..end - 1)
    };
    all.into_iter().map(inside).collect()
}

fn place(text: &str, value: &RawValue) -> Range<usize> {
    let start = value.get().as_ptr().addr() - text.as_ptr().addr();
    start..start + value.get().len()
}
