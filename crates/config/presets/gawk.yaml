description: GNU Awk's own syntax errors and warnings
install: apt install gawk
languages: [awk]
min-version: '5.0'
# `@load` opens a library while the program is read.
loads-project-code: true
env: [LC_ALL=C]
# Printing the program keeps it from being run.
lint-command: ${PROGRAM} --lint --pretty-print=- ${ARGS} -f ${INPUT}
lint-imports: '(?m)^\s*@include\s+"([^"]+)"'
lint-stream: stderr
lint-jq-input: text
lint-line-ends: lf
lint-columns: bytes
# A syntax error is the quoted line, and then the message behind a caret.
lint-jq: |
  gsub("(?m)^.*\\n(?<second>[^:\\n]+: .+?:\\d+: [ \\t]*\\^ )"; .second)
  | split("\n")[]
  | (capture("^[^:]+: (?<file>.+?):(?<line>\\d+): (?<indent>[ \\t]*)\\^ (?<message>.*)")
      | {file, message, severity: "error", fatal: true, range: span(.line; .indent | length + 1)})
    // (capture("^[^:]+: (?:(?<file>.+?):(?<line>\\d+): )??(?<severity>warning|error|fatal): (?<message>.*)")
      | select(.line or .severity != "fatal") | {file, message, severity, fatal: (.severity != "warning"), range: span(.line)})
lint-token-pattern: "`([^']+)'"
subcommands: [--lint]
path-args: [-f]
drop-args: [--source=, -e=, --file=, --exec=, --profile, --load=]
fails-on: error
