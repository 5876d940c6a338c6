description: Markdown formatter
install: pip install mdformat
languages: [markdown]
group: format
lint-config-files: [.mdformat.toml]
format-command: ${PROGRAM} ${ARGS} -
format-stdin: true
