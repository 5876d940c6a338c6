description: Linter for Ember's Handlebars templates
install: npm install --save-dev ember-template-lint
languages: [handlebars]
lint-config-files: [.template-lintrc.js, .template-lintrc.cjs, .template-lintrc.mjs]
lint-extra-config-files: [.lint-todo, .editorconfig]
loads-project-code: true
env: [DISABLE_GITHUB_ACTIONS_ANNOTATIONS=true]
# Without --no-clean-todo it rewrites .lint-todo.
lint-command: ${PROGRAM} --format json --no-clean-todo ${ARGS} --filename ${INPUT}
lint-batch-command: ${PROGRAM} --format json --no-clean-todo ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: names
lint-relative-paths: true
lint-stdin: true
lint-prewarm: true
lint-line-ends: cr
# It counts columns from 0. A syntax error has its line only in the message.
lint-jq: |
  .[][] | select(.severity > 0)
  | if .line or .fatal then . else error(.message) end | {
    file: .filePath, message, rule, severity: (if .severity == 2 then "error" else "warning" end),
    range: (
      if .line then span(.line; .column + 1; .endLine; if .endColumn then .endColumn + 1 else null end)
      else span((.message | capture("line (?<line>\\d+)").line) // 1) end
    )
  }
lint-rule-url: https://github.com/ember-template-lint/ember-template-lint/blob/master/docs/rule/${RULE}.md
fix-command: ${PROGRAM} --fix --no-clean-todo ${ARGS} ${INPUTS}
fix-exit-codes: [1]
hooks: [{id: [ember-template-lint]}]
import-args: [--quiet, --report-unused-disable-directives]
drop-args: [--max-warnings=, --clean-todo]
other-job-args: [--update-todo, --compact-todo]
fails-on: error
strict-if: '--max-warnings[= ]0\b'
suppress:
  file: '{{! template-lint-disable ${RULE} }}'
  start: '{{! template-lint-disable ${RULE} }}'
  end: '{{! template-lint-enable ${RULE} }}'
  separator: ' '
