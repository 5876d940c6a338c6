description: Checks Salt states
install: pip install salt-lint
languages: [salt]
rank: 1
lint-config-files: [.salt-lint]
# Its config can name folders of rules, where Python would leave __pycache__.
loads-project-code: true
variants:
  - if-config: 'rulesdir|^-r'
    then:
      env: ['PYTHONPYCACHEPREFIX=${CACHE}/pycache']
      lint-cache: false
env: [PYTHONUTF8=1]
# Its config ignores by path, which standard input lacks.
lint-command: ${PROGRAM} --json ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-relative-paths: true
lint-cache: true
lint-failure-pattern: "(?m)^WARNING: Couldn't open "
lint-line-ends: lf
lint-jq: |
  .[] | {
    file: .filename, message, rule: .id, range: span(.linenumber),
    severity: ({VERY_HIGH: "error", HIGH: "error", MEDIUM: "warning", LOW: "warning"}[.severity] // "info"),
    url: (if .id | test("^2\\d\\d$") then "https://salt-lint.readthedocs.io/en/latest/rules/formatting/#\(.id)" else null end)
  }
judges-style: true
hooks: [{id: [salt-lint, roaldnefs/salt-lint-action]}]
import-args: [-c=, -x=, -t=, -r=, -R]
drop-args: [--severity, --nocolor, --nocolour]
suppress:
  line: '# noqa: ${RULE}'
  separator: ' '
  gap: '  '
  reads: '# noqa:?\s+'
