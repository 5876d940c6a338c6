description: Checks the style and syntax of Protocol Buffers
install: npm install --save-dev @bufbuild/buf
languages: [proto]
lint-config-files: [buf.yaml]
lint-extra-config-files: [buf.work.yaml, buf.lock]
loads-project-code: true
lint-command: ${PROGRAM} lint --error-format json ${ARGS} ${INPUT}
lint-walk: whole
# It refuses a folder inside a module, so it always walks the whole.
lint-walk-command: ${PROGRAM} lint --error-format json ${ARGS}
lint-imports: '(?m)^\s*import\s+(?:public\s+|weak\s+)?"([^"]+)"'
# It exits with 1 both when it fails and when its config excludes the file.
lint-exit-codes: [1]
lint-stream: both
lint-jq-input: text
lint-line-ends: lf
lint-columns: display
lint-tab-width: 4
lint-jq: |
  if test("(?m)^Failure: (?!no .proto files were targeted)") then error(.) end
  | split("\n")[] | select(startswith("{")) | fromjson
  | {file: .path, message, range: span(.start_line; .start_column; .end_line; .end_column)}
  + if .type == "COMPILE" then {severity: "error", fatal: true, columns: "bytes", tab_width: 1}
    else {severity: "warning", rule: .type} end
lint-rule-url: https://buf.build/docs/lint/rules/#${RULE_LOWER}
hooks:
  - {id: [buf-lint], pass-filenames: false}
  - {id: [bufbuild/buf-lint-action]}
subcommands: [lint]
suppress:
  next-line: // buf:lint:ignore ${RULE}
  next-line-covers: attached
  join: false
