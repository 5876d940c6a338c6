description: Finds mistakes and outdated features in Fortran
install: pip install fortitude-lint
languages: [fortran]
rank: 1
lint-config-files: [fortitude.toml, .fortitude.toml, 'fpm.toml#extra.fortitude']
lint-command: ${PROGRAM} check --no-fix --output-format json ${ARGS} --stdin-filename ${INPUT} -
lint-stdin: true
lint-batch-command: ${PROGRAM} check --no-fix --output-format json ${ARGS} ${INPUTS}
lint-columns: chars
lint-jq: |
  def place: span(.location.row; .location.column; .end_location.row; .end_location.column);
  .[] | {
    file: .filename, message, rule: .code, range: place, url: (.url | strings |= sub("io//"; "io/")),
    severity: (if .code // "E" | startswith("E") then "error" else "warning" end),
    fixes: [.fix // empty | {title: .message, safe: (.applicability == "safe"), edits: [.edits[] | {range: place, text: .content}]}]
  }
lint-rule-pattern: ':\d+:\d+: ([A-Z]+\d{3})\b'
suppress:
  next-line: '! allow(${RULE})'
  separator: ', '
  next-line-covers: statement
