description: Syntax errors in YAML, with nothing to install
languages: [yaml]
rank: 99
lint-builtin: yaml
hooks: [{id: [check-yaml]}]
drop-args: ['*']
