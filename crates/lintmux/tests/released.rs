//! What releases have offered from the crates still compiles, and works.

#![allow(deprecated)]

#[allow(unused_imports)]
mod paths {
    mod config {
        use lintmux_config::{
            Config, EVERY_LANGUAGE, EditorSettings, Entry, Globs, Layer, Origin, Owner,
            PROJECT_FILE, Parser, Patterns, Problem, RulePattern, Rules, SyntaxError, Tool, ToolId,
            ToolList, Variant, check_yaml_syntax, turn_off,
        };
    }
    mod config_encoding {
        use lintmux_config::encoding::{Declaration, Decoded, decode};
    }
    mod config_keys {
        use lintmux_config::keys::{
            Builtin, ByteSize, Columns, Command, Dialect, Duration, Env, GlobEscape, HoverType,
            JqInput, Level, OutputFormat, Override, Settings, Severity, Stream, ToolKeys, Variant,
        };
    }
    mod config_language {
        use lintmux_config::language::{canonical, extension, of_file, parts, syntax};
    }
    mod config_presets {
        use lintmux_config::presets::{Preset, all, find, suggest};
    }
    mod config_schema {
        use lintmux_config::schema::{json, markdown};
    }
    mod engine {
        use lintmux_engine::{
            Choice, Document, Edit, Failure, Finding, Fix, Ignored, Linter, Outcome, Plan, Planner,
            Position, Project, Projects, Related, Review, Skip, Skipped, Stamp, Step, Stray, Tag,
            Text, ToolFindings, TrustError, review,
        };
    }
    mod engine_actions {
        use lintmux_engine::actions::{Action, Effect, TurnOff, fix_all, for_range};
    }
    mod engine_batch {
        use lintmux_engine::batch::{Batch, check_builtin};
    }
    mod engine_cache {
        use lintmux_engine::cache::{Cache, FileKey, Slot};
    }
    mod engine_command {
        use lintmux_engine::command::{Expanded, Line, UnsafeValue, expand, expand_text};
    }
    mod engine_fault {
        use lintmux_engine::fault::point;
    }
    mod engine_features {
        use lintmux_engine::features::{
            Answer, Attempt, Definition, FormatOptions, Hover, Symbol, TAGS_FILES, complete,
            definitions, format, formatters, hover, symbols,
        };
    }
    mod engine_features_commands {
        use lintmux_engine::features::commands::{Offer, offers};
    }
    mod engine_locations {
        use lintmux_engine::locations::{cache_folder, expand_home, trust_file, user_config_files};
    }
    mod engine_paths {
        use lintmux_engine::paths::{from_uri, identity, normalize, relative, to_uri, walk};
    }
    mod engine_platform {
        use lintmux_engine::platform::{
            CACHE_VARIABLE, CONFIG_VARIABLE, DATA_VARIABLE, Lifeline, OS, PROJECT_PROGRAM_FOLDERS,
            SHELL, Shell, bytes_to_os, file_generation, group_is_alive, is_executable, is_ours,
            isolate, keep_owner, link, mirrored, path_from_uri, path_to_uri,
            private_folder_permissions, process_end, process_is_alive, program_files,
            program_to_start, shell_command, signal_of, termination, unbuffered_stdout,
        };
    }
    mod engine_run {
        use lintmux_engine::run::{
            Execution, Failure, Launch, Limits, Linter, LiveLinter, Memory, Mirror, Output,
            Process, Room, Subject,
        };
    }
    mod engine_run_scratch {
        use lintmux_engine::run::scratch::{Scratch, remove, remove_when_free, sweep};
    }
    mod engine_text {
        use lintmux_engine::text::{
            Columns, Edit, Position, Text, apply, difference, follow, follow_untouched, narrow,
            overlap, shorten,
        };
    }
    mod errorformat {
        use lintmux_errorformat::{
            Dialect, Entry, Error, Errorformat, Named, Parser, all_named, named, split_option,
        };
    }
    mod jq {
        use lintmux_jq::{CompileError, Filter, Input, Limits, RunError};
    }
    mod server {
        use lintmux_server::{SettingsHook, serve};
    }
    mod suppress {
        use lintmux_suppress::{
            Directives, Edit, LineReach, NextLineReach, Position, Preference, Problem, Selector,
            SelectorError, Source, Suppression, Target, Templates, ToolState, Verdict,
        };
    }
}

/// The wrappers of the engine's `compat.rs`, around a real `grep`.
#[cfg(unix)]
#[tokio::test]
async fn the_released_ways_to_lint_agree() {
    use std::sync::Arc;

    use lintmux_engine::batch::Batch;
    use lintmux_engine::run::{Linter, LiveLinter, Memory};
    use lintmux_engine::{Document, Finding, Projects};

    let folder = tempfile::tempdir().unwrap();
    let config = folder.path().join("config.yaml");
    let tool =
        "{lint-command: grep -Hn bad, lint-batch-command: grep -Hn bad, lint-exit-codes: [1]}";
    std::fs::write(&config, format!("auto: false\nlanguages:\n  text: [{tool}]\n")).unwrap();
    let [marked, clean] = [("a.txt", "good\nbad\n"), ("b.txt", "good\n")].map(|(name, text)| {
        std::fs::write(folder.path().join(name), text).unwrap();
        Document::new(folder.path().join(name), text.to_owned())
    });
    let plan = Projects::new(Some(config)).plan(&marked, "text");
    let step = plan.linters().next().unwrap();
    let starts = |findings: &[Finding]| Vec::from_iter(findings.iter().map(|one| one.range.start));

    let linter = Linter::new(step.clone());
    let execution = linter.execute(&marked).await.unwrap().unwrap();
    assert!(execution.text_to_parse(&step.tool).ends_with("a.txt:2:bad\n"));
    assert_eq!(starts(&linter.interpret(Arc::new(execution)).await.unwrap().findings), [5]);

    let live = LiveLinter::new(step.clone(), Arc::new(Memory::default()));
    assert_eq!(starts(&live.lint(&marked).await.unwrap().findings), [5]);

    assert!(Batch::is_possible(step));
    let found = Batch::split(step, vec![clean, marked], 1)[0].lint().await;
    let found = Vec::from_iter(found.iter().map(|findings| findings.as_deref().map(starts)));
    assert_eq!(found, [Some(vec![]), Some(vec![5])]);
}

#[test]
fn templates_have_the_released_fields() {
    use lintmux_suppress::{Source, Target, Templates};

    let templates = Templates {
        line: Some("# off ${RULE}".into()),
        next_line: None,
        file: None,
        start: None,
        end: None,
        separator: None,
        file_separator: None,
        join: None,
        prefer: None,
        position: None,
        gap: None,
        line_covers: None,
        next_line_covers: None,
        verbatim: None,
        file_only: Vec::new(),
        except: Vec::new(),
    };
    let target = Target { range: 0..1, tool: "t", rule: Some("R"), anchor: None };
    let written = |templates: Option<&Templates>| {
        let suppression = Source::new("a\n", "python").suppress_line(&target, templates, false);
        suppression.unwrap().edits.remove(0).text
    };
    assert_eq!(templates.check(), Ok(()));
    assert_eq!(written(Some(&templates)), "  # off R");

    let ruff = lintmux_config::presets::find("ruff").unwrap().tool().unwrap();
    assert_eq!(written(ruff.keys.suppress.as_ref()), "  # noqa: R");
}
