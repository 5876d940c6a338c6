//! Keeps the baseline of each open file whose config has `new-since`.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use lintmux_engine::Stamp;
use lintmux_engine::job::{Baseline, FileId, History, Request, Scope};
use tokio::runtime::Handle;
use tokio::sync::Semaphore;

use super::State;
use super::file::Base;

/// So that a hundred files just opened do not start a hundred checks.
static PLACES: Semaphore = Semaphore::const_new(2);

impl State {
    /// Lints the file's base revision, unless that is under way or known for the tools that it has.
    pub(super) fn update_baseline(&mut self, key: &FileId) {
        let (Some(file), FileId::Path(path)) = (self.job.files.get_mut(key), key) else { return };
        let config = file.plan.project.config.clone();
        let Some(revision) = config.new_since().filter(|_| file.view.open.is_some()) else {
            file.view.base = None;
            return;
        };
        let plan = file.plan.clone();
        let is_current = |base: &Base| {
            Arc::ptr_eq(&base.plan.project.config, &plan.project.config)
                && base.plan.linters().count() == plan.linters().count()
                && base.plan.linters().zip(plan.linters()).all(|(a, b)| a.is_same_as(b))
                && base.watched.iter().all(|(file, stamp)| Stamp::of(file) == *stamp)
        };
        if file.view.base.as_ref().is_some_and(is_current) {
            return;
        }
        let (ticket, baseline) = (Arc::new(()), file.view.base.take().and_then(|old| old.baseline));
        let wanted = Arc::downgrade(&ticket);
        file.view.base = Some(Base { plan, baseline, watched: Vec::new(), _ticket: ticket });

        let (path, revision) = (path.clone(), revision.to_owned());
        let (projects, runtime) = (self.projects.detached(), Handle::current());
        let find = move || {
            let watched = History::watched_files(&path, &revision).into_iter();
            let watched = Vec::from_iter(watched.map(|file| (file.clone(), Stamp::of(&file))));
            let lint = || {
                let scope = Scope::new(std::slice::from_ref(&path), None, None)?;
                let history =
                    History::of_config(&config, &scope, projects, Request::quiet(), runtime)?;
                let Some(mut history) = history else { return Ok(Default::default()) };
                Ok((history.baseline(&path)?, Vec::from_iter(history.warnings)))
            };
            (watched, lint())
        };
        let (key, interest) = (key.clone(), wanted.clone());
        let work = async move {
            let _place = PLACES.acquire().await;
            interest.upgrade()?;
            let failed = |_| (Vec::new(), Err(io::Error::other("a fault in lintmux")));
            Some(tokio::task::spawn_blocking(find).await.unwrap_or_else(failed))
        };
        self.spawn(work, move |state, (watched, found)| {
            if wanted.upgrade().is_some() {
                state.take_baseline(&key, watched, found);
            }
        });
    }

    /// A commit, a fetch or another branch may have moved the base.
    pub(super) fn update_baselines(&mut self) {
        let keys = self.open_files().filter(|(_, file)| file.view.base.is_some());
        for key in Vec::from_iter(keys.map(|(key, _)| key.clone())) {
            self.update_baseline(&key);
        }
    }

    fn take_baseline(
        &mut self,
        key: &FileId,
        watched: Vec<(PathBuf, Option<Stamp>)>,
        found: io::Result<(Baseline, Vec<String>)>,
    ) {
        let (baseline, warnings) = found
            .unwrap_or_else(|error| (Baseline::default(), vec![format!("`new-since`: {error}")]));
        warnings.into_iter().for_each(|warning| self.notices.once(warning));
        if let Some(view) = self.job.files.get_mut(key).map(|file| &mut file.view)
            && let Some(base) = &mut view.base
        {
            (base.baseline, base.watched) = (Some(Arc::new(baseline)), watched);
            view.publish_again_by(Instant::now());
        }
    }
}
