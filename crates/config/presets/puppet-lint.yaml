description: Checks Puppet manifests against the style guide
install: gem install puppet-lint
languages: [puppet]
rank: 1
lint-config-files: [.puppet-lint.rc]
lint-extra-config-files: ['~/.puppet-lint.rc', /etc/puppet-lint.rc]
loads-project-code: true
lint-command: ${PROGRAM} --json ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --json ${ARGS} ${INPUTS}
lint-batch-size: 1000
# Its --ignore-paths are matched against the names as given.
lint-relative-paths: true
variants:
  # No flag undoes a --fix in its options files, or in one that they load.
  - if-config: '(?m)^\s*(-[a-z]*[fc]|--fi|--con?)'
    then: {lint-copy: true, lint-batch-command: null}
  # Such a pattern is meant for `puppet-lint .`, which puts ./ before each name.
  - if-config: '--ignore-paths(.*,|[= ])\./'
    then: {lint-walk: whole}
lint-columns: chars
lint-line-ends: cr
lint-jq: |
  .[][] | select(.kind != "ignored")
  | {file: .fullpath, message, severity: (.kind | sub("fixed"; "warning")), rule: .check, range: span(.line; .column)}
lint-rule-pattern: '\(check: (\w+)\)'
fix-command: ${PROGRAM} --fix ${ARGS} ${INPUTS}
fix-exit-codes: [1]
fix-faults: [syntax]
judges-style: true
hooks: [{id: [puppet-lint]}]
import-args: [-c=]
fails-on: error
strict-if: '--fail-on-warnings'
suppress:
  line: '# lint:ignore:${RULE}'
  start: '# lint:ignore:${RULE}'
  end: '# lint:endignore'
  separator: ' lint:ignore:'
  position: first
  line-covers: code
  except: [syntax]
  reads: '^#\s*lint:ignore:'
