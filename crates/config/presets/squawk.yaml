description: Finds PostgreSQL migrations that lock tables or break clients
install: pip install squawk-cli
languages: [sql]
group: migrations
lint-config-files: [.squawk.toml]
# It gets a file, since `excluded_paths` does not apply to standard input.
lint-command: ${PROGRAM} --reporter json ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --reporter json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-optional-args: [--no-error-on-unmatched-pattern]
lint-relative-paths: true
lint-glob-escape: brackets
lint-cache: true
lint-stream: stdout
lint-columns: bytes
lint-line-ends: cr
lint-jq: |
  .[] | {
    file, rule: .rule_name, severity: (.level | ascii_downcase),
    message: ([.message, .help // empty] | join("\n")),
    range: {start: {line, character: .column}, end: {line: (.line_end // .line), character: (.column_end // .column)}}
  }
lint-rule-pattern: '(?:warning|error)[:\[ ] ?([a-z]+(?:-[a-z]+)+)'
lint-rule-url: https://squawkhq.com/docs/${RULE}
hooks: [{id: [squawk, sbdchd/squawk-action]}]
import-args: [-e=, -c=]
suppress:
  next-line: '-- squawk-ignore ${RULE}'
  file: '-- squawk-ignore-file ${RULE}'
  separator: ', '
  except: [syntax-error]
  reads: '^\W*squawk-ignore(?:-file)?\s+'
