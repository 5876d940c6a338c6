//! Chooses a file's tools: those that config lists, those that the project has chosen, and guesses.

use std::collections::BTreeMap;
use std::sync::Arc;

use lintmux_config::keys::{Auto, Builtin};
use lintmux_config::spec::LintInput;
use lintmux_config::{Owner, Tool, is_project_file};

use super::choices::{self, Claim};
use super::site::Site;
use super::tools::{Place, Reasons, Tools};
use super::{Choice, Skip, Skipped, Step};
use crate::project::own_lint::{Hook, Mention};

/// What a guess gives way to when no one tool can be named.
const OWN_LINT: &str = "the project's own choice of tools";

type Verdict = (Arc<Tool>, Result<Step, Skip>);

struct Detection<'s, 'a> {
    site: &'s mut Site<'a>,
    language: &'s str,
    auto: Auto,
    mentions: Vec<Arc<Mention>>,
    /// The presets that config lists for the file.
    listed: Vec<Arc<Tool>>,
    /// A linter that the project has chosen for this very language, with or without a preset.
    chosen: Option<String>,
    reasons: Reasons,
}

impl Site<'_> {
    pub fn choose(&mut self, language: &str, asked_for: &[String]) -> Tools {
        let config = &self.project.config;
        let (list, auto) = (config.tools_for(language), config.auto());
        let listed = list.entries.iter().map(|entry| {
            (entry.tool.clone(), self.step(&entry.tool, Choice::Listed(entry.chosen_by), None))
        });
        let mut verdicts: Vec<Verdict> = listed.collect();
        let is_listed = |tool: &Tool| {
            list.entries.iter().any(|entry| entry.tool.names().contains(&tool.name.as_str()))
        };

        let reads_project =
            auto != Auto::Installed && (list.detected_at.is_some() || !asked_for.is_empty());
        let presets = list.entries.iter().map(|entry| entry.tool.clone());
        let mut detection = Detection {
            mentions: if reads_project { self.mentions() } else { Vec::new() },
            listed: presets.filter(|tool| !tool.spec().detection.languages.is_empty()).collect(),
            site: self,
            language,
            auto,
            chosen: None,
            reasons: Reasons::default(),
        };
        if let Some(at) = list.detected_at {
            let mut detected = detection.detect();
            detected.retain(|(tool, _)| !is_listed(tool) && !asked_for.contains(&tool.name));
            verdicts.splice(at..at, detected);
        }
        if !asked_for.is_empty() {
            for tool in detection
                .candidates()
                .iter()
                .filter(|tool| asked_for.contains(&tool.name) && !is_listed(tool))
            {
                let verdict = match detection.claim(tool) {
                    Claim::RunsElsewhere => Err(Skip::OtherFiles),
                    claim => detection.step(tool, Choice::Listed(Owner::User), &claim),
                };
                verdicts.push((tool.clone(), verdict));
            }
        }

        let mut tools = Tools::default();
        for (tool, verdict) in verdicts {
            match verdict {
                Ok(step) => tools.steps.push(Arc::new(step)),
                Err(reason) => tools.skipped.push(Skipped { tool, reason }),
            }
        }
        let could_fix =
            |step: &Arc<Step>| step.choice == Choice::FirstChoice && step.tool.can_fix();
        let guesses_only_report =
            auto != Auto::Installed && tools.steps.iter().any(could_fix) && detection.has_chosen();
        detection
            .reasons
            .left_out
            .retain(|name| !tools.steps.iter().any(|step| step.tool.name == *name));
        Tools { reasons: Reasons { guesses_only_report, ..detection.reasons }, ..tools }
    }
}

impl Detection<'_, '_> {
    fn candidates(&mut self) -> Vec<Arc<Tool>> {
        let mut tools = self.site.project.config.detectable(self.language);
        tools.retain(|tool| {
            tool.is_for(self.language) || self.site.config_adds_language(tool, self.language)
        });
        tools
    }

    fn claim(&mut self, tool: &Tool) -> Claim {
        match self.auto {
            Auto::Installed => {
                self.site.nearest_config(tool).map_or(Claim::None, Claim::Configures)
            }
            _ => self.site.claim(tool, self.language, &self.mentions),
        }
    }

    fn has_chosen(&mut self) -> bool {
        self.chosen.is_some() || self.site.has_chosen(&self.mentions)
    }

    fn detect(&mut self) -> Vec<Verdict> {
        let (site, mut verdicts) = (&self.site, Vec::new());
        let is_foreign = self.auto != Auto::Installed
            && choices::is_in_environment(site.project, site.file.parent().unwrap_or(site.file));
        // By group, and a tool in a language that only its config adds also by its name: it may be
        // for only some files of that language, so the usual tools stay.
        let mut groups: BTreeMap<_, Vec<(Arc<Tool>, Claim)>> = BTreeMap::new();
        for tool in self.candidates() {
            match self.site.admit(&tool) {
                Ok(_) if self.is_dialect_for(&tool) || (is_foreign && tool.is_linter()) => {
                    verdicts.push((tool, Err(Skip::OtherFiles)))
                }
                Ok(_) => {
                    let (claim, detection) = (self.claim(&tool), &tool.spec().detection);
                    let is_own = detection.languages.iter().all(|id| id != "=")
                        && tool.is_for(self.language);
                    if is_own
                        && tool.is_linter()
                        && self.chosen.is_none()
                        && self.auto != Auto::Installed
                    {
                        self.chosen = match claim.is_choice() {
                            true => Some(tool.name.clone()),
                            false => self.site.rival_without_preset(&tool, &self.mentions),
                        };
                    }
                    let key = (
                        detection.group.clone(),
                        (!tool.is_for(self.language)).then(|| tool.name.clone()),
                    );
                    groups.entry(key).or_default().push((tool, claim));
                }
                Err(reason) => verdicts.push((tool, Err(reason))),
            }
        }
        for mut rivals in groups.into_values() {
            rivals.sort_by_key(|(tool, claim)| {
                (
                    !matches!(claim, Claim::Runs(_) | Claim::RunsElsewhere),
                    tool.spec().detection.rank.unwrap_or(u32::MAX),
                )
            });
            verdicts.extend(self.decide(rivals));
        }
        verdicts
    }

    /// Decides among the tools of one group. Those that the project runs come first, then the best rank.
    fn decide(&mut self, rivals: Vec<(Arc<Tool>, Claim)>) -> Vec<Verdict> {
        let (builtins, programs): (Vec<_>, Vec<_>) = rivals
            .into_iter()
            .partition(|(tool, _)| matches!(tool.spec().lint.input, LintInput::Builtin(_)));
        // The tool that leaves no room for a guess.
        let mut leader =
            programs.iter().find(|(_, claim)| claim.is_choice()).map(|(tool, _)| tool.name.clone());
        let mut verdicts: Vec<Verdict> = Vec::new();
        for (tool, claim) in &programs {
            let verdict = match (claim, &leader) {
                (Claim::RunsElsewhere, _) => Err(Skip::OtherFiles),
                (Claim::Runs(_), _) => self.installed(tool, claim),
                (Claim::Configures(_), _) => match self.better_reader(tool, claim, &programs) {
                    Some(other) => Err(Skip::Rival(other)),
                    None => self.installed(tool, claim),
                },
                (Claim::None, _) if tool.spec().detection.rank.is_none() => Err(Skip::NoConfig),
                // Its style rules would fault the `off` that lintmux itself writes there.
                _ if is_project_file(self.site.file) => {
                    Err(Skip::Rival("lintmux-config".to_owned()))
                }
                (_, Some(leader)) => Err(Skip::Rival(leader.clone())),
                (_, None) => self.guess(tool, claim),
            };
            if verdict.as_ref().err().is_none_or(Skip::needs_trust) {
                leader.get_or_insert_with(|| tool.name.clone());
            }
            verdicts.push((tool.clone(), verdict));
        }

        // A built-in check steps aside only for a linter that really runs.
        let running = verdicts
            .iter()
            .find(|(tool, verdict)| verdict.is_ok() && tool.is_linter())
            .map(|(tool, _)| tool.name.clone());
        for (tool, claim) in builtins {
            let is_own_config =
                tool.spec().detection.group.is_none() && is_project_file(self.site.file);
            let verdict = match (&running, &claim) {
                (Some(running), _) => Err(Skip::Rival(running.clone())),
                _ if is_own_config => Err(Skip::Rival("lintmux-config".to_owned())),
                (_, Claim::RunsElsewhere) => Err(Skip::OtherFiles),
                (_, Claim::Runs(_)) => self.step(&tool, Choice::Configured, &claim),
                _ if self.auto == Auto::Project => Err(Skip::Rival(OWN_LINT.to_owned())),
                _ => self.step(&tool, Choice::FirstChoice, &claim),
            };
            verdicts.push((tool, verdict));
        }
        verdicts
    }

    /// Two programs that read one config file, as a linter and its daemon do, say the same. This is
    /// the one that speaks for the tool's, if that is another.
    fn better_reader(
        &mut self,
        tool: &Arc<Tool>,
        claim: &Claim,
        rivals: &[(Arc<Tool>, Claim)],
    ) -> Option<String> {
        let Claim::Configures(config) = claim else { return None };
        let mut merit = |(other, claim): &(Arc<Tool>, Claim)| {
            let patterns = &other.spec().detection.config_files;
            let reads_it = patterns.iter().any(|one| {
                self.site.match_in(&config.folder, std::slice::from_ref(one)).as_ref()
                    == Some(config)
            });
            let is_installed =
                !matches!(self.site.program(other, None, false), Err(Skip::NotInstalled { .. }));
            let has_more = matches!(claim, Claim::Configures(own) if own != config);
            let is_run = matches!(claim, Claim::Runs(_) | Claim::RunsElsewhere);
            (reads_it && claim.is_choice()).then_some((is_run, is_installed, has_more))
        };
        // Of equals, the first.
        let best = rivals
            .iter()
            .rev()
            .filter(|_| rivals.iter().filter(|(_, claim)| claim.is_choice()).count() > 1);
        let (_, best) = best
            .filter_map(|rival| Some((merit(rival)?, &rival.0)))
            .max_by_key(|(merit, _)| *merit)?;
        (best.name != tool.name).then(|| best.name.clone())
    }

    fn guess(&mut self, tool: &Arc<Tool>, claim: &Claim) -> Result<Step, Skip> {
        if self.auto == Auto::Installed || !tool.is_linter() {
            return self.installed(tool, claim);
        }
        if choices::takes_no_guess(self.site.file) {
            return Err(Skip::OtherFiles);
        }
        if let Err(missing @ Skip::NotInstalled { .. }) = self.site.program(tool, None, false) {
            return Err(missing);
        }
        let is_rival = |other: &&Arc<Tool>| {
            other.is_linter() && other.spec().detection.group == tool.spec().detection.group
        };
        let rival = self
            .listed
            .iter()
            .find(is_rival)
            .map(|other| other.name.clone())
            .or(self.chosen.clone());
        let is_unwanted = rival.is_some()
            || self.auto == Auto::Project
            || (tool.spec().adoption.judges_style && self.has_chosen());
        if !is_unwanted {
            return self.installed(tool, claim);
        }
        self.reasons.left_out.push(tool.name.clone());
        Err(Skip::Rival(rival.unwrap_or_else(|| OWN_LINT.to_owned())))
    }

    fn installed(&mut self, tool: &Arc<Tool>, claim: &Claim) -> Result<Step, Skip> {
        let (usage, is_guess) = (claim.usage().map(Arc::as_ref), !claim.is_choice());
        if let Err(Skip::NotInstalled { program, .. }) = self.site.program(tool, usage, is_guess) {
            let wanted_by = match claim {
                Claim::Configures(config) => Some(config.file.clone()),
                _ => usage.map(|usage| usage.mention.file.clone()),
            };
            self.note_place(tool, claim);
            return Err(Skip::NotInstalled { program, wanted_by });
        }
        self.step(tool, if is_guess { Choice::FirstChoice } else { Choice::Configured }, claim)
    }

    fn step(&mut self, tool: &Arc<Tool>, choice: Choice, claim: &Claim) -> Result<Step, Skip> {
        let usage = claim.usage().map(Arc::as_ref);
        self.note_place(tool, claim);
        let step = self.site.step(tool, choice, usage)?;
        if !self.site.project.is_trusted && usage.is_some_and(|usage| !usage.flags.is_empty()) {
            self.reasons.untrusted_flags.push(tool.name.clone());
        }
        Ok(step)
    }

    fn note_place(&mut self, tool: &Tool, claim: &Claim) {
        let mention = claim.usage().map(|usage| &usage.mention);
        let hook = mention.and_then(|mention| mention.pre_commit_hook());
        let is_named_for_it = |hook: &&Hook| {
            tool.programs().any(|name| hook.repository.to_lowercase().contains(name))
        };
        self.reasons.places.extend(mention.map(|mention| Place {
            tool: tool.name.clone(),
            file: mention.file.clone(),
            line: mention.line,
            pinned: hook.filter(is_named_for_it).map(|hook| hook.revision.clone()),
            is_installed_by_hook: hook.is_some_and(|hook| hook.has_environment),
        }));
    }

    /// Editors call `tsconfig.json` JSON, but its name says that it may have comments.
    fn is_dialect_for(&self, tool: &Tool) -> bool {
        tool.spec().lint.input == LintInput::Builtin(Builtin::Json)
            && matches!(
                lintmux_config::language::of_file(self.site.file, ""),
                Some("jsonc" | "json5")
            )
    }
}
