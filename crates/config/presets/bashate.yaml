description: Checks the layout of Bash scripts
install: pip install bashate
languages: [sh]
group: format
env: [LC_ALL=C.UTF-8]
resident: python
lint-command: ${PROGRAM} ${ARGS} ${INPUT}
# It misses a last line with no end in all but the last file, so such a batch is made to fail.
lint-batch-command: >-
  ! tail -q -c 1 ${INPUTS} | grep -av '^$' && ${PROGRAM} ${ARGS} ${INPUTS}
posix-shell: true
lint-batch-size: 1000
lint-cache: true
lint-jq-input: lines
lint-line-ends: cr
# The column is always 1. It does not print which rules are only warnings.
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):1: (?<rule>E\\d+) (?<message>.*)")
  | {file, message, rule, severity: (if .rule | test("E00[56]|E04[23]") then "warning" else "error" end), range: span(.line)}
lint-rule-pattern: '\b(E\d{3})\b'
hooks: [{id: [bashate]}]
import-args: [-i=, -e=, -w=]
fails-on: error
quiet-rules:
  blocks: [E005]
