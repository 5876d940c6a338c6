//! What `.editorconfig` says about a file's findings.

use std::path::Path;

use lintmux_config::Rules;

use crate::project::Disk;

#[derive(Debug, Default)]
pub struct Properties {
    /// In lower case, as EditorConfig has its keys.
    pub rules: Rules,
    pub is_generated: Option<bool>,
}

pub fn read(disk: &mut Disk, file: &Path) -> Properties {
    let mentions_us = |text: &str| {
        ["lintmux.", "generated_code"].iter().any(|key| text.to_lowercase().contains(key))
    };
    let configs: Vec<_> =
        file.ancestors().skip(1).flat_map(|folder| disk.find(folder, ".editorconfig")).collect();
    // Counting asks about each of them, so that each is watched.
    if configs.iter().filter(|config| disk.ask(config, "lintmux", mentions_us)).count() == 0 {
        return Properties::default();
    }
    let Ok(all) = ec4rs::properties_of(file)
        .inspect_err(|error| tracing::warn!("cannot read .editorconfig: {error}"))
    else {
        return Properties::default();
    };

    let mut properties = Properties::default();
    for (key, value) in all.iter() {
        let (key, value) = (key.to_lowercase(), value.into_str().to_lowercase());
        if key == "generated_code" {
            properties.is_generated = value.parse().ok();
        } else if let Some(subject) =
            key.strip_prefix("lintmux.").and_then(|key| key.strip_suffix(".severity"))
            && value != "unset"
        {
            let (tool, rule) = subject.split_once('.').unwrap_or((subject, "*"));
            if let Err(cause) = value
                .parse()
                .and_then(|level| properties.rules.add(&format!("{tool}:{rule}"), level))
            {
                tracing::warn!(".editorconfig: `{key}` {cause}");
            }
        }
    }
    properties
}
