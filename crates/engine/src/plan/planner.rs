//! Plans for a whole tree of files, at little more than the cost of planning for its kinds of file.
//!
//! A file gets the tools that [`Projects::plan_with`] would give it. They depend only on its project,
//! its language, the `files` globs and the project's hooks and commands that it matches, and the markers in the folders above it. So they
//! are chosen once for all files that agree in those. A tool's `ignore-files` are left to the caller.

use std::collections::{BTreeSet, HashMap};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::spec::FilePattern;
use lintmux_config::{Owner, Tool, language};

use super::editorconfig::{self, Properties};
use super::site::Site;
use super::tools::Tools;
use super::{Ignored, Plan, ignored, language_of, own_config};
use super::{choices, launchers};
use crate::project::environments;
use crate::project::own_lint::{self, Usage};
use crate::{Document, Project, Projects, embedded, platform};

/// It does not notice changes to config.
#[derive(Debug)]
pub struct Planner {
    projects: Projects,
    asked_for: Vec<String>,
    user_files: Vec<PathBuf>,
    folders: HashMap<OsString, Folder>,
    /// By the address of a config, and a language.
    candidates: HashMap<(usize, String), Arc<Candidates>>,
    /// A site is a language in a folder that has one of its markers, and in those below that have none.
    /// For each site, the project's hooks and commands that tell its files apart.
    usages: Vec<Option<Arc<[Arc<Usage>]>>>,
    tools: HashMap<Kind, Tools>,
    /// Also by the addresses of the `rules` that hold.
    plans: HashMap<(Kind, Vec<usize>, Option<Ignored>), Arc<Plan>>,
}

#[derive(Debug)]
struct Folder {
    /// Shared with the folder above, if they would be alike.
    project: Arc<Project>,
    has_editorconfig: bool,
    /// For each language that was met here, its site.
    sites: Vec<(String, usize, Arc<Candidates>)>,
}

/// What matters of all the tools that might run for a language.
#[derive(Debug)]
struct Candidates {
    /// Patterns for the names in a folder that can change the choice of tools, or a step.
    markers: BTreeSet<String>,
    with_globs: Vec<Arc<Tool>>,
    /// Those that the project's own lint has a say in.
    detectable: Vec<Arc<Tool>>,
}

/// Files of one kind have the same tools.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Kind {
    site: usize,
    /// Whether it is among the files of each tool with globs, and of each hook or command.
    matches_globs: Vec<bool>,
    takes_no_guess: bool,
    /// What the name says, where `filetypes` has overruled it.
    own_language: Option<&'static str>,
    is_users_config: Option<bool>,
}

impl Planner {
    /// `asked_for` is as in [`Projects::plan_with`].
    pub fn new(mut projects: Projects, asked_for: Vec<String>) -> Self {
        Self {
            user_files: projects.user_files(),
            projects,
            asked_for,
            folders: HashMap::new(),
            candidates: HashMap::new(),
            usages: Vec::new(),
            tools: HashMap::new(),
            plans: HashMap::new(),
        }
    }

    pub fn project_of(&mut self, file: &Path) -> &Arc<Project> {
        &self.folder(file.parent().unwrap_or(file)).project
    }

    /// Whether `exclude` rules the file out, which can be told without reading it.
    pub fn excludes(&mut self, file: &Path) -> bool {
        let project = self.project_of(file);
        project.config.excludes(file, project.glob_base())
    }

    /// `None` if the file cannot be read.
    pub(crate) fn read_and_plan(&mut self, file: &Path) -> Option<(Document, Arc<Plan>)> {
        let document = Document::read(file, self.project_of(file).config.max_file_size()).ok()?;
        let plan = self.plan(&document);
        Some((document, plan))
    }

    /// Files whose plans would be equal mostly share one.
    pub fn plan(&mut self, document: &Document) -> Arc<Plan> {
        let (file, folder) = (&document.path, self.folder(document.folder()));
        let project = folder.project.clone();
        let properties = match folder.has_editorconfig {
            true => editorconfig::read(&mut self.projects.disk, &project.config, file),
            false => Properties::default(),
        };
        let (config, base) = (&project.config, project.glob_base());
        let language = language_of(&project, document, "");
        if language == embedded::NOTEBOOK
            || !embedded::parts(config, &language, file, &document.text).is_empty()
        {
            return Arc::new(self.projects.plan_with(document, "", &self.asked_for));
        }
        let own_config = own_config(&self.user_files, file);
        let (site, candidates) = self.site(document.folder(), &language);
        let usages = self.usages[site].get_or_insert_with(|| {
            let mut site = Site {
                disk: &mut self.projects.disk,
                project: &project,
                file,
                language: &language,
            };
            let is_detected =
                config.tools_for(&language).detected_at.is_some() || !self.asked_for.is_empty();
            let mentions = if is_detected { site.mentions() } else { Vec::new() };
            let all =
                candidates.detectable.iter().flat_map(|tool| choices::usages(tool, &mentions));
            // One that runs in a folder below holds only some of the site's files.
            all.filter(|usage| {
                usage.scope.tells_files_apart() || usage.scope.folder() != project.root
            })
            .collect()
        });
        let kind = Kind {
            takes_no_guess: choices::takes_no_guess(file),
            site,
            matches_globs: candidates
                .with_globs
                .iter()
                .map(|tool| tool.applies_to(file, base))
                .chain(usages.iter().map(|usage| usage.scope.holds(file, &language)))
                .collect(),
            own_language: config.filetype(file, base).and_then(|_| language::of_file(file, "")),
            is_users_config: own_config.map(|owner| owner == Owner::User),
        };

        let rules = config.rules_for(file, base).into_iter();
        let rules = rules.map(|(_, rules)| std::ptr::from_ref(rules).addr()).collect();
        let ignored = ignored(&project, document, &properties);
        let (key, is_common) =
            ((kind, rules, ignored), properties.rules.is_empty() && properties.problems.is_empty());
        if let Some(plan) = self.plans.get(&key).filter(|_| is_common) {
            return plan.clone();
        }
        let choose =
            || self.projects.choose(&project, file, &language, own_config, &self.asked_for);
        let tools = self.tools.entry(key.0.clone()).or_insert_with(choose).clone();
        let plan = Arc::new(Plan::new(project, file, language, tools, properties, ignored));
        if is_common {
            self.plans.insert(key, plan.clone());
        }
        plan
    }

    fn folder(&mut self, path: &Path) -> &mut Folder {
        if !self.folders.contains_key(path.as_os_str()) {
            let folder = self.look_at(path);
            self.folders.insert(path.into(), folder);
        }
        self.folders.get_mut(path.as_os_str()).expect("it was just put there")
    }

    fn look_at(&mut self, path: &Path) -> Folder {
        let mut folder = Folder {
            project: self.projects.project(path),
            has_editorconfig: false,
            sites: Vec::new(),
        };
        let disk = &mut self.projects.disk;
        match path.parent().filter(|_| path != folder.project.root) {
            Some(parent) => {
                let has_own = !disk.find(path, ".editorconfig").is_empty();
                let parent = self.folder(parent);
                folder.has_editorconfig = has_own || parent.has_editorconfig;
                if are_alike(&parent.project, &folder.project) {
                    folder.project = parent.project.clone();
                }
            }
            None => {
                let mut folders = path.ancestors();
                folder.has_editorconfig =
                    folders.any(|path| !disk.find(path, ".editorconfig").is_empty());
            }
        }
        folder
    }

    fn site(&mut self, path: &Path, language: &str) -> (usize, Arc<Candidates>) {
        let folder = self.folder(path);
        if let Some((_, site, candidates)) =
            folder.sites.iter().find(|(other, ..)| other == language)
        {
            return (*site, candidates.clone());
        }
        let project = folder.project.clone();
        let key = (Arc::as_ptr(&project.config).addr(), language.to_owned());
        let candidates = self.candidates.entry(key);
        let candidates =
            candidates.or_insert_with(|| Arc::new(Candidates::of(&project, language))).clone();

        let disk = &mut self.projects.disk;
        let is_marked = path == project.root
            || path.ends_with("node_modules")
            || path.ends_with("site-packages")
            || candidates.markers.iter().any(|marker| !disk.find(path, marker).is_empty());
        let parent = path
            .parent()
            .filter(|parent| !is_marked && Arc::ptr_eq(&self.folder(parent).project, &project));
        let site = match parent {
            Some(parent) => self.site(parent, language).0,
            None => {
                self.usages.push(None);
                self.usages.len() - 1
            }
        };
        self.folder(path).sites.push((language.to_owned(), site, candidates.clone()));
        (site, candidates)
    }
}

impl Candidates {
    fn of(project: &Project, language: &str) -> Self {
        let config = &project.config;
        let listed = config.tools_for(language).entries.into_iter().map(|entry| entry.tool);
        let mut tools: Vec<_> = listed.chain(config.detectable(language)).collect();
        let own = tools.iter().map(|tool| &tool.spec().detection).flat_map(|detection| {
            let files = detection.config_files.iter().chain(&detection.extra_config_files);
            files.map(|file| &file.glob).chain(detection.root_markers.iter().flatten())
        });
        let adoptions = tools.iter().map(|tool| &tool.spec().adoption);
        let signs = Vec::from_iter(adoptions.flat_map(|adoption| {
            let rivals = adoption.rivals.iter().map(|name| FilePattern::new(name));
            rivals.chain(adoption.chosen_by.clone().unwrap_or_default()).map(|sign| sign.glob)
        }));
        let markers = (own.chain(config.settings.root_markers.iter().flatten()))
            .map(String::as_str)
            .chain(platform::PROJECT_PROGRAM_FOLDERS.iter().copied())
            .chain(own_lint::FILES.map(|(name, _)| name))
            .chain(environments::MARKERS)
            .chain(launchers::PACKAGE_MANAGERS.map(|manager| manager.list))
            .chain(["pyvenv.cfg", "conda-meta"])
            .chain(signs.iter().map(String::as_str))
            .filter_map(|pattern| pattern.split(['/', '\\']).find(|part| *part != "."))
            .map(str::to_owned)
            .collect();
        tools.retain(|tool| tool.spec().detection.has_globs);
        Self { markers, with_globs: tools, detectable: config.detectable(language) }
    }
}

fn are_alike(a: &Project, b: &Project) -> bool {
    Arc::ptr_eq(&a.config, &b.config)
        && (&a.root, &a.workspace, a.glob_base()) == (&b.root, &b.workspace, b.glob_base())
        && (a.is_trusted, a.trust_has_lapsed) == (b.is_trusted, b.trust_has_lapsed)
        && (&a.held_back, &a.broken_files) == (&b.held_back, &b.broken_files)
}
