description: The errors and warnings of Icarus Verilog
install: apt install iverilog
languages: [verilog]
version-args: [-V]
min-version: '11'
group: compiler
# It runs in the file's folder, and finds other modules there. -i passes over those that are elsewhere.
root-markers: ['*.v', '*.vh']
lint-relative-paths: true
lint-command: ${PROGRAM} -tnull -Wall -i -y . ${ARGS} ${INPUT}
lint-imports: '(?m)^\s*(?:`include\s+")?([\w./-]+)(?:"|\s+#|\s+\w+\s*\()'
lint-stream: stderr
lint-jq-input: text
lint-line-ends: cr
lint-jq: |
  gsub("\\n.+?:\\d+: +: +"; "\r") | split("\n")[]
  | capture("^(?<file>.+?):(?<line>\\d+): (?:(?<severity>error|warning|sorry): )?(?<message>.*)")
  | (if .severity == "warning" then "warning" else "error" end) as $severity
  | {file, message: (.message | gsub("\r"; "\n")), severity: $severity, fatal: ($severity == "error"), range: span(.line)}
lint-token-pattern: "[`']([^']+)'"
subcommands: [-tnull]
drop-args: ['*']
fails-on: error
