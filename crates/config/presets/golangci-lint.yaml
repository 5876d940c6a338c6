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
lint-line-ends: lf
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
fix-command: ${PROGRAM} run --fix --allow-parallel-runners ${ARGS} ./...
# Its cache holds the paths of the files that it saw.
fix-env: ['GOLANGCI_LINT_CACHE=${ROOT}/.lintmux-cache']
fix-exit-codes: [1]
fix-faults: [typecheck]
variants:
  # The config sends reports to files. Version 2 has a flag for each format, and version 1 one for all.
  - if-config: '(?s)^(?=.*\bversion\W+2).*\bformats\b'
    then:
      lint-command: >-
        ${PROGRAM} run --color never --fix=false --allow-parallel-runners
        --max-issues-per-linter 0 --max-same-issues 0 --output.text.path=stdout
        --output.json.path= --output.tab.path= --output.html.path= --output.checkstyle.path=
        --output.code-climate.path= --output.junit-xml.path= --output.teamcity.path= --output.sarif.path=
        ${ARGS} ./...
  - if-config: '(?s)^(?!.*\bversion\W+2).*\boutput\b.*\bformats?\b'
    then:
      lint-command: >-
        ${PROGRAM} run --color never --fix=false --allow-parallel-runners
        --max-issues-per-linter 0 --max-same-issues 0 --out-format=line-number ${ARGS} ./...
  # Go would bring go.mod up to date.
  - if-config: 'modules-download-mode\W+mod\b'
    then:
      lint-command: >-
        ${PROGRAM} run --color never --fix=false --allow-parallel-runners
        --max-issues-per-linter 0 --max-same-issues 0 --modules-download-mode=readonly ${ARGS} ./...
suppress:
  line: //nolint:${RULE}
  separator: ','
  position: first
  line-covers: code
  except: [typecheck]
