description: Finds mistakes and outdated features in Fortran
install: pip install fortitude-lint
languages: [fortran]
rank: 1
lint-config-files: [fortitude.toml, .fortitude.toml, 'fpm.toml#extra.fortitude', 'pyproject.toml#tool.fortitude']
lint-nested-config: walk
unset-env: [FORTITUDE_OUTPUT_FILE]
lint-command: ${PROGRAM} check --no-fix --no-fix-only --output-format json ${ARGS} --stdin-filename ${INPUT} -
lint-stdin: true
lint-batch-command: ${PROGRAM} check --no-fix --no-fix-only --output-format json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-columns: chars
lint-line-ends: cr
lint-jq: |
  def place: span(.location.row; .location.column; .end_location.row; .end_location.column);
  .[] | {
    file: .filename, message, rule: .code, range: place, fatal: (.code == "E000"),
    url: (.url | strings |= sub("io//"; "io/")),
    severity: (.severity // "error"),
    fixes: [.fix // empty | {title: .message, safe: (.applicability == "safe"), edits: [.edits[] | {range: place, text: .content}]}]
  }
lint-rule-pattern: ':\d+:\d+: ([A-Z]+\d{3})\b'
fix-command: ${PROGRAM} check --fix --force-exclude ${ARGS} ${INPUTS}
fix-exit-codes: [1]
fix-reports: complete
fix-faults: [E001]
list-command: ${PROGRAM} check --show-files ${ARGS} ${INPUTS}
variants:
  # Its --fix then also applies fixes that it reports as unsafe.
  - if-config: 'unsafe-fixes["'']?\s*=\s*true|^--unsafe-fixes'
    then: {fix-reports: null}
judges-style: true
hooks: [{id: [fortitude]}]
subcommands: [check]
suppress:
  next-line: '! allow(${RULE})'
  separator: ', '
  next-line-covers: statement
  reads: '!\s*allow\(\s*'
  # These are about its own comments.
  except: ['FORT*']
