description: Finds Bash features in scripts that ask for /bin/sh
install: apt install devscripts
languages: [sh]
group: portability
lint-command: ${PROGRAM} --lint ${ARGS} -
lint-stdin: true
lint-batch-command: ${PROGRAM} --lint ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-cache: true
# 4 says that a Bash script could do without Bash.
lint-exit-codes: [4]
lint-line-ends: lf
# The column is always 1.
lint-formats:
  - '(stdin):%l:%*\d: %tarning: %m'
  - '%f:%l:%*\d: %tarning: %m'
  # It has not looked at what follows an open quote.
  - '%trror: (stdin): %m, opened in line %l'
  - '%trror: %f: %m, opened in line %l'
lint-token-pattern: "not '([^']+)'"
hooks: [{id: [checkbashisms]}]
import-args: [-p, -x, -f, -n]
