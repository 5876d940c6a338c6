description: Checks the style of CMake files
install: pip install cmakelint
languages: [cmake]
lint-config-files: [.cmakelintrc]
lint-extra-config-files: ['~/.config/cmakelintrc', '~/.cmakelintrc']
env: [PYTHONUTF8=1]
lint-command: ${PROGRAM} ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-cache: true
lint-failure-pattern: '(?m)^(Ignoring file|FATAL ERROR|Traceback)\b.*'
lint-jq-input: lines
lint-line-ends: cr
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+): (?<message>.*) \\[(?<rule>[a-z/]+)\\]\\r?$")
  | {file, message, rule, severity: (if .rule == "syntax" then "error" else "warning" end), range: span(.line)}
lint-rule-pattern: '\[([a-z/]+)\]$'
judges-style: true
hooks: [{id: [cmakelint]}]
import-args: [--filter=, --spaces=, --linelength=]
suppress:
  file: '# lint_cmake: -${RULE}'
  join: false
