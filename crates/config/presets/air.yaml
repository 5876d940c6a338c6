description: Posit's R formatter
install: pip install air-formatter
languages: [r]
group: format
lint-config-files: [air.toml, .air.toml]
min-version: '0.9'
format-command: ${PROGRAM} format --no-color ${ARGS} --stdin-file-path ${INPUT}
format-stdin: true
hooks: [{id: [air-format]}]
subcommands: [format]
drop-args: ['*']
