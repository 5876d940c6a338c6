description: Finds PostgreSQL migrations that lock tables or break clients
install: pip install squawk-cli
languages: [sql]
group: migrations
lint-config-files: [.squawk.toml]
lint-command: ${PROGRAM} --reporter json ${ARGS} --stdin-filepath ${INPUT}
lint-stdin: true
lint-cache: true
lint-columns: bytes
lint-jq: |
  .[] | {
    rule: .rule_name, severity: (.level | ascii_downcase),
    message: ([.message, .help // empty] | join("\n")),
    range: {start: {line, character: .column}, end: {line: (.line_end // .line), character: (.column_end // .column)}}
  }
lint-rule-pattern: '(?:warning|error)[:\[ ] ?([a-z]+(?:-[a-z]+)+)'
lint-rule-url: https://squawkhq.com/docs/${RULE}
suppress:
  next-line: '-- squawk-ignore ${RULE}'
  file: '-- squawk-ignore-file ${RULE}'
  separator: ', '
