description: Checks that a Beancount ledger parses and balances
install: pip install beancount
languages: [beancount]
# It is never guessed, since a file that another includes is full of errors by itself.
loads-project-code: true
# --no-cache deletes the cache, which would be the one beside the ledger.
env: ['BEANCOUNT_LOAD_CACHE_FILENAME=${CACHE}/unused', 'PYTHONPYCACHEPREFIX=${CACHE}/pycache', PYTHONUTF8=1]
lint-command: ${PROGRAM} --no-cache ${ARGS} ${INPUT}
lint-workspace: true
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: lf
lint-jq: |
  capture("^(?<file>\\S.*?):(?<line>\\d+): +(?<message>.*)")
  | {file: (if .file | startswith("<") then null else .file end), message, severity: "error", range: span(.line)}
lint-token-pattern: '''([^'']+)'''
import-args: [-a]
