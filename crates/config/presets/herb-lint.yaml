description: Linter for HTML with embedded Ruby
install: npm install --save-dev @herb-tools/linter
languages: [eruby]
lint-config-files: [.herb.yml]
lint-extra-config-files: ['.herb/rules/*']
# It loads the rules in .herb/rules.
loads-project-code: true
blocking-output: true
lint-command: ${PROGRAM} --json --no-github ${ARGS} ${INPUT}
# It has no batch, since one excluded file ends the run.
lint-walk: whole
lint-walk-command: ${PROGRAM} --json --no-github ${ARGS} ${INPUTS}
lint-own-files: '^'
lint-relative-paths: true
lint-jq-input: text
lint-columns: chars
lint-line-ends: cr
lint-jq: |
  select(test("^.*File .* is excluded by configuration") | not)
  | (capture("(?m)^(?<report>\\{(?s:.*))").report // error(.)) | fromjson | .offenses[] | {
    file: .filename, message, severity, rule: .code,
    range: (.location | span(.start.line; .start.column + 1; .end.line; .end.column + 1))
  }
lint-rule-url: https://herb-tools.dev/linter/rules/${RULE}
fix-command: ${PROGRAM} --fix --no-github ${ARGS} ${INPUT}
fix-exit-codes: [1]
fix-faults: [parser-no-errors]
hooks: [{id: [herb-lint]}]
import-args: [-c=, --only=, --fail-level=]
drop-args: [--simple, --github, --theme=, -j=]
other-job-args: [--upgrade, --disable-failing]
fails-on: error
strict-if: '--fail-level[= ](warning|info|hint)'
