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
lint-jq-input: text
lint-columns: bytes
lint-jq: |
  "(?<file>\\S.*?\\.(?:go|mod)):(?<line>\\d+)(?::(?<column>\\d+))?: " as $place
  # Take away each quoted source line with its pointer. What is left of a finding runs up to the next.
  | split("\r\n") | join("\n") | gsub("(?m)^.*\\n[ \\t]*\\^$"; "")
  | splits("\\n(?=\($place))") | capture("^\($place)(?<text>(?s:.*))")
  # A compile error has a heading, then the compiler's lines, and only the last names the linter.
  | select(.text | startswith(": #") | not)
  # Without a column there is no pointer, so the source line is still there.
  | (if .column then "(?s)^(?<message>.*)" else "(?s)^(?<message>.*?)" end) as $message
  | . + (.text | capture($message + " \\((?<rule>[\\w-]+)\\)(?:\\n|$)") // {message: rtrimstr("\n"), rule: "typecheck"})
  | {
      file, message, rule, range: (if .rule == "lll" then span(.line) else span(.line; .column) end),
      severity: (if .rule == "typecheck" then "error" else "warning" end),
      # errcheck points at the call's parenthesis.
      token: ((select(.rule == "errcheck") | .message | capture("`(?<name>[^`]+)`").name) // null)
    }
lint-rule-pattern: ' \(([a-z][\w-]*)\)$'
suppress:
  line: //nolint:${RULE}
  separator: ','
  position: first
  line-covers: code
  except: [typecheck]
