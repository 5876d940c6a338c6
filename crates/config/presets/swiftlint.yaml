description: Checks Swift's style and conventions
install: brew install swiftlint
languages: [swift]
lint-config-files: [.swiftlint.yml]
lint-nested-config: always
version-args: [version]
# Its config can name files to write, and other configs to download.
loads-project-code: true
lint-command: ${PROGRAM} lint --quiet --no-cache --force-exclude --reporter json ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} lint --quiet --no-cache --force-exclude --reporter json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-stream: stdout
lint-columns: utf16
lint-line-ends: cr
lint-jq: |
  .[] | {file, message: .reason, rule: .rule_id, severity: (.severity | ascii_downcase), range: span(.line // 1; .character)}
lint-rule-pattern: '\((\w+)\)$'
lint-rule-url: https://realm.github.io/SwiftLint/${RULE}.html
judges-style: true
hooks: [{id: [swiftlint]}]
subcommands: [lint, .]
drop-args: [--reporter=, --write-baseline=, --benchmark, --check-for-updates, --progress]
fails-on: error
strict-if: '--strict|(?m)^strict:\s*true'
suppress:
  line: // swiftlint:disable:this ${RULE}
  next-line: // swiftlint:disable:next ${RULE}
  start: // swiftlint:disable ${RULE}
  end: // swiftlint:enable ${RULE}
  separator: ' '
