description: Taplo's TOML formatter
install: pip install taplo
languages: [toml]
programs: [taplo]
group: format
lint-config-files: [.taplo.toml, taplo.toml]
format-command: ${PROGRAM} format --colors never ${ARGS} --stdin-filepath ${INPUT} -
format-stdin: true
