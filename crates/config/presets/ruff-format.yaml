description: Ruff's Python formatter
install: pip install ruff
languages: [python]
programs: [ruff]
group: format
lint-config-files: [ruff.toml, .ruff.toml, 'pyproject.toml#tool.ruff']
format-command: >-
  ${PROGRAM} format --no-cache --force-exclude ${--range=span} ${ARGS} --stdin-filename ${INPUT} -
format-stdin: true
format-can-range: true
