description: Python formatter
install: pip install black
languages: [python]
group: format
lint-config-files: ['pyproject.toml#tool.black']
format-command: ${PROGRAM} --quiet ${--line-ranges=lines} ${ARGS} --stdin-filename ${INPUT} -
format-stdin: true
format-can-range: true
