description: JavaScript Standard Style
install: npm install --save-dev standard
languages: [javascript, javascriptreact]
lint-config-files: ['package.json#standard', 'package.json#devDependencies.standard']
loads-project-code: true
lint-command: ${PROGRAM} ${ARGS} --stdin
lint-stdin: true
lint-prewarm: true
lint-stream: stdout
lint-jq-input: lines
lint-line-ends: unicode
lint-jq: |
  capture("^  <text>:(?<line>\\d+):(?<column>\\d+): (?<message>.*?)( \\((null|(?<rule>[^ ()]+))\\))??(?<warning> \\(warning\\))?$")
  | {
    message, rule, range: span(.line; .column),
    severity: (if .warning then "warning" else "error" end),
    url: (.rule | if . and (contains("/") | not) then "https://eslint.org/docs/latest/rules/\(.)" else null end)
  }
lint-rule-pattern: ' \(([@\w/-]+)\)(?: \(warning\))?$'
fix-command: ${PROGRAM} --fix ${ARGS} ${INPUTS}
fix-env: ['XDG_CACHE_HOME=${ROOT}/.lintmux-cache']
fix-exit-codes: [1]
list-command: ${PROGRAM} ${ARGS} ${INPUTS}
list-nested: true
suppress:
  line: '// eslint-disable-line ${RULE}'
  next-line: '// eslint-disable-next-line ${RULE}'
  file: '/* eslint-disable ${RULE} */'
  start: '/* eslint-disable ${RULE} */'
  end: '/* eslint-enable ${RULE} */'
  position: alone
  file-only: [max-lines]
