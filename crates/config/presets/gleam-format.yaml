description: Gleam's formatter
install: https://gleam.run/getting-started/installing/
languages: [gleam]
programs: [gleam]
group: format
lint-config-files: [gleam.toml]
format-command: ${PROGRAM} format --stdin ${ARGS}
format-stdin: true
chosen-by: []
subcommands: [format]
drop-args: ['*']
