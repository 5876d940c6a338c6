description: Finds clichés, jargon and other faults of English usage
install: pip install proselint
languages: [markdown, rst, asciidoc, tex, text]
group: prose
lint-config-files: [.proselintrc.json, proselint.json]
lint-extra-config-files: ['~/.proselintrc.json', '~/.config/proselint/config.json']
env: [PYTHONUTF8=1]
resident: python
lint-command: ${PROGRAM} check --output-format json ${ARGS}
lint-stdin: true
lint-batch-command: ${PROGRAM} check --output-format json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-prewarm: true
lint-columns: chars
lint-line-ends: unicode
lint-jq: |
  (., .result[]? | .error // empty | error(.message? // .)),
  (.result | to_entries[] | .key as $file | .value.diagnostics[]? | {
    file: $file, message, rule: .check_path, severity: "info",
    range: span(.pos[0]; .pos[1]; .pos[0]; .pos[1] + .span[1] - .span[0]),
    fixes: [.replacements | strings | {title: "Change to \(.)", safe: false, edits: [{text: .}]}]
  })
lint-rule-pattern: ':\d+: ([a-z_]+(?:\.\w+)*):? '
hooks: [{id: [proselint]}]
subcommands: [check, .]
