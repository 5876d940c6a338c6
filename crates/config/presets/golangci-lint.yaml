description: Runs many Go linters at once, in version 1 or 2
install: go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@latest
languages: [go]
requires: [go]
# Version 1 names files from the working folder and version 2 from the config's: here they are one.
lint-config-files: [.golangci.yml, .golangci.yaml, .golangci.toml, .golangci.json]
loads-project-code: true
env: [GOPROXY=off]
# The versions share no flag for the output format, but their default text is the same.
lint-command: >-
  ${PROGRAM} run --color never --fix=false --allow-parallel-runners
  --max-issues-per-linter 0 --max-same-issues 0 ${ARGS} ./...
lint-workspace: true
lint-timeout: 5m
lint-stream: stdout
lint-jq-input: lines
lint-columns: bytes
lint-jq: |
  capture("^(?<file>\\S.*?\\.(?:go|mod)):(?<line>\\d+)(?::(?<column>\\d+))?: (?<message>.*?)(?: \\((?<rule>[\\w-]+)\\))?\\s*$")
  # A compile error has a heading, then the compiler's lines, and only the last names the linter.
  | select(.message | startswith(": #") | not)
  | (.rule // "typecheck") as $rule
  | {file, message, rule: $rule, severity: (if $rule == "typecheck" then "error" else "warning" end), range: span(.line; .column)}
lint-rule-pattern: ' \(([a-z][\w-]*)\)$'
suppress:
  line: //nolint:${RULE}
  separator: ','
  position: first
  line-covers: code
  except: [typecheck]
