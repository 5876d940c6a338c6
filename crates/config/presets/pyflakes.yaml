description: Python error checker with no style rules
install: pip install pyflakes
languages: [python]
rank: 4
resident: python
lint-command: ${PROGRAM} ${ARGS}
lint-batch-command: ${PROGRAM} ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
lint-stdin: true
lint-cache: true
lint-prewarm: true
lint-stream: both
lint-jq-input: text
lint-line-ends: cr
# Only a syntax error is followed by its source line and a caret, and it counts characters.
lint-jq: |
  capture("(?m)^(?<file>.+?):(?<line>\\d+):(?<column>\\d+):? (?<message>[^\\r\\n]*)(?<caret>\\r?\\n.*\\n\\s*\\^)?"; "g") | {
    file, message, range: span(.line; .column),
    columns: (if .caret then "chars" else "bytes" end),
    severity: (if .caret or (.message | startswith("undefined name")) then "error" else "warning" end)
  }
hooks: [{id: [pyflakes], types-or: [python]}]
quiet-rules:
  blocks: ['undefined name*', '*imported but unused', '*outside function']
  notebooks: ['*await* outside*']
