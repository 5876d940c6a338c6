description: The faults that systemd finds in a unit file
install: apt install systemd
languages: [systemd]
# It takes no drop-in, and no network or daemon config.
files: ['*.{service,socket,timer,target,path,mount,automount,swap,slice}']
lint-command: ${PROGRAM} verify ${ARGS} ${INPUT}
# Without it, the faults of the machine's other units come too.
lint-optional-args: [--recursive-errors=no]
env: [LC_ALL=C, SYSTEMD_LOG_TARGET=console]
unset-env: [SYSTEMD_LOG_LEVEL]
lint-failure-pattern: '(?m)^Failed to (prepare filename|initialize manager)'
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: cr
lint-jq: |
  (capture("^(?<file>/.+?):(?<line>\\d+): (?<message>.*)") | {file, message, severity: "warning", range: span(.line)})
  // (capture("^[^\\s/]+\\.[a-z]+: (?<message>.*)") | {message, severity: "error"})
lint-token-pattern: "(?:Unknown (?:key|key name|section) '|, ignoring: )([^']+)"
subcommands: [verify]
drop-args: [--generators]
