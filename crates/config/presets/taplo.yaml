description: Checks the syntax and keys of TOML
install: pip install taplo
languages: [toml]
rank: 1
lint-config-files: [.taplo.toml, taplo.toml]
# Schemas would be downloaded.
lint-command: ${PROGRAM} lint --colors never --no-schema ${ARGS} -
lint-stdin: true
lint-cache: true
lint-stream: stderr
lint-jq-input: text
lint-line-ends: lf
lint-columns: chars
lint-jq: |
  "\n" + . | split("\nerror: ")[1:][]
  | ((capture("\\n +│[^\\n^]*\\^+ (?<text>.+)").text) // null) as $detail
  | capture("^(?<title>.*)\\n +┌─ -:(?<line>\\d+):(?<column>\\d+)")
  | {message: ([.title, $detail // empty] | join(": ")), range: span(.line; .column)}
