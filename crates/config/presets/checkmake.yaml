description: Checks Makefiles for missing phony targets and long recipes
install: go install github.com/checkmake/checkmake/cmd/checkmake@latest
languages: [make]
lint-config-files: [checkmake.ini]
lint-extra-config-files: ['~/checkmake.ini']
lint-command: ${PROGRAM} --output json ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --output json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-cache: true
min-version: '0.3'
lint-line-ends: lf
lint-jq: |
  .[] | {file: .file_name, message: .violation, rule, severity: "warning", range: span([.line_number, 1] | max)}
judges-style: true
hooks: [{id: [checkmake, checkmake-system]}]
drop-args: [-o=]
