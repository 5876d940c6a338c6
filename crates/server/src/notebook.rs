//! An editor's notebook, as the text of a notebook file. All else then treats it as that file.

use std::ops::Range;

use lintmux_engine::embedded::notebook;
use lintmux_engine::{Edit, Finding, Text};
use lintmux_text::excerpt::Excerpt;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::dialect::Dialect;
use crate::{from_proto, lsp};

const CODE: u8 = 2;

pub struct Notebook {
    pub cells: Vec<Cell>,
    /// Where the cells are in the text that was made last.
    places: Option<Excerpt>,
}

pub struct Cell {
    pub uri: lsp::Uri,
    pub version: i32,
    pub text: Text,
    language: String,
    is_code: bool,
}

/// The params of any `notebookDocument` notification, as far as they are read.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Params {
    pub notebook_document: Header,
    #[serde(default)]
    cell_text_documents: Value,
    #[serde(default)]
    change: Value,
}

#[derive(Deserialize)]
pub struct Header {
    pub uri: lsp::Uri,
    #[serde(default)]
    pub version: i32,
    #[serde(default)]
    cells: Value,
}

#[derive(Deserialize)]
struct Listed {
    kind: u8,
    document: lsp::Uri,
}

#[derive(Deserialize)]
struct Retyped {
    document: lsp::VersionedTextDocumentIdentifier,
    changes: Vec<lsp::TextDocumentContentChangeEvent>,
}

impl Notebook {
    pub fn open(params: &Params) -> Self {
        let cells = new_cells(
            &params.notebook_document.cells,
            &params.cell_text_documents,
            &mut Vec::new(),
        );
        Self { cells, places: None }
    }

    /// Gives the cells that are gone.
    pub fn change(&mut self, params: &Params, dialect: Dialect) -> Vec<Cell> {
        let (cells, mut gone) = (&params.change["cells"], Vec::new());
        let (structure, array) = (&cells["structure"], &cells["structure"]["array"]);
        let number = |key: &str| array[key].as_u64().unwrap_or(0) as usize;
        let start = number("start").min(self.cells.len());
        gone.extend(
            self.cells
                .drain(start..start.saturating_add(number("deleteCount")).min(self.cells.len())),
        );
        let new = new_cells(&array["cells"], &structure["didOpen"], &mut gone);
        self.cells.splice(start..start, new);
        for Listed { kind, document } in list(&cells["data"]) {
            self.cells
                .iter_mut()
                .filter(|cell| cell.uri == document)
                .for_each(|cell| cell.is_code = kind == CODE);
        }
        for Retyped { document, changes } in list(&cells["textContent"]) {
            let uri = document.text_document_identifier.uri;
            let Some(cell) = self.cells.iter_mut().find(|cell| cell.uri == uri) else { continue };
            cell.version = document.version;
            for change in changes {
                let edit = from_proto::edit(dialect, &cell.text, change);
                cell.text = Text::new(lintmux_text::apply(&cell.text, &[edit]));
            }
        }
        gone
    }

    /// In Jupyter's own layout, with a line for each line of source.
    pub fn write(&mut self) -> String {
        let languages = Vec::from_iter(
            self.cells.iter().filter(|cell| cell.is_code).map(|cell| &cell.language),
        );
        let count =
            |language: &&&String| languages.iter().filter(|other| other == language).count();
        let kernel = languages.iter().rev().max_by_key(count).map_or("python", |language| language);
        let cell = |cell: &Cell| {
            let source = Vec::from_iter(cell.text.split_inclusive('\n'));
            match cell.is_code && cell.language == kernel {
                true => {
                    json!({"cell_type": "code", "execution_count": null, "metadata": {}, "outputs": [], "source": source})
                }
                false => json!({"cell_type": "markdown", "metadata": {}, "source": source}),
            }
        };
        let cells = Vec::from_iter(self.cells.iter().map(cell));
        let all = json!({"cells": cells, "metadata": {"language_info": {"name": kernel}}, "nbformat": 4, "nbformat_minor": 4});
        let mut bytes = Vec::new();
        let layout = serde_json::ser::PrettyFormatter::with_indent(b" ");
        let _ = all.serialize(&mut serde_json::Serializer::with_formatter(&mut bytes, layout));
        let text = String::from_utf8_lossy(&bytes).into_owned() + "\n";
        self.places = notebook::cells(&text);
        text
    }

    /// The cell that a finding in the written text lies in, and the finding as it is there.
    pub fn place(&self, finding: &Finding) -> Option<(&Cell, Finding)> {
        let places = self.places.as_ref()?;
        let range = places.range_in(&finding.range)?;
        let section = places.section_at(range.start)?;
        let (own, cell) = (places.range_of(section), self.cells.get(section.number - 1)?);
        let range = range.start - own.start..range.end.clamp(range.start, own.end) - own.start;
        let related =
            finding.related.iter().filter(|related| related.document.is_some()).cloned().collect();
        Some((cell, Finding { range, related, ..finding.clone() }))
    }

    /// Where a range of a cell is in the written text.
    pub fn offsets(
        &self,
        uri: &lsp::Uri,
        range: lsp::Range,
        dialect: Dialect,
    ) -> Option<Range<usize>> {
        let (places, index) =
            (self.places.as_ref()?, self.cells.iter().position(|cell| cell.uri == *uri)?);
        let own =
            places.range_of(places.sections.iter().find(|section| section.number == index + 1)?);
        let range = dialect.offsets(&self.cells[index].text, range);
        let [start, end] = [range.start, range.end].map(|at| (own.start + at).min(own.end));
        Some(places.range_back(&(start..end)))
    }

    /// What `edits` of the written `text` come to in each cell.
    pub fn edits(&self, text: &str, edits: &[Edit]) -> Option<Vec<(&Cell, Vec<Edit>)>> {
        let new: Value = serde_json::from_str(&lintmux_text::apply(text, edits)).ok()?;
        let new = new["cells"].as_array().filter(|cells| cells.len() == self.cells.len())?;
        let changed = self.cells.iter().zip(new).map(|(cell, new)| {
            (cell, lintmux_text::word_edits(&cell.text, &list::<String>(&new["source"]).concat()))
        });
        Some(changed.filter(|(_, edits)| !edits.is_empty()).collect())
    }
}

/// A cell that was only moved is not opened again, and comes from among the `removed`.
fn new_cells(listed: &Value, opened: &Value, removed: &mut Vec<Cell>) -> Vec<Cell> {
    let mut opened: Vec<lsp::TextDocumentItem> = list(opened);
    let cell = |Listed { kind, document: uri }| {
        let old = removed.extract_if(.., |cell| cell.uri == uri).next();
        let Some(item) = opened.extract_if(.., |item| item.uri == uri).next() else { return old };
        let (text, language) = (Text::new(item.text), item.language_id.to_string());
        Some(Cell { uri, version: item.version, text, language, is_code: kind == CODE })
    };
    list(listed).into_iter().filter_map(cell).collect()
}

fn list<T: serde::de::DeserializeOwned>(value: &Value) -> Vec<T> {
    Vec::deserialize(value).unwrap_or_default()
}
