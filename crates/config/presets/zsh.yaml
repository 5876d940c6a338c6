description: The Z shell's own syntax errors
install: apt install zsh
languages: [zsh]
rank: 1
# It gives no line number for standard input.
lint-command: ${PROGRAM} --no-rcs --no-exec ${ARGS} ${INPUT}
lint-cache: true
lint-stream: stderr
lint-line-ends: lf
lint-formats: ['%f:%l: %m']
lint-token-pattern: "near `(.+)'"
subcommands: [-n, --no-exec]
drop-args: ['*']
