description: Checks .env files
install: cargo install dotenv-linter
languages: [dotenv]
lint-command: ${PROGRAM} check --plain --skip-updates ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} check --plain --skip-updates ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-relative-paths: true
min-version: '4.0'
lint-jq-input: lines
lint-line-ends: lf
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+) (?<rule>[A-Z]\\w+): (?<message>.*)") | {
    file, rule, message, severity: "warning", range: span(.line),
    url: "https://dotenv-linter.github.io/#/checks/\(.rule | gsub("(?<=[a-z])(?<c>[A-Z])"; "_\(.c)") | ascii_downcase)"
  }
fix-command: ${PROGRAM} fix --plain --no-backup ${ARGS} ${INPUTS}
judges-style: true
# The Python program of the same name has no subcommand, and its hook has the plain name.
subcommands: [check]
hooks: [{id: [dotenv-linter/action-dotenv-linter]}]
import-args: [-e=, -i=, -s=]
drop-args: [--recursive, --plain, --skip-updates]
suppress:
  start: '# dotenv-linter:off ${RULE}'
  end: '# dotenv-linter:on ${RULE}'
  file: '# dotenv-linter:off ${RULE}'
