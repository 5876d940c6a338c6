description: Checks the syntax and keys of TOML
install: pip install taplo
languages: [toml]
rank: 1
lint-config-files: [.taplo.toml, taplo.toml]
# Schemas would be downloaded.
lint-command: ${PROGRAM} lint --colors never --no-schema ${ARGS} -
lint-stdin: true
lint-batch-command: ${PROGRAM} lint --colors never --no-schema ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-glob-escape: brackets
# These do not apply to standard input.
variants:
  - if-config: '\b(include|exclude)\b'
    then:
      lint-command: ${PROGRAM} lint --colors never --no-schema ${ARGS} ${INPUT}
      lint-stdin: false
lint-failure-pattern: '(?m)^ *(WARN|ERROR) .*(invalid configuration file|utf-8|os error)'
lint-cache: true
lint-stream: stderr
lint-jq-input: text
lint-line-ends: lf
lint-columns: chars
lint-jq: |
  "\n" + . | split("\nerror: ")[1:][]
  | ((capture("\\n +│[^\\n^]*\\^+ (?<text>.+)").text) // null) as $detail
  | capture("^(?<title>.*)\\n +┌─ (?<file>.+):(?<line>\\d+):(?<column>\\d+)")
  | {file, message: ([.title, $detail // empty] | join(": ")), range: span(.line; .column)}
hooks: [{id: [taplo-lint]}]
subcommands: [lint, check]
drop-args: ['*']
