description: The Zig compiler's errors that one file alone shows
install: https://ziglang.org/download/
languages: [zig]
programs: [zig, python-zig]
version-args: [version]
rank: 1
lint-command: ${PROGRAM} ast-check --color off ${ARGS} ${INPUT}
lint-cache: true
lint-stream: stderr
lint-jq-input: text
lint-columns: bytes
lint-line-ends: lf
lint-jq: |
  reduce (capture("(?m)^(?<file>\\S.*?):(?<line>\\d+):(?<column>\\d+): (?<severity>error|note): (?<message>.*)"; "g")
    | {file, severity, message, range: span(.line; .column)}) as $next ([];
    if $next.severity == "note" and length > 0 then .[-1].related += [$next | del(.severity)] else . + [$next] end)
  | .[]
subcommands: [ast-check]
drop-args: ['*']
