description: Syntax errors in TOML, with nothing to install
languages: [toml]
rank: 99
lint-builtin: toml
hooks: [{id: [check-toml]}]
drop-args: ['*']
