description: Python style checker for PEP 8
install: pip install pycodestyle
languages: [python]
group: style
lint-config-files: ['setup.cfg#pycodestyle', 'tox.ini#pycodestyle']
lint-extra-config-files: [setup.cfg, tox.ini, '~/.config/pycodestyle']
resident: python
# On standard input it would not read the project's config.
lint-command: ${PROGRAM} --format=default ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --format=default ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
lint-cache: true
variants:
  # It names other kinds of file.
  - if-config: '(?m)^filename\s*[=:]'
    then: {lint-cache: false}
lint-line-ends: cr
lint-columns: chars
lint-jq-input: lines
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+): (?<rule>[EW]\\d+) (?<message>.*)") | {
    file, rule, message, range: span(.line; .column),
    severity: (if .rule | startswith("E9") then "error" else "warning" end)
  }
lint-rule-pattern: '(?:^|: )([EW]\d{3})\b'
hooks: [{id: [pycodestyle], types-or: [python]}]
quiet-rules:
  notebooks: [E402]
  cell-edges: ['E30[1-6]', W391, E703]
