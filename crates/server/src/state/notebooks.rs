//! Opens and edits notebooks, and speaks of their cells to the editor.

use lintmux_engine::embedded::NOTEBOOK;
use lintmux_engine::job::FileId;
use lintmux_engine::{Edit, Finding};

use super::State;
use super::file::File;
use crate::notebook::{Notebook, Params};
use crate::{from_proto, lsp, to_proto};

impl State {
    pub(super) fn open_notebook(&mut self, params: &Params) {
        let (mut notebook, header) = (Notebook::open(params), &params.notebook_document);
        let (uri, version, text) = (header.uri.clone(), header.version, notebook.write());
        self.open(lsp::TextDocumentItem { uri, version, text, language_id: NOTEBOOK.into() });
        if let Some(file) = self.job.files.get_mut(&from_proto::file_key(&header.uri)) {
            file.view.notebook = Some(notebook);
        }
    }

    pub(super) fn change_notebook(&mut self, params: &Params) {
        let (header, dialect) = (&params.notebook_document, self.editor.dialect);
        let key = from_proto::file_key(&header.uri);
        let Some(file) = self.job.files.get_mut(&key) else { return };
        let Some(notebook) = &mut file.view.notebook else { return };
        let (gone, text) = (notebook.change(params, dialect), notebook.write());
        // Running a cell is a change too, and alters nothing here.
        if **file.document().text != text {
            file.set_text(&text);
            self.note_edit(&key, header.version);
        }
        gone.into_iter().for_each(|cell| self.publish_unversioned(cell.uri, Vec::new()));
    }

    /// The file that a URI stands for, which for a cell is its notebook.
    pub(super) fn owner_of(&self, uri: &lsp::Uri) -> FileId {
        let has_it = |file: &File| {
            file.view.notebook.iter().flat_map(|it| &it.cells).any(|cell| cell.uri == *uri)
        };
        let notebook = self.job.files.iter().find(|(_, file)| has_it(file));
        notebook.map_or_else(|| from_proto::file_key(uri), |(key, _)| key.clone())
    }

    /// `None` for a finding in a notebook that lies in no cell.
    pub(super) fn diagnostic(&self, file: &File, finding: &Finding) -> Option<lsp::Diagnostic> {
        let dialect = self.editor.dialect;
        let Some(notebook) = &file.view.notebook else {
            return Some(to_proto::diagnostic(
                dialect,
                &file.view.uri,
                &file.document().text,
                finding,
            ));
        };
        let (cell, finding) = notebook.place(finding)?;
        Some(to_proto::diagnostic(dialect, &cell.uri, &cell.text, &finding))
    }

    pub(super) fn edit_cells(
        &self,
        notebook: &Notebook,
        text: &str,
        edits: &[Edit],
    ) -> Option<lsp::WorkspaceEdit> {
        let mut all = lsp::WorkspaceEdit::default();
        for (cell, edits) in notebook.edits(text, edits)? {
            let edits = self.editor.dialect.text_edits(&cell.text, &edits)?;
            let one = to_proto::workspace_edit(&self.editor, &cell.uri, Some(cell.version), edits);
            one.changes
                .into_iter()
                .for_each(|changes| all.changes.get_or_insert_default().extend(changes));
            one.document_changes
                .into_iter()
                .for_each(|changes| all.document_changes.get_or_insert_default().extend(changes));
        }
        Some(all)
    }
}
