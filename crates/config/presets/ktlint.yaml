description: Checks Kotlin against its style guides
install: https://pinterest.github.io/ktlint/latest/install/cli/
languages: [kotlin]
rank: 1
lint-extra-config-files: [.editorconfig]
# On standard input its report goes to standard error, among the JVM's warnings.
lint-command: ${PROGRAM} --reporter=json --log-level=error ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --reporter=json --log-level=error ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-cache: true
lint-failure-pattern: '(?m)^Exception in thread'
lint-stream: stdout
lint-columns: utf16
lint-line-ends: cr
lint-jq: |
  .[] | .file as $file | .errors[]
  | {file: $file, message, rule: (.rule | if . == "" then null else . end), range: span(.line; .column)}
lint-rule-pattern: '\(([\w-]+:[\w-]+)\)$'
fix-command: ${PROGRAM} --format --log-level=error ${ARGS} ${INPUTS}
fix-exit-codes: [1]
judges-style: true
rivals: [detekt, detekt.yml, config/detekt/detekt.yml]
hooks: [{id: [ktlint, scacap/action-ktlint]}]
import-args: [-R=]
# It writes a baseline that is missing.
drop-args: [--reporter=, --baseline=, --relative, --limit=, --log-level=, -l=, --color-name=]
other-job-args: [generateEditorConfig, installGitPreCommitHook, installGitPrePushHook]
