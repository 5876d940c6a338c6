description: The Lua compiler's own syntax errors
install: apt install lua5.4
languages: [lua]
programs: [luac, luac5.4, luac5.3, luac5.2, luac5.1]
version-args: [-v]
group: compiler
lint-command: ${PROGRAM} -p ${ARGS} -
lint-stdin: true
lint-cache: true
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: cr
lint-jq: |
  capture(": stdin:(?<line>\\d+): (?<message>.*)") | {message, severity: "error", range: span(.line)}
lint-token-pattern: "near '(.+)'$"
subcommands: [-p]
