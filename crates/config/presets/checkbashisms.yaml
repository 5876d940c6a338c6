description: Finds Bash features in scripts that ask for /bin/sh
install: apt install devscripts
languages: [sh]
group: portability
lint-command: ${PROGRAM} --lint ${ARGS} -
lint-stdin: true
lint-cache: true
# 4 says that a Bash script could do without Bash.
lint-exit-codes: [4]
lint-line-ends: lf
# The column is always 1.
lint-formats: ['(stdin):%l:%*\d: %tarning: %m']
lint-token-pattern: "not '([^']+)'"
