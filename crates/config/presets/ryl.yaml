description: Fast YAML linter with yamllint's rules
install: pip install ryl
languages: [yaml]
lint-config-files: [.ryl.toml, ryl.toml, .config/.ryl.toml, .config/ryl.toml, 'pyproject.toml#tool.ryl']
lint-extra-config-files: [.yamllint, .yamllint.yaml, .yamllint.yml, .gitignore, '~/.config/ryl/ryl.toml']
lint-nested-config: always
lint-command: ${PROGRAM} check --no-cache --format parsable ${ARGS} --stdin-filename ${INPUT} -
lint-stdin: true
lint-batch-command: ${PROGRAM} check --no-cache --format parsable ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-failure-pattern: '(?m)^(error:|failed to) .*'
lint-stream: both
lint-jq-input: lines
lint-line-ends: cr
lint-columns: chars
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+): \\[(?<severity>\\w+)\\] (?<message>.*?)( \\((?<rule>[a-z-]+)\\))?$") | {
    file, severity, message, rule, range: span(.line; .column),
    url: (if (.rule // "syntax") == "syntax" then null else "https://ryl-docs.pages.dev/rules/\(.rule)/" end)
  }
lint-rule-pattern: '\(([a-z-]+)\)$'
fix-command: ${PROGRAM} check --no-cache --format parsable --fix ${ARGS} ${INPUTS}
fix-exit-codes: [1]
fix-faults: [syntax]
judges-style: true
hooks: [{id: [ryl]}]
subcommands: [check, .]
import-args: [-c=, -d=, -s, --config-data=]
drop-args: [-f=, -o=]
other-job-args: [format, server, --list-files]
fails-on: error
strict-if: '(^|\s)(-s|--strict)\b|strict\s*=\s*true'
suppress:
  line: '# ryl disable-line rule:${RULE}'
  next-line: '# ryl disable-line rule:${RULE}'
  file: '# ryl disable rule:${RULE}'
  start: '# ryl disable rule:${RULE}'
  end: '# ryl enable rule:${RULE}'
  separator: ' rule:'
  position: alone
  line-covers: code
  except: [syntax]
  reads: '^# (?:ryl|yamllint) (?:disable-line|disable|enable)((?: rule:\S+)+)\s*$'
