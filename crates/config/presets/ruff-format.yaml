description: Ruff's Python formatter
install: pip install ruff
languages: [python]
programs: [ruff]
group: format
lint-config-files: [ruff.toml, .ruff.toml, 'pyproject.toml#tool.ruff']
# --force-exclude reads only the nearest config, but a config further up can exclude that one's folder.
ignore-files:
  - 'ruff.toml#exclude'
  - 'ruff.toml#extend-exclude'
  - '.ruff.toml#exclude'
  - '.ruff.toml#extend-exclude'
  - 'pyproject.toml#tool.ruff.exclude'
  - 'pyproject.toml#tool.ruff.extend-exclude'
format-command: >-
  ${PROGRAM} format --no-cache --force-exclude ${--range=span} ${ARGS} --stdin-filename ${INPUT} -
lint-extra-config-files:
  - pyproject.toml
  - ~/.config/ruff/ruff.toml
  - ~/.config/ruff/.ruff.toml
  - ~/.config/ruff/pyproject.toml
lint-cache: true
format-stdin: true
format-can-range: true
hooks: [{id: [ruff-format], types-or: [python, pyi]}]
subcommands: [format]
