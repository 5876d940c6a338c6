description: Fast Markdown linter with markdownlint's rules
install: pip install rumdl
languages: [markdown]
rank: 2
lint-config-files: [.rumdl.toml, rumdl.toml, 'pyproject.toml#tool.rumdl']
lint-extra-config-files: ['.markdownlint.*', .markdownlintignore, .config/rumdl.toml, '~/.config/rumdl/rumdl.toml']
lint-nested-config: always
# Its config can name programs to run on code blocks.
loads-project-code: true
lint-command: ${PROGRAM} check --output-format json --no-cache ${ARGS} --stdin --stdin-filename ${INPUT}
lint-batch-command: ${PROGRAM} check --output-format json --no-cache ${ARGS} ${INPUTS}
lint-stdin: true
lint-batch-size: 1000
lint-walk: whole
lint-imports: '\]\(([^\s#:()]+\.\w+)[#)]'
lint-failure-pattern: '\[config warning\] Failed to load'
lint-line-ends: lf
lint-jq: |
  .[] | {
    file, rule, message, severity, range: span(.line; .column),
    columns: (if .rule == "MD064" then "bytes" else "chars" end),
    fixes: [.fix // empty | {
      safe: true, columns: "bytes",
      edits: [., .additional_edits[]? | {
        range: {start: {offset: .range.start}, end: {offset: .range.end}}, text: .replacement
      }]
    }]
  }
lint-rule-pattern: '\b(MD\d{3})\b'
lint-rule-url: https://rumdl.dev/${RULE_LOWER}/
fix-command: ${PROGRAM} check --fix --no-cache ${ARGS} ${INPUTS}
fix-exit-codes: [1]
ignore-files: [.markdownlintignore]
list-command: ${PROGRAM} check --output-format concise --color never --no-cache ${ARGS} ${INPUTS}
list-nested: true
judges-style: true
hooks: [{id: [rumdl, rumdl-check]}]
subcommands: [check]
import-args: [-c=, -d=, -e=]
suppress:
  line: '<!-- rumdl-disable-line ${RULE} -->'
  next-line: '<!-- rumdl-disable-next-line ${RULE} -->'
  file: '<!-- rumdl-disable-file ${RULE} -->'
  start: '<!-- rumdl-disable ${RULE} -->'
  end: '<!-- rumdl-enable ${RULE} -->'
  separator: ' '
  reads: '<!--\s*rumdl-[a-z-]+\s+'
