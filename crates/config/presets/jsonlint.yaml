description: JSON syntax checker
install: npm install --global jsonlint
languages: [json]
blocking-output: true
# With --compact it prints nothing for standard input.
lint-command: ${PROGRAM} --quiet --compact ${ARGS} ${INPUT}
lint-cache: true
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: lf
# The column is the last character that it could still read.
lint-jq: |
  capture(": line (?<line>\\d+), col (?<column>\\d+), (?<message>.*)")
  | ([(.column | tonumber), 1] | max) as $column
  | {message, severity: "error", range: span(.line; $column; .line; $column + 1)}
