description: Finds wrong arguments, unbraced expressions and style faults in Tcl
install: pip install tclint
languages: [tcl]
rank: 1
lint-config-files: [tclint.toml, .tclint, 'pyproject.toml#tool.tclint']
lint-nested-config: always
env: [PYTHONUTF8=1]
# It gets a file, since `exclude` does not apply to standard input.
lint-command: ${PROGRAM} ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
lint-jq-input: lines
lint-line-ends: cr
lint-columns: chars
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+): (?<message>.*?)( \\[(?<rule>[a-z-]+)\\])?\\r?$")
  | {file, message, rule, severity: (if .rule then "warning" else "error" end), range: span(.line; .column)}
lint-rule-pattern: '\[([a-z-]+)\]$'
lint-rule-url: https://github.com/nmoroze/tclint/blob/main/docs/violations.md#${RULE}
judges-style: true
hooks: [{id: [tclint]}]
import-args: [-c=, --commands=, --extensions=, --style-line-length=]
suppress:
  next-line: '# tclint-disable-next-line ${RULE}'
  file: '# tclint-disable ${RULE}'
  start: '# tclint-disable ${RULE}'
  end: '# tclint-enable ${RULE}'
