description: Finds unused names and style faults in Cython
install: pip install cython-lint
languages: [pyrex]
rank: 1
lint-config-files: [.cython-lint.toml, 'pyproject.toml#tool.cython-lint']
env: [PYTHONUTF8=1]
lint-command: ${PROGRAM} ${INPUT} ${ARGS}
lint-batch-command: ${PROGRAM} ${INPUTS} ${ARGS}
lint-batch-size: 1000
lint-walk: copy
lint-imports: '(?m)^\s*include\s+["'']([^"'']+)'
lint-failure-pattern: '(?m)^Traceback (?s:.*)'
lint-jq-input: lines
lint-line-ends: cr
lint-columns: chars
# Some of its checks count columns from 0.
lint-jq: |
  (capture("^Skipping file (?<file>.+), as it cannot be parsed\\. Error: (.*>, (?<line>\\d+), (?<column>\\d+)\\), .(?<why>.*).\\)|(?<other>.*))")
    | {file, message: (.why // .other), severity: "error", range: span(.line // 1; (.column // 0 | tonumber) + 1)})
  // (capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+): ((?<rule>[EW]\\d{3}) )?(?<message>.*)")
    | (if .message | test("^(comma after|dict key|Found relative|f-string|\\w+ with tuple)") then 1 else 0 end) as $short
    | {file, rule, message, severity: "warning", range: span(.line; (.column | tonumber) + $short)})
lint-rule-pattern: ': ([EW]\d{3}) '
judges-style: true
hooks: [{id: [cython-lint]}]
import-args: [--ignore=*, --files=]
