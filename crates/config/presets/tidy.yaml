description: Finds invalid and inaccessible HTML
install: apt install tidy
languages: [html]
lint-extra-config-files: ['~/.tidyrc']
# A ~/.tidyrc can send its findings to a file.
lint-command: >-
  ${PROGRAM} --error-file "" -quiet -errors -utf8 -language en --mute-id yes --show-errors 1000
  ${ARGS} --tab-size 1
lint-stdin: true
# Its limit on errors is for all files together.
lint-batch-command: >-
  ${PROGRAM} --error-file "" -quiet -errors -utf8 -language en --mute-id yes --show-errors 1000000
  ${ARGS} --tab-size 1 --write-back no --gnu-emacs yes ${INPUTS}
lint-batch-size: 1000
lint-failure-pattern: '(?m)^(Loading config file .* failed|Document: .* is not a file)'
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: cr
lint-columns: chars
lint-jq: |
  sub("^line (?<l>\\d+) column (?<c>\\d+) -"; "-:\(.l):\(.c):")
  | capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+): (?<kind>\\w+): (?<message>.*) \\((?<rule>\\w+)\\)")
  | {
      file, message, rule, severity: ({Error: "error", Info: "info"}[.kind] // "warning"), range: span(.line; .column),
      token: ((.message | capture("(?<token></?[\\w:-]+|&\\w+)").token) // null)
    }
lint-rule-pattern: '\(([A-Z_]+)\)$'
subcommands: [-e, -errors]
drop-args: ['*']
