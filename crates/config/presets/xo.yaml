description: eslint with strict, ready-made rules
install: npm install --save-dev xo
languages: [javascript, javascriptreact, typescript, typescriptreact]
lint-config-files:
  - xo.config.*
  - .xo-config
  - .xo-config.*
  - package.json#xo
  - package.json#devDependencies.xo
lint-extra-config-files: [package.json, tsconfig.json]
loads-project-code: true
env: ['CACHE_DIR=${CACHE}']
lint-command: ${PROGRAM} --reporter json ${ARGS} --stdin --stdin-filename ${INPUT}
lint-stdin: true
lint-prewarm: true
# A message with no line only says that the file is ignored.
lint-jq: |
  def edits: [{range: {start: {offset: .range[0]}, end: {offset: .range[1]}}, text}];
  .[].messages[] | select(.line or .fatal) | {
    message, rule: .ruleId,
    url: (.ruleId | if . and (contains("/") | not) then "https://eslint.org/docs/latest/rules/\(.)" else null end),
    severity: (if .severity == 2 then "error" else "warning" end),
    range: span(.line // 1; .column; .endLine; .endColumn),
    fixes: [
      (.fix // empty | {safe: true, edits: edits}),
      (.suggestions[]? | {title: .desc, safe: false, edits: (.fix | edits)})
    ]
  }
lint-rule-pattern: '\[(?:Error|Warning)/([@\w/-]+)\]$|(?:Error|Warning) - .* \(([@\w/-]+)\)$|^\s*\d+:\d+ +(?:error|warning) .*\S  +([@\w/-]+)$|(?:error|warning) ([@\w/-]+) : '
suppress:
  line: '// eslint-disable-line ${RULE}'
  next-line: '// eslint-disable-next-line ${RULE}'
  file: '/* eslint-disable ${RULE} */'
  start: '/* eslint-disable ${RULE} */'
  end: '/* eslint-enable ${RULE} */'
  position: alone
  file-only: [max-lines]
