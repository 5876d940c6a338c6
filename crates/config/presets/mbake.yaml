description: Finds duplicate targets and missing .PHONY in Makefiles
install: pip install mbake
languages: [make]
lint-config-files: [.bake.toml]
lint-extra-config-files: ['~/.bake.toml', '~/.config/bake.toml']
# It wraps its lines to the terminal's width.
env: [COLUMNS=10000, PYTHONUTF8=1]
lint-command: ${PROGRAM} format --check ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} format --check ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-cache: true
# --version asks PyPI for the newest release.
version-args: [--help]
variants:
  # It passes over a config that it cannot parse, unless that is named.
  - if-config: '^\.bake\.toml\n'
    then: {lint-optional-args: [--config=.bake.toml]}
lint-stream: both
lint-jq-input: lines
# It exits with 1 when it would only reformat the file, and at a broken config.
lint-exit-codes: [1]
lint-failure-pattern: '(?m)^(Error|Fatal error)\b.*'
lint-line-ends: unicode
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+): (?<level>Error|Warning): (?<message>.*)")
  | {file, message, severity: (.level | ascii_downcase), range: span(.line)}
lint-token-pattern: '''([^'']+)'''
judges-style: true
hooks: [{id: [mbake-format]}]
subcommands: [format]
drop-args: [--backup, --validate, --stdin]
