description: Checks the style and syntax of Protocol Buffers
install: npm install --save-dev @bufbuild/buf
languages: [proto]
lint-config-files: [buf.yaml]
loads-project-code: true
lint-command: ${PROGRAM} lint --error-format json ${ARGS} ${INPUT}
lint-line-ends: lf
lint-columns: display
lint-tab-width: 4
lint-jq: |
  {file: .path, message, range: span(.start_line; .start_column; .end_line; .end_column)}
  + if .type == "COMPILE" then {severity: "error", columns: "bytes", tab_width: 1}
    else {severity: "warning", rule: .type} end
lint-rule-url: https://buf.build/docs/lint/rules/#${RULE_LOWER}
suppress:
  next-line: // buf:lint:ignore ${RULE}
  next-line-covers: attached
  join: false
