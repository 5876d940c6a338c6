description: The syntax errors of dash, which is Debian's /bin/sh
install: apt install dash
languages: [sh]
group: compiler
# It has no flag for its version.
version-args: []
lint-command: ${PROGRAM} -n ${ARGS}
lint-stdin: true
lint-cache: true
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: lf
lint-jq: |
  capture("^.+?: (?<line>[1-9]\\d*): (?<message>.*)") | {message, severity: "error", range: span(.line)}
lint-token-pattern: '"([^"]+)" unexpected'
subcommands: [-n]
