description: Finds bugs and checks style in Rego
install: brew install regal
languages: [rego]
version-args: [version]
rank: 1
lint-config-files: [.regal/config.yaml, .regal.yaml]
lint-extra-config-files: ['~/.config/regal/config.yaml', .manifest]
# The project's rules in .regal/rules can make requests.
loads-project-code: true
env: [REGAL_DISABLE_VERSION_CHECK=1]
lint-command: ${PROGRAM} lint --format json ${ARGS} ${INPUT}
# Its rules across files need a walk.
lint-walk: whole
lint-walk-command: ${PROGRAM} lint --format json ${ARGS} ${INPUTS}
lint-relative-paths: true
lint-line-ends: lf
lint-columns: chars
lint-jq: |
  (.errors[]? | (
    capture("occurred:\\s(?<file>.+?):(?<line>\\d+): (?<rule>rego_parse_error): (?<message>.*)")
    | select(.file | contains(".regal") | not) | {file, rule, message, fatal: true, range: span(.line)}
  ) // error(.)),
  (.violations[]? | {
    file: .location.file, message: .description, rule: .title, severity: .level, url: .related_resources[0].ref,
    range: (.location | if .end then span(.row; .col; .end.row; .end.col) else span(.row) end)
  })
# The fix of that rule moves the file.
fix-command: ${PROGRAM} fix --force ${ARGS} --disable directory-package-mismatch ${INPUT}
judges-style: true
hooks: [{id: [regal-lint, regal-lint-use-path, regal-download]}]
subcommands: [lint]
import-args: [-c=, -d=, -e=, -r=, -D, -E]
drop-args: [-f=, -o=, -l=, --fail-level=, --timeout=, --metrics, --profile, --pprof=, --instrument, --enable-print]
fails-on: error
strict-if: '(^|\s)(-l|--fail-level)[ =]warning'
# `opa fmt` may want a blank line above a comment that stands alone.
suppress:
  line: '# regal ignore:${RULE}'
  next-line: '# regal ignore:${RULE}'
  separator: ','
  except: [rego_parse_error, opa-fmt]
