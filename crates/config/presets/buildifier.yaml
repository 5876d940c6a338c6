description: Checks Bazel's BUILD and Starlark files
install: npm install --save-dev @bazel/buildifier
languages: [starlark]
rank: 1
lint-config-files: [.buildifier.json]
# Its config can set any mode, and the default one rewrites files.
lint-command: ${PROGRAM} -mode=check -d=false -lint=warn -format=json ${ARGS} -path ${INPUT}
lint-stdin: true
lint-batch-command: ${PROGRAM} -mode=check -d=false -lint=warn -format=json ${ARGS} ${INPUTS}
lint-batch-size: 1000
# Some rules read the macros that a file loads.
lint-imports: '\bload\(\s*"(?://|:)([^":]+\.bzl)"'
lint-stream: both
lint-jq-input: lines
lint-line-ends: lf
lint-columns: chars
# A syntax error is told only as text.
lint-jq: |
  if startswith("{\"") then
    fromjson | .files[] | .filename as $file | .warnings[] | {
      file: $file, message, url, rule: .category, severity: "warning",
      range: span(.start.line; .start.column; .end.line; .end.column)
    }
  else
    capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+): (?<message>.*)") | {file, message, range: span(.line; .column)}
  end
lint-rule-url: https://github.com/bazelbuild/buildtools/blob/main/WARNINGS.md#${RULE}
fix-command: ${PROGRAM} -mode=fix -d=false -lint=fix -format= ${ARGS} ${INPUTS}
fix-exit-codes: [1]
judges-style: true
hooks: [{id: [buildifier-lint]}]
import-args: [-warnings=, -type=, -config=, -tables=, -add_tables=]
drop-args: [-mode=, --mode=, -lint=, --lint=, -format=]
suppress:
  next-line: '# buildifier: disable=${RULE}'
  next-line-covers: statement
  join: false
