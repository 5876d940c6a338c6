description: Checks GitHub Actions workflows
install: go install github.com/rhysd/actionlint/cmd/actionlint@latest
languages: [yaml]
files: ['.github/workflows/**/*.{yml,yaml}']
version-args: [-version]
group: workflows
rank: 1
lint-config-files: [.github/actionlint.yaml, .github/actionlint.yml]
root-markers: [.github/]
lint-command: ${PROGRAM} -no-color -format "{{json .}}" ${ARGS} -stdin-filename ${INPUT} -
lint-stdin: true
lint-batch-command: ${PROGRAM} -no-color -format "{{json .}}" ${ARGS} ${INPUTS}
# Its config's `paths` are matched against the name as given.
lint-relative-paths: true
lint-imports: '\buses:[ \t]*["'']?\./([^\s"'',}]+)'
lint-extra-config-files: ['.github/actions/*/action.yml', '.github/actions/*/action.yaml']
lint-line-ends: unicode
# Its end column is unreliable, but a message quotes the name that it is about.
lint-jq: |
  .[]? | {
    file: .filepath, message, rule: .kind, range: span(.line; .column),
    columns: (if .kind == "expression" then "bytes" else "chars" end),
    token: ((select(.kind != "shellcheck" and .kind != "pyflakes") | .message | capture("\"(?<name>[^\"]+)\"").name) // null)
  }
lint-rule-pattern: '\[([\w-]+)\]$'
lint-rule-url: https://github.com/rhysd/actionlint/blob/main/docs/checks.md
hooks: [{id: [actionlint, actionlint-docker, actionlint-system, raven-actions/actionlint, reviewdog/action-actionlint]}]
import-args: [-ignore=, -shellcheck=, -pyflakes=, -config-file=]
drop-args: [-format=]
