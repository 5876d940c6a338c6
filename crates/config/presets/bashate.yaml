description: Checks the layout of Bash scripts
install: pip install bashate
languages: [sh]
group: format
env: [LC_ALL=C.UTF-8]
lint-command: ${PROGRAM} ${ARGS} ${INPUT}
lint-cache: true
lint-jq-input: lines
lint-line-ends: cr
# The column is always 1. E040 is an error from `bash -n`.
lint-jq: |
  capture("^.+?:(?<line>\\d+):1: (?<rule>E\\d+) (?<message>.*)")
  | {message, rule, severity: (if .rule == "E040" then "error" else "warning" end), range: span(.line)}
lint-rule-pattern: '\b(E\d{3})\b'
