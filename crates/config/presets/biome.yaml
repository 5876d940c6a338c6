description: Fast linter for JavaScript, TypeScript, JSON, CSS and GraphQL
install: npm install --save-dev @biomejs/biome
languages: [javascript, javascriptreact, typescript, typescriptreact, json, jsonc, css, graphql]
lint-config-files: [biome.json, biome.jsonc, .biome.json, .biome.jsonc]
# Its config can name plugins.
loads-project-code: true
# On standard input it reports nothing.
lint-command: >-
  ${PROGRAM} lint --reporter=rdjson --max-diagnostics=none --no-errors-on-unmatched
  ${ARGS} ${INPUT}
lint-batch-command: >-
  ${PROGRAM} lint --reporter=rdjson --max-diagnostics=none --no-errors-on-unmatched
  ${ARGS} ${INPUTS}
lint-stream: stdout
lint-columns: chars
lint-line-ends: cr
# The report does not say which fixes are safe.
lint-jq: |
  def place: span(.start.line; .start.column; .end.line; .end.column);
  .diagnostics[]? | {
    file: .location.path, message, rule: .code.value, url: .code.url,
    severity: (.severity // "error" | ascii_downcase),
    range: (.location.range | if . then place else null end),
    fixes: [.suggestions[]? | {safe: false, edits: [{range: (.range | place), text}]}]
  }
lint-rule-pattern: '\b(lint/\w+/\w+)'
fix-command: ${PROGRAM} lint --write --no-errors-on-unmatched ${ARGS} ${INPUTS}
fix-exit-codes: [1]
fix-faults: [parse]
suppress:
  next-line: 'biome-ignore ${RULE}: ${REASON}'
  file: 'biome-ignore-all ${RULE}: ${REASON}'
  start: 'biome-ignore-start ${RULE}: ${REASON}'
  end: 'biome-ignore-end ${RULE}: ${REASON}'
  separator: ' '
  except: [parse]
