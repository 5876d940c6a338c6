description: The JSON syntax errors that jq finds
install: apt install jq
languages: [json]
lint-command: ${PROGRAM} ${ARGS} empty
lint-stdin: true
lint-cache: true
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: lf
lint-columns: bytes
# The column is that of the last byte that it read.
lint-jq: |
  capture("parse error: (?<message>.*) at line (?<line>\\d+), column (?<column>\\d+)")
  | {message, severity: "error", range: span(.line; .column)}
subcommands: [empty]
drop-args: ['*']
