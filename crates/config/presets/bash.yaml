description: Bash's own syntax errors
install: apt install bash
languages: [sh]
group: compiler
env: [LC_ALL=C]
unset-env: [BASH_ENV]
lint-command: ${PROGRAM} --norc -n ${ARGS}
lint-stdin: true
lint-cache: true
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: lf
# A second message quotes the line.
lint-jq: |
  capture("^.+?: line (?<line>\\d+): (?<warning>warning: )?(?<message>[^`].*)")
  | {message, severity: (if .warning then "warning" else "error" end), range: span(.line)}
lint-token-pattern: "(?:unexpected token|near) `(.+)'"
subcommands: [-n]
import-args: [-O=]
fails-on: error
