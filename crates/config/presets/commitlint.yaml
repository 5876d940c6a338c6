description: Checks commit messages against a convention
install: npm install --save-dev @commitlint/cli
languages: [gitcommit]
lint-config-files: [.commitlintrc, '.commitlintrc.*', 'commitlint.config.*', 'package.json#commitlint']
loads-project-code: true
# A TypeScript config would be cached in node_modules.
env: [JITI_FS_CACHE=false]
blocking-output: true
# On standard input it would take Git's comments for part of the message.
lint-command: ${PROGRAM} --color=false ${ARGS} --edit ${INPUT}
lint-jq-input: lines
lint-line-ends: lf
# It gives no places.
lint-jq: |
  capture("^(?<sign>✖|⚠) +(?<message>.*) \\[(?<rule>[^\\]]+)\\]\\s*$")
  | {message, rule, severity: (if .sign == "✖" then "error" else "warning" end), range: span(1)}
lint-rule-pattern: '\[([a-z-]+)\]$'
lint-rule-url: https://commitlint.js.org/reference/rules.html#${RULE}
hooks: [{id: [commitlint]}]
drop-args: ['*']
fails-on: error
