description: Runs many Go linters at once, in version 1 or 2
install: go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@latest
languages: [go]
requires: [go]
lint-config-files: [.golangci.yml, .golangci.yaml, .golangci.toml, .golangci.json]
lint-extra-config-files: [go.mod, go.work, '~/.golangci.yml', '~/.golangci.yaml', '~/.golangci.toml', '~/.golangci.json']
# `./...` ends at a nested module. It finds a config above the module by itself.
root-markers: [go.mod]
loads-project-code: true
env: [GOPROXY=off]
lint-command: >-
  ${PROGRAM} run --color never --fix=false --allow-parallel-runners
  --max-issues-per-linter 0 --max-same-issues 0 ${ARGS} ./...
# The versions share no flag for the output. With no config to tell them apart, both are tried.
lint-optional-args: [--out-format=json, --output.json.path=stdout]
lint-workspace: true
lint-timeout: 5m
lint-stream: stdout
lint-columns: bytes
lint-line-ends: lf
lint-jq: |
  objects | if .Report.Error then error(.Report.Error) else .Issues[]? end
  | .FromLinter as $rule
  | {file: .Pos.Filename, line: .Pos.Line, column: .Pos.Column, message: .Text} as $issue
  | (.Severity // "" | ascii_downcase) as $level
  # The compiler's output for a whole package can come as one message.
  | ((select($rule == "typecheck") | .Text | select(test("^(-?: )?# ")) | splits("\\n(?!\\t)")
      | capture("^(?<file>.+?\\.go):(?<line>\\d+):(?:(?<column>\\d+):)? (?<message>(?s:.*))")) // $issue)
  | {
      file, message, rule: $rule, range: (if $rule == "lll" then span(.line) else span(.line; .column) end),
      severity: (if $rule == "typecheck" then "error" elif $level == "" then "warning" else $level end),
      # While there is a compile error, it reports nothing else.
      fatal: ($rule == "typecheck"),
      # errcheck points at the call's parenthesis.
      token: ((select($rule == "errcheck") | .message | capture("`(?<name>[^`]+)`").name) // null)
    }
# A config may use any word for a severity.
lint-category-map: {blocker: error, critical: error, high: error, low: information, minor: information}
lint-severity: warning
lint-rule-pattern: ' \(([a-z][\w-]*)\)$'
fix-command: ${PROGRAM} run --fix --allow-parallel-runners ${ARGS} ./...
# Its cache holds the paths of the files that it saw.
fix-env: ['GOLANGCI_LINT_CACHE=${ROOT}/.lintmux-cache']
fix-exit-codes: [1]
fix-faults: [typecheck]
combine-variants: true
variants:
  - if-config: '(?s)^\.golangci(?!.*\bversion\W+2\b)'
    then: {lint-optional-args: [--out-format=json]}
  # Version 2 would name files from the config's folder.
  - if-config: '(?s)^\.golangci.*\bversion\W+2\b'
    then: {lint-optional-args: [--output.json.path=stdout, --path-mode=abs]}
  # Each report that its config asks for has a flag of its own.
  - if-config: '(?s)^\.golangci(?=.*\bversion\W+2\b).*\bformats\b'
    then:
      lint-optional-args: [
        --output.json.path=stdout, --path-mode=abs, --output.text.path=, --output.tab.path=, --output.html.path=,
        --output.checkstyle.path=, --output.code-climate.path=, --output.junit-xml.path=,
        --output.teamcity.path=, --output.sarif.path=,
      ]
  # Go would bring go.mod up to date.
  - if-config: 'modules-download-mode\W+mod\b'
    then:
      lint-command: >-
        ${PROGRAM} run --color never --fix=false --allow-parallel-runners
        --max-issues-per-linter 0 --max-same-issues 0 --modules-download-mode=readonly ${ARGS} ./...
hooks:
  - {id: [golangci-lint, golangci-lint-full], pass-filenames: false}
  - {id: [golangci/golangci-lint-action]}
subcommands: [run]
import-args: [-c=, -E=, -D=]
drop-args: [-j=, --new, --new-from-rev=, --new-from-merge-base=]
suppress:
  line: //nolint:${RULE}
  next-line: //nolint:${RULE}
  separator: ','
  position: first
  line-covers: code
  next-line-covers: statement
  except: [typecheck]
  reads: '^// ?nolint:\s*(?:([\w-]+(?:\s*,\s*[\w-]+)*)\s*(?:,|$|//))?'
