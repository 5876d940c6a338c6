description: Checks Puppet manifests against the style guide
install: gem install puppet-lint
languages: [puppet]
rank: 1
lint-config-files: [.puppet-lint.rc]
lint-extra-config-files: ['~/.puppet-lint.rc']
loads-project-code: true
lint-command: ${PROGRAM} --json ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --json ${ARGS} ${INPUTS}
variants:
  - if-config: '(?m)^\s*(--fix|-f)\b'
    then: {lint-copy: true, lint-batch-command: null}
lint-columns: chars
lint-jq: |
  .[][] | select(.kind == "error" or .kind == "warning")
  | {file: .fullpath, message, severity: .kind, rule: .check, range: span(.line; .column)}
lint-rule-pattern: '\(check: (\w+)\)'
suppress:
  line: '# lint:ignore:${RULE}'
  start: '# lint:ignore:${RULE}'
  end: '# lint:endignore'
  separator: ' lint:ignore:'
  position: first
  line-covers: code
  except: [syntax]
