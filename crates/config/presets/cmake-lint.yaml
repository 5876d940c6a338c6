description: Finds mistakes and style faults in CMake files
install: pip install 'cmakelang[yaml]'
languages: [cmake]
rank: 1
lint-config-files: ['.cmake-format', '.cmake-format.*', 'cmake-format.*']
loads-project-code: true
env: [PYTHONUTF8=1]
resident: python
lint-command: ${PROGRAM} ${INPUT} --suppress-decorations ${ARGS}
lint-batch-command: ${PROGRAM} ${INPUTS} --suppress-decorations ${ARGS}
lint-batch-size: 1000
# It stops at a file that it cannot parse.
lint-failure-pattern: '(?m)^(CRITICAL|ERROR) '
lint-jq-input: lines
lint-line-ends: lf
lint-columns: chars
lint-jq: |
  capture("^(?<file>.+?):0*(?<line>\\d+)(?:,0*(?<column>\\d+))?: \\[(?<rule>[A-Z]\\d+)\\] (?<message>.*?):?\\s*$")
  | {
      file, message, rule, severity: ({E: "error", W: "warning"}[.rule[:1]] // "info"),
      range: span([(.line | tonumber), 1] | max; if .column then .column | tonumber + 1 else null end)
    }
lint-rule-pattern: '\[([CEIRW]\d{4})\]'
lint-rule-url: https://cmake-format.readthedocs.io/en/latest/lint-implemented.html#${RULE_LOWER}
judges-style: true
hooks: [{id: [cmake-lint]}]
suppress:
  file: '# cmake-lint: disable=${RULE}'
  separator: ','
  reads: '^# cmake-lint: disable='
  # Its comment stops short of the last line's length, blanks and line end.
  unless: {file: '(?:[^\r\n]{81}|[ \t])[\r\n]*\z|[^\r\n]\z'}
