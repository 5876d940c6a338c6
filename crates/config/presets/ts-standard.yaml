description: Standard Style for TypeScript
install: npm install --save-dev ts-standard
languages: [typescript, typescriptreact]
lint-config-files: ['package.json#ts-standard', 'package.json#devDependencies.ts-standard']
lint-extra-config-files: [.eslintignore, .gitignore, package.json, tsconfig.json, tsconfig.eslint.json]
loads-project-code: true
env: ['XDG_CACHE_HOME=${CACHE}']
# It gets a file, since nothing that it ignores holds for standard input.
lint-command: ${PROGRAM} ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-imports: '\b(?:from|import|require)[\s(]*["''](\.[^"''\n]*)'
# One without a place is about tsconfig.json.
lint-failure-pattern: ':0:0: Parsing error'
lint-stream: stdout
lint-jq-input: lines
lint-line-ends: unicode
# A warning on line 0 only says that the file is ignored.
lint-jq: |
  capture("^  (?<file>.+?):(?<line>\\d+):(?<column>\\d+): (?<message>.*?)( \\((null|(?<rule>[^ ()]+))\\))??(?<warning> \\(warning\\))?$")
  | select(.line != "0" or .warning == null) | {
    file, message, rule, range: span(.line; .column),
    severity: (if .warning then "warning" else "error" end),
    url: (.rule | if . and (contains("/") | not) then "https://eslint.org/docs/latest/rules/\(.)" else null end)
  }
lint-rule-pattern: ' \(([@\w/-]+)\)(?: \(warning\))?$'
fix-command: ${PROGRAM} --fix ${ARGS} ${INPUTS}
fix-env: ['XDG_CACHE_HOME=${ROOT}/.lintmux-cache']
fix-exit-codes: [1]
list-command: ${PROGRAM} ${ARGS} ${INPUTS}
list-nested: true
hooks: [{id: [ts-standard]}]
import-args: [-p=]
fails-on: error
suppress:
  line: '// eslint-disable-line ${RULE}'
  next-line: '// eslint-disable-next-line ${RULE}'
  file: '/* eslint-disable ${RULE} */'
  start: '/* eslint-disable ${RULE} */'
  end: '/* eslint-enable ${RULE} */'
  position: alone
  file-only: [max-lines]
  reads: '^\W*eslint-[a-z-]+\s+(?:([^\s,]+(?:\s*,\s*[^\s,]+)*)\s*(?:,|$|\s--+\s))?'
