description: Checks TOML against its syntax and its schemas
install: pip install tombi
languages: [toml]
lint-config-files: [.tombi.toml, tombi.toml, .config/tombi.toml, 'pyproject.toml#tool.tombi']
lint-extra-config-files: ['~/.config/tombi/config.toml']
# Offline, it uses the schemas that it comes with or has cached.
lint-command: ${PROGRAM} lint --offline --diagnostics-format github ${ARGS} --stdin-filename ${INPUT} -
lint-stdin: true
lint-batch-command: ${PROGRAM} lint --offline --diagnostics-format github ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: names
lint-own-files: '^'
# These do not apply to standard input.
variants:
  - if-config: '\b(include|exclude)\s*='
    then:
      lint-command: ${PROGRAM} lint --offline --diagnostics-format github ${ARGS} ${INPUT}
      lint-stdin: false
lint-failure-pattern: '(?m)^ *Error: .*'
lint-stream: both
lint-jq-input: lines
lint-line-ends: lf
lint-columns: chars
# Its comments name a rule without the category. A range of several lines comes with no last column.
lint-jq: |
  def plain: gsub("%0A"; "\n") | gsub("%0D"; "") | gsub("%2C"; ",") | gsub("%3A"; ":") | gsub("%25"; "%");
  capture("^::(?<severity>error|warning) file=(?<file>[^,]+),line=\\d+,endLine=(?<last>\\d+)(,col=\\d+,endColumn=(?<stop>\\d+))?,title=tombi \\((?<rule>.+?)\\)::.*?:(?<line>\\d+):(?<column>\\d+): (?<message>.*)")
  | {
      file: (.file | plain), message: (.message | plain), severity, rule: (.rule | sub("^(?!syntax/).*/"; "")),
      range: span(.line; .column; .last; .stop // 100000)
    }
hooks: [{id: [tombi-lint]}]
subcommands: [lint, check]
drop-args: [--offline, --diagnostics-format=, --diagnostics-file=]
fails-on: error
strict-if: --error-on-warnings
suppress:
  next-line: '# tombi: lint.rules.${RULE}.disabled = true'
  join: false
  except: ['syntax/*', '*-out-of-order']
  # A comment does not reach into an inline table or an array.
  unless: {next-line: '=.*[{\[]'}
