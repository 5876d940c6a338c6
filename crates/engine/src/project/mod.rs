//! Finds the config that holds in a folder, and keeps it up to date.

mod disk;
pub(crate) mod environments;
pub(crate) mod hook_environments;
mod layers;
pub mod locations;
pub(crate) mod own_lint;
mod tree_place;
mod trust;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use disk::Stamp;
pub(crate) use disk::{Disk, small_text};
pub(crate) use environments::VERSION_FILES;
use layers::Layers;
use lintmux_config::{
    Config, EditorSettings, Layer, Origin, Owner, PROJECT_FILE, PROJECT_FILES, Problem,
};
pub use tree_place::TreePlace;
pub use trust::TrustError;
use trust::TrustList;

use crate::paths;

const REPOSITORY_MARKERS: [&str; 3] = [".git", ".hg", ".jj"];

/// A project as seen from one of its folders.
#[derive(Debug)]
pub struct Project {
    /// The repository's top, else the highest folder with a `.lintmux.yaml` or open in the editor,
    /// else the folder itself.
    pub root: PathBuf,
    /// Where a tool runs when nothing else says: the editor's folder, else `root`.
    pub workspace: PathBuf,
    pub config: Arc<Config>,
    pub is_trusted: bool,
    /// It was trusted once, but its commands have changed since.
    pub trust_has_lapsed: bool,
    /// Words for the parts of the project's config that wait for trust.
    pub held_back: Vec<String>,
    /// Files that could not be read. Their last good content stands in for them.
    pub broken_files: Vec<Problem>,
    /// The project's own config files, whole, from the top down.
    pub own_layers: Vec<Arc<Layer>>,
    /// Set if it is read from a git tree.
    pub(crate) tree: Option<TreePlace>,
    /// Its tools run once, so a resident host would not pay.
    pub(crate) is_detached: bool,
    is_repository: bool,
    /// Nothing marks `root`: it is only the folder of a lone file.
    is_guessed: bool,
}

/// Every source of config. It reads files lazily, and notices changes only in [`Self::refresh`].
#[derive(Debug)]
pub struct Projects {
    user_file: Option<PathBuf>,
    settings: EditorSettings,
    settings_layer: Arc<Layer>,
    workspace_folders: Vec<PathBuf>,
    trusts_all: bool,
    tree: Option<TreePlace>,
    is_detached: bool,
    /// What the command line says, which goes on top of every project's config.
    top_layer: Option<Arc<Layer>>,
    layers: Layers,
    by_folder: HashMap<PathBuf, Arc<Project>>,
    pub(crate) disk: Disk,
}

impl Project {
    /// Whether `folder` is the last one in which to look for the project's files.
    pub(crate) fn ends_at(&self, folder: &Path) -> bool {
        self.is_repository && folder == self.root
    }

    /// The path in the work tree, which is where the environment is.
    pub(crate) fn real(&self, path: &Path) -> PathBuf {
        self.tree.as_ref().map_or_else(|| path.to_owned(), |tree| tree.outside(path))
    }

    /// The folder that the user's globs start from.
    pub(crate) fn glob_base(&self) -> &Path {
        if self.is_guessed { Path::new("") } else { &self.root }
    }
}

impl Projects {
    /// `user_file` replaces the search for the user's config.
    pub fn new(user_file: Option<PathBuf>) -> Self {
        let settings = EditorSettings::default();
        Self {
            user_file: user_file.map(|file| std::path::absolute(&file).unwrap_or(file)),
            settings_layer: Arc::new(settings.layer()),
            settings,
            workspace_folders: Vec::new(),
            trusts_all: false,
            tree: None,
            is_detached: false,
            top_layer: None,
            layers: Layers::default(),
            by_folder: HashMap::new(),
            disk: Disk::default(),
        }
    }

    /// Returns whether anything changed.
    pub fn update_settings(&mut self, json: &serde_json::Value) -> bool {
        self.change_settings(|settings| settings.update(json))
    }

    /// Takes what the editor answers when it is asked for its settings. Returns whether anything
    /// changed.
    pub fn replace_asked_settings(&mut self, section: &serde_json::Value) -> bool {
        self.change_settings(|settings| settings.replace_asked(section))
    }

    fn change_settings(&mut self, change: impl FnOnce(&mut EditorSettings) -> bool) -> bool {
        let has_changed = change(&mut self.settings);
        if has_changed {
            self.layers.forget(&self.settings_layer);
            self.settings_layer = Arc::new(self.settings.layer());
            self.by_folder.clear();
        }
        has_changed
    }

    /// The same sources of config, read afresh, for a job beside the editor's own.
    #[doc(hidden)]
    pub fn detached(&self) -> Self {
        Self { is_detached: true, ..self.afresh() }
    }

    /// The same, for a git tree. It is trusted as far as its work tree is.
    #[doc(hidden)]
    pub fn in_tree(&self, place: &TreePlace) -> Self {
        let mut projects = Self { tree: Some(place.clone()), ..self.afresh() };
        projects.workspace_folders.iter_mut().for_each(|folder| *folder = place.inside(folder));
        projects
    }

    #[doc(hidden)]
    pub fn afresh(&self) -> Self {
        Self {
            settings: self.settings.clone(),
            settings_layer: self.settings_layer.clone(),
            workspace_folders: self.workspace_folders.clone(),
            trusts_all: self.trusts_all,
            tree: self.tree.clone(),
            is_detached: self.is_detached,
            top_layer: self.top_layer.clone(),
            layers: self.layers.of_user(),
            disk: self.disk.afresh(),
            ..Self::new(self.user_file.clone())
        }
    }

    pub fn workspace_folders(&self) -> &[PathBuf] {
        &self.workspace_folders
    }

    pub fn set_workspace_folders(&mut self, folders: Vec<PathBuf>) {
        self.workspace_folders = folders;
        self.by_folder.clear();
    }

    /// Trusts every project, for as long as this value lives.
    pub fn trust_all(&mut self) {
        self.trusts_all = true;
        self.by_folder.clear();
    }

    /// Puts `auto: project` on top of every project's config.
    pub fn keep_to_chosen_tools(&mut self) {
        let mut settings = EditorSettings::default();
        settings.update(&serde_json::json!({"auto": "project"}));
        self.top_layer = Some(Arc::new(settings.layer()));
        self.by_folder.clear();
    }

    /// Looks again at every file that has shaped a project or a plan. Returns whether any changed,
    /// in which case plans must be made again.
    pub fn refresh(&mut self) -> bool {
        let has_changed = self.disk.refresh();
        if has_changed {
            self.by_folder.clear();
        }
        has_changed
    }

    /// Stops watching everything. Plans that are still wanted must be made again.
    pub fn forget(&mut self) {
        self.disk.clear();
        self.by_folder.clear();
    }

    /// The user's file: the one that was named, else the first that exists.
    pub fn user_file(&mut self) -> Option<PathBuf> {
        let exists = |file: &PathBuf| self.disk.stamp(file).is_some();
        self.user_file.clone().or_else(|| locations::user_config_files().into_iter().find(exists))
    }

    /// The user's file and the editor's settings alone, and why the file is broken, if it is.
    pub fn user_config(&mut self) -> (Arc<Config>, Vec<Problem>) {
        let mut errors = Vec::new();
        let layers = self.user_layers(&mut errors);
        (self.layers.stack(layers, true).config, errors)
    }

    pub fn project(&mut self, folder: &Path) -> Arc<Project> {
        if let Some(project) = self.by_folder.get(folder) {
            return project.clone();
        }
        let project = Arc::new(self.load(folder));
        self.by_folder.insert(folder.to_owned(), project.clone());
        project
    }

    /// Trusts `project` with the commands that it had when it was read, which are those that the
    /// user was told about.
    pub fn trust(&mut self, project: &Project) -> Result<(), TrustError> {
        TrustList::grant(
            &project.root,
            &project.own_layers.iter().map(Arc::as_ref).collect::<Vec<_>>(),
        )
    }

    /// Returns whether the project at `folder` was on the trust list.
    pub fn revoke(&mut self, folder: &Path) -> Result<bool, TrustError> {
        let project = self.project(folder);
        TrustList::revoke(&up_to(folder, project.is_repository.then_some(&project.root)))
    }

    fn user_layers(&mut self, errors: &mut Vec<Problem>) -> Vec<Arc<Layer>> {
        let file = self.user_file().and_then(|file| {
            let twin = file.with_extension("yml");
            if self.user_file.is_none() && twin != file && self.disk.stamp(&twin).is_some() {
                errors.push(not_read(&twin, Some(&file)));
            }
            // A pipe, as in `-c <(…)`, can be read only once.
            let stamp = self.disk.stamp(&file).filter(|_| file.is_file());
            self.layers.file(&file, stamp, Owner::User, errors)
        });
        file.into_iter().chain([self.settings_layer.clone()]).collect()
    }

    fn load(&mut self, folder: &Path) -> Project {
        let is_top = |folder: &&Path| {
            REPOSITORY_MARKERS.iter().any(|marker| !self.disk.find(folder, marker).is_empty())
        };
        let repository = folder.ancestors().find(is_top);
        let folders = up_to(folder, repository);

        let mut broken_files = Vec::new();
        let mut layers = self.user_layers(&mut broken_files);
        let user_config = self.layers.stack(layers.clone(), true).config;
        let own_layers = self.project_layers(&folders, &mut broken_files);

        let open = self.workspace_folders.iter().filter(|open| folder.starts_with(open));
        let workspace = open.max_by_key(|open| open.as_os_str().len()).cloned();
        let highest_config = own_layers.first().and_then(|layer| layer.file.as_deref()?.parent());
        let marked = highest_config
            .into_iter()
            .chain(workspace.as_deref())
            .min_by_key(|path| path.as_os_str().len());
        let known_root = repository.or(marked).map(Path::to_owned);
        let root = known_root.clone().unwrap_or_else(|| folder.to_owned());

        let real =
            self.tree.as_ref().map(|tree| tree.outside(folder)).filter(|real| real != folder);
        let (is_trusted, is_listed) = match real.map(|real| self.project(&real)) {
            Some(real) => (real.is_trusted, real.trust_has_lapsed),
            None => {
                let listed = self.listed_trust(&folders, &own_layers, &mut broken_files);
                let is_trusted = self.trusts_all || listed == Some(true);
                (is_trusted || is_trusted_by_glob(&user_config, folder), listed.is_some())
            }
        };
        layers.extend(own_layers.iter().chain(&self.top_layer).cloned());
        let stack = self.layers.stack(layers, is_trusted);
        Project {
            workspace: workspace.unwrap_or_else(|| root.clone()),
            root,
            config: stack.config,
            is_trusted,
            trust_has_lapsed: !is_trusted && is_listed,
            tree: self.tree.clone(),
            is_detached: self.is_detached,
            held_back: stack.held_back,
            broken_files,
            own_layers,
            is_repository: repository.is_some(),
            is_guessed: known_root.is_none(),
        }
    }

    /// `folders` go upwards, and the result downwards.
    fn project_layers(&mut self, folders: &[&Path], errors: &mut Vec<Problem>) -> Vec<Arc<Layer>> {
        let mut layers = Vec::new();
        for folder in folders {
            let mut files = self.disk.find(folder, ".lintmux*");
            files.retain(|file| is_meant_as_config(file));
            let read = PROJECT_FILES
                .iter()
                .map(|name| folder.join(name))
                .find(|file| files.contains(file));
            let unread = files.iter().filter(|file| {
                Some(*file) != read.as_ref() && Some(*file) != self.user_file.as_ref()
            });
            errors.extend(unread.map(|file| not_read(file, read.as_deref())));
            let Some(file) = read else { continue };
            // A file that the user named with `-c` is theirs, and has been read already.
            let stamp = self.disk.stamp(&file).filter(|_| self.user_file.as_ref() != Some(&file));
            let Some(layer) =
                stamp.and_then(|_| self.layers.file(&file, stamp, Owner::Project, errors))
            else {
                continue;
            };
            layers.insert(0, layer.clone());
            if layer.settings.root == Some(true) {
                break;
            }
        }
        layers
    }

    /// What the trust list says of any of `folders`, if it names one.
    fn listed_trust(
        &mut self,
        folders: &[&Path],
        layers: &[Arc<Layer>],
        errors: &mut Vec<Problem>,
    ) -> Option<bool> {
        self.disk.stamp(&locations::trust_file()?)?;
        let list = TrustList::read()
            .map_err(|error| errors.push(Origin::whole("trust").error(error.to_string())))
            .ok()?;
        let layers: Vec<&Layer> = layers.iter().map(Arc::as_ref).collect();
        folders.iter().filter_map(|folder| list.allows(folder, &layers)).max()
    }
}

fn is_meant_as_config(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let end = name.trim_start_matches(".lintmux").trim_start_matches("rc");
    ["", ".yaml", ".yml", ".json", ".toml"].contains(&end) && !(end.is_empty() && file.is_dir())
}

fn not_read(file: &Path, instead: Option<&Path>) -> Problem {
    let reason = match instead.and_then(Path::file_name) {
        Some(name) => format!("{} beside it takes its place", name.display()),
        None => format!("a project's config is named {PROJECT_FILE}"),
    };
    Origin::whole(file.display().to_string()).warning(format!("is not read: {reason}"))
}

/// `folder` and those above it, as far as `top`.
fn up_to<'a>(folder: &'a Path, top: Option<&Path>) -> Vec<&'a Path> {
    folder.ancestors().take_while(|folder| top.is_none_or(|top| folder.starts_with(top))).collect()
}

fn is_trusted_by_glob(user_config: &Config, folder: &Path) -> bool {
    // The editor's list joins the file's, so that an editor's own trust does not undo the user's.
    let globs =
        user_config.layers().iter().flat_map(|layer| layer.settings.trusted.iter().flatten());
    let matches = |glob: &String| {
        let pattern = paths::normalize(&locations::expand_home(
            glob.strip_suffix("**").filter(|folder| folder.ends_with('/')).unwrap_or(glob),
        ));
        let matcher =
            globset::GlobBuilder::new(&pattern.to_string_lossy()).literal_separator(true).build();
        let matcher = matcher.ok().map(|glob| glob.compile_matcher());
        let is_match = |folder: &Path| {
            folder == pattern || matcher.as_ref().is_some_and(|matcher| matcher.is_match(folder))
        };
        folder.ancestors().any(is_match) || paths::identity(folder).ancestors().any(is_match)
    };
    globs.into_iter().any(matches)
}
