description: Tombi's TOML formatter
install: pip install tombi
languages: [toml]
programs: [tombi]
group: format
# A config without this table may be the linter's.
lint-config-files: ['.tombi.toml#format', 'tombi.toml#format', '.config/tombi.toml#format', 'pyproject.toml#tool.tombi.format']
lint-extra-config-files: [.tombi.toml, tombi.toml, .config/tombi.toml, pyproject.toml]
# It gets a file, since `include` and `exclude` do not apply to standard input.
format-command: ${PROGRAM} format --offline ${ARGS} ${INPUT}
format-inplace: true
hooks: [{id: [tombi-format]}]
subcommands: [format, fmt]
drop-args: ['*']
