description: Finds mistakes and style faults in Robot Framework files
install: pip install robotframework-robocop
languages: [robot]
rank: 1
lint-config-files: [robocop.toml, 'robot.toml#tool.robocop', 'pyproject.toml#tool.robocop']
lint-nested-config: always
# It imports custom rules, and the libraries that a suite names.
loads-project-code: true
env: [PYTHONUTF8=1, 'PYTHONPYCACHEPREFIX=${CACHE}/pycache']
# Its config can ask for fixes and report files.
lint-command: >-
  ${PROGRAM} check --no-cache --no-fix --no-diff --no-silent --no-persistent --reports None ${ARGS}
  --configure print_issues.output_format=simple
  --issue-format "{source}:{line}:{col}:{end_line}:{end_col} {severity} {rule_id} {name} {desc}" ${INPUT}
lint-batch-command: >-
  ${PROGRAM} check --no-cache --no-fix --no-diff --no-silent --no-persistent --reports None ${ARGS}
  --configure print_issues.output_format=simple
  --issue-format "{source}:{line}:{col}:{end_line}:{end_col} {severity} {rule_id} {name} {desc}" ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
min-version: '8.0'
lint-imports: '(?m)^(?:Resource|Library|Variables)(?: {2,}|\t)\s*(\S+)'
lint-failure-pattern: '(?m)^Failed to decode .*'
lint-jq-input: lines
lint-line-ends: unicode
lint-columns: chars
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+):(?<last>\\d+):(?<stop>\\d+) (?<level>[IWE]) (?<rule>\\S+) (?<name>\\S+) (?<message>.*)")
  | {
      file, rule, message, severity: {E: "error", W: "warning", I: "information"}[.level],
      url: "https://robocop.dev/stable/rules_list/#\(.rule | ascii_downcase)-\(.name)",
      range: (if [.line, .column] == [.last, .stop] then span(.line; .column) else span(.line; .column; .last; .stop) end)
    }
lint-rule-pattern: '\b([A-Z]{3,5}\d{2})\b'
fix-command: >-
  ${PROGRAM} check --no-cache --fix --no-unsafe-fixes --no-diff --no-project --no-persistent --reports None
  --exit-zero ${ARGS} ${INPUTS}
list-command: >-
  ${PROGRAM} check --no-cache --no-fix --no-diff --no-silent --no-persistent --reports None --exit-zero ${ARGS}
  --configure print_issues.output_format=simple --issue-format "{source}:{line}:" ${INPUTS}
judges-style: true
hooks: [{id: [robocop], entry-args: [--force-exclude]}]
subcommands: [check]
import-args: [-s=, -i=, -t=, -e=, -c=, -v=, -V=, -P=, --configure=]
drop-args: [-r=, --reports=, --gitlab, --persistent, --compare, --silent]
suppress:
  line: '# robocop: off=${RULE}'
  gap: '  '
  separator: ','
  reads: 'robocop: ?off\s?=\s?([\w-]+(?:,\s?[\w-]+)*)'
