description: Fast linter for JavaScript, TypeScript, JSON, CSS and GraphQL
install: npm install --save-dev @biomejs/biome
languages: [javascript, javascriptreact, typescript, typescriptreact, json, jsonc, css, graphql, vue, svelte, astro]
languages-if-config: {html: '^\.?biome\.json'}
lint-config-files: [biome.json, biome.jsonc, .biome.json, .biome.jsonc]
lint-extra-config-files: [package.json]
min-version: '2.0'
# Its config can name plugins.
loads-project-code: true
# On standard input it reports nothing.
lint-command: >-
  ${PROGRAM} lint --reporter=rdjson --max-diagnostics=none --no-errors-on-unmatched
  ${ARGS} ${INPUT}
lint-batch-command: >-
  ${PROGRAM} lint --reporter=rdjson --max-diagnostics=none --no-errors-on-unmatched
  ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-imports: '\b(?:from|import|require)[\s(]*["''](\.[^"''\n]*)'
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
variants:
  # Biome 1 has no rdjson, and one kind of comment.
  - if-config: 'biomejs\.dev/schemas/1\.|"@biomejs/biome"\s*:\s*"[~^]?1\.'
    then:
      min-version: '1.9'
      lint-command: >-
        ${PROGRAM} lint --reporter=github --max-diagnostics=none --no-errors-on-unmatched
        ${ARGS} ${INPUT}
      lint-batch-command: >-
        ${PROGRAM} lint --reporter=github --max-diagnostics=none --no-errors-on-unmatched
        ${ARGS} ${INPUTS}
      lint-jq-input: lines
      lint-jq: |
        def plain: gsub("%0A"; "\n") | gsub("%2C"; ",") | gsub("%3A"; ":") | gsub("%25"; "%");
        capture("^::(?<severity>\\w+) title=(?<rule>[^,]+),file=(?<file>.+?),line=(?<a>\\d+),endLine=(?<c>\\d+),col=(?<b>\\d+),endColumn=(?<d>\\d+)::(?<message>.*)")
        | {
          file: (.file | plain), message: (.message | plain), rule, range: span(.a; .b; .c; .d),
          severity: (.severity | sub("notice"; "info"))
        }
      suppress: {next-line: 'biome-ignore ${RULE}: ${REASON}', separator: ' ', except: [parse]}
hooks: [{id: [biome-check, biome-lint, biome-ci]}]
subcommands: [lint, check, ci]
drop-args: [--unsafe, --staged, --changed, --since=, --max-diagnostics=, --assist-enabled=, --enforce-assist=, --linter-enabled=]
fails-on: error
strict-if: '--error-on-warnings'
suppress:
  next-line: 'biome-ignore ${RULE}: ${REASON}'
  file: 'biome-ignore-all ${RULE}: ${REASON}'
  start: 'biome-ignore-start ${RULE}: ${REASON}'
  end: 'biome-ignore-end ${RULE}: ${REASON}'
  separator: ' '
  except: [parse]
  reads: '^\W*biome-ignore\S*\s+'
