//! Chooses a file's tools: those that config lists, and those that detection finds.

use std::collections::BTreeMap;
use std::sync::Arc;

use lintmux_config::keys::Builtin;
use lintmux_config::spec::LintInput;
use lintmux_config::{Owner, PROJECT_FILE, Tool};

use super::config_files::ConfigFile;
use super::locate::Site;
use super::{Choice, Skip, Skipped, Step};

type Verdict = (Arc<Tool>, Result<Step, Skip>);

impl Site<'_> {
    pub fn choose(
        &mut self,
        language: &str,
        asked_for: &[String],
    ) -> (Vec<Arc<Step>>, Vec<Skipped>) {
        let config = &self.project.config;
        let list = config.tools_for(language);
        let listed = list.entries.iter().map(|entry| {
            (entry.tool.clone(), self.step(&entry.tool, Choice::Listed(entry.chosen_by)))
        });
        let mut verdicts: Vec<Verdict> = listed.collect();
        let is_listed = |tool: &Tool| {
            list.entries.iter().any(|entry| entry.tool.names().contains(&tool.name.as_str()))
        };

        if let Some(at) = list.detected_at {
            let mut detected = self.detect(language);
            detected.retain(|(tool, _)| !is_listed(tool) && !asked_for.contains(&tool.name));
            verdicts.splice(at..at, detected);
        }
        if !asked_for.is_empty() {
            let asked = self
                .detectable(language)
                .into_iter()
                .filter(|tool| asked_for.contains(&tool.name) && !is_listed(tool));
            verdicts.extend(
                asked.map(|tool| (tool.clone(), self.step(&tool, Choice::Listed(Owner::User)))),
            );
        }

        let (mut steps, mut skipped) = (Vec::new(), Vec::new());
        for (tool, verdict) in verdicts {
            match verdict {
                Ok(step) => steps.push(Arc::new(step)),
                Err(reason) => skipped.push(Skipped { tool, reason }),
            }
        }
        (steps, skipped)
    }

    fn detectable(&mut self, language: &str) -> Vec<Arc<Tool>> {
        let mut tools = self.project.config.detectable(language);
        tools.retain(|tool| tool.is_for(language) || self.config_adds_language(tool, language));
        tools
    }

    fn detect(&mut self, language: &str) -> Vec<Verdict> {
        let mut verdicts = Vec::new();
        let mut groups: BTreeMap<Option<String>, Vec<Arc<Tool>>> = BTreeMap::new();
        for tool in self.detectable(language) {
            match self.admit(&tool) {
                Ok(_) if self.is_dialect_for(&tool) => verdicts.push((tool, Err(Skip::OtherFiles))),
                // It may be for only some files of this language, so the usual tools stay.
                Ok(_) if !tool.is_for(language) => verdicts.extend(self.decide(vec![tool])),
                Ok(_) => groups.entry(tool.spec().detection.group.clone()).or_default().push(tool),
                Err(reason) => verdicts.push((tool, Err(reason))),
            }
        }
        for mut rivals in groups.into_values() {
            rivals.sort_by_key(|tool| tool.spec().detection.rank.unwrap_or(u32::MAX));
            verdicts.extend(self.decide(rivals));
        }
        verdicts
    }

    /// Decides among the tools of one group, which come best rank first.
    fn decide(&mut self, rivals: Vec<Arc<Tool>>) -> Vec<Verdict> {
        let (builtins, programs): (Vec<_>, Vec<_>) = rivals
            .into_iter()
            .partition(|tool| matches!(tool.spec().lint.input, LintInput::Builtin(_)));
        let configs: Vec<Option<ConfigFile>> =
            programs.iter().map(|tool| self.nearest_config(tool)).collect();
        // The tool that leaves no room for one without config.
        let mut leader = programs
            .iter()
            .zip(&configs)
            .find(|(_, config)| config.is_some())
            .map(|(tool, _)| tool.name.clone());
        let mut claimed: Vec<(&ConfigFile, &str)> = Vec::new();

        let mut verdicts: Vec<Verdict> = Vec::new();
        for (tool, config) in programs.iter().zip(&configs) {
            let verdict = match (config, &leader) {
                // Two programs that read one config file, as a linter and its daemon do, say the same.
                (Some(config), _) => match claimed.iter().find(|(other, _)| *other == config) {
                    Some((_, owner)) => Err(Skip::Rival((*owner).to_owned())),
                    None => self.installed(tool, Some(config)),
                },
                (None, _) if tool.spec().detection.rank.is_none() => Err(Skip::NoConfig),
                // Its style rules would fault the `off` that lintmux itself writes there.
                (None, _) if self.file.ends_with(PROJECT_FILE) => {
                    Err(Skip::Rival("lintmux-config".to_owned()))
                }
                (None, Some(leader)) => Err(Skip::Rival(leader.clone())),
                (None, None) => self.installed(tool, None),
            };
            if verdict.as_ref().err().is_none_or(Skip::needs_trust) {
                claimed.extend(config.as_ref().map(|config| (config, tool.name.as_str())));
                leader.get_or_insert_with(|| tool.name.clone());
            }
            verdicts.push((tool.clone(), verdict));
        }

        // A built-in check steps aside only for a linter that really runs.
        let running = verdicts
            .iter()
            .find(|(tool, verdict)| verdict.is_ok() && tool.is_linter())
            .map(|(tool, _)| tool.name.clone());
        for tool in builtins {
            let verdict = match &running {
                None if tool.spec().detection.group.is_none()
                    && self.file.ends_with(PROJECT_FILE) =>
                {
                    Err(Skip::Rival("lintmux-config".to_owned()))
                }
                Some(running) => Err(Skip::Rival(running.clone())),
                None => self.step(&tool, Choice::FirstChoice),
            };
            verdicts.push((tool, verdict));
        }
        verdicts
    }

    fn installed(&mut self, tool: &Arc<Tool>, config: Option<&ConfigFile>) -> Result<Step, Skip> {
        match self.program(tool) {
            Err(Skip::NotInstalled { program, .. }) => Err(Skip::NotInstalled {
                program,
                wanted_by: config.map(|config| config.file.clone()),
            }),
            _ => self.step(
                tool,
                if config.is_some() { Choice::Configured } else { Choice::FirstChoice },
            ),
        }
    }

    /// Editors call `tsconfig.json` JSON, but its name says that it may have comments.
    fn is_dialect_for(&self, tool: &Tool) -> bool {
        tool.spec().lint.input == LintInput::Builtin(Builtin::Json)
            && matches!(lintmux_config::language::of_file(self.file, ""), Some("jsonc" | "json5"))
    }
}
