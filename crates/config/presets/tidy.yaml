description: Finds invalid and inaccessible HTML
install: apt install tidy
languages: [html]
# A ~/.tidyrc can send its findings to a file.
lint-command: >-
  ${PROGRAM} --error-file "" -quiet -errors -utf8 -language en --mute-id yes --show-errors 1000
  ${ARGS} --tab-size 1
lint-stdin: true
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: cr
lint-columns: chars
lint-jq: |
  capture("^line (?<line>\\d+) column (?<column>\\d+) - (?<kind>\\w+): (?<message>.*) \\((?<rule>\\w+)\\)")
  | {
      message, rule, severity: ({Error: "error", Info: "info"}[.kind] // "warning"), range: span(.line; .column),
      token: ((.message | capture("(?<token></?[\\w:-]+|&\\w+)").token) // null)
    }
lint-rule-pattern: '\(([A-Z_]+)\)$'
