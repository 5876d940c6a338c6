description: Checks the style of reStructuredText
install: pip install doc8
languages: [rst]
lint-config-files: [doc8.ini, .config/doc8.ini, 'pyproject.toml#tool.doc8', 'tox.ini#doc8', 'pep8.ini#doc8', 'setup.cfg#doc8']
resident: python
lint-command: ${PROGRAM} --quiet ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --quiet ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
lint-imports: '(?m)^\s*\.\. include::\s+(\S+)'
lint-jq-input: lines
# D000 comes from docutils, which also ends a line at U+2028.
lint-line-ends: cr
lint-jq: |
  capture("^(?:    - )?(?<file>.+?):(?<line>\\d+|None|\\?): (?<rule>D\\d+) (?<message>.*)")
  | {file, message, rule, severity: (if .rule == "D000" then "error" else "warning" end), range: span((.line | tonumber?) // 1)}
lint-token-pattern: '"([^"]+)"'
lint-rule-pattern: '\b(D\d{3})\b'
hooks: [{id: [doc8]}]
import-args: [-e=]
