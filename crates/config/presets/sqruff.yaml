description: Fast SQL linter with sqlfluff's rules
install: pip install sqruff
languages: [sql]
lint-config-files: [.sqruff, .sqruff.ini, sqruff.toml, 'pyproject.toml#tool.sqruff']
lint-extra-config-files: [.sqlfluff, .sqruffignore, .sqlfluffignore, '~/.sqruff']
lint-nested-config: always
# Its Jinja and dbt templaters import the project's Python.
loads-project-code: true
lint-command: ${PROGRAM} lint --format json ${ARGS} --stdin-filename ${INPUT} -
lint-stdin: true
lint-batch-command: ${PROGRAM} lint --format json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: names
min-version: '0.44'
lint-line-ends: cr
lint-columns: chars
lint-jq: |
  to_entries[] | .key as $file | .value[] | {
    file: (if $file == "<string>" then null else $file end), message, rule: .code,
    severity: (if .code then .severity | ascii_downcase else "error" end),
    range: span(.range.start.line; .range.start.character)
  }
lint-rule-pattern: '\b([A-Z]{2}\d{2})\b'
lint-rule-url: https://playground.quary.dev/docs/reference/rules/
fix-command: ${PROGRAM} fix ${ARGS} ${INPUTS}
fix-exit-codes: [1]
ignore-files: [.sqruffignore, .sqlfluffignore]
hooks: [{id: [sqruff-lint, sqruff-fix]}]
subcommands: [lint]
drop-args: [-f=, -n, --annotation-level=]
suppress:
  line: '-- noqa: ${RULE}'
  file: '-- noqa: disable=${RULE}'
  start: '-- noqa: disable=${RULE}'
  end: '-- noqa: enable=${RULE}'
  separator: ','
  position: last
