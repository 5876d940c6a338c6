//! What the editor said of itself in `initialize`, as plain fields.

use std::path::PathBuf;

use lintmux_engine::paths;
use serde_json::Value;

use crate::dialect::Dialect;

#[derive(Debug, Default)]
pub struct Editor {
    pub folders: Vec<PathBuf>,
    pub process: Option<u32>,
    pub has_died: bool,
    pub shows_progress: bool,
    /// Some editors show questions without saying so, so all are asked.
    pub promises_questions: bool,
    pub checks_edit_versions: bool,
    pub creates_files: bool,
    pub applies_edits: bool,
    pub gives_settings: bool,
    pub dialect: Dialect,
}

impl Editor {
    pub fn new(params: &Value) -> Self {
        let from_uri = |uri: &Value| paths::from_uri(uri.as_str()?);
        let listed = params["workspaceFolders"].as_array().into_iter().flatten();
        let mut folders: Vec<PathBuf> =
            listed.filter_map(|folder| from_uri(&folder["uri"])).collect();
        if folders.is_empty() {
            let by_path =
                || params["rootPath"].as_str().map(PathBuf::from).filter(|path| path.is_absolute());
            folders.extend(from_uri(&params["rootUri"]).or_else(by_path));
        }
        let edits = &params["capabilities"]["workspace"]["workspaceEdit"];
        Self {
            folders,
            process: params["processId"].as_u64().and_then(|id| u32::try_from(id).ok()),
            has_died: false,
            dialect: Dialect::of(params),
            applies_edits: params["capabilities"]["workspace"]["applyEdit"] == true,
            gives_settings: params["capabilities"]["workspace"]["configuration"] == true,
            shows_progress: params["capabilities"]["window"]["workDoneProgress"] == true,
            promises_questions: params["capabilities"]["window"]["showMessage"].is_object(),
            checks_edit_versions: edits["documentChanges"] == true,
            creates_files: edits["resourceOperations"]
                .as_array()
                .is_some_and(|operations| operations.contains(&"create".into())),
        }
    }
}
