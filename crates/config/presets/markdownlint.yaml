description: Style checker for Markdown
install: npm install --global markdownlint-cli
languages: [markdown]
rank: 1
lint-config-files: [.markdownlint.json, .markdownlint.jsonc, .markdownlint.yaml, .markdownlint.yml, .markdownlintrc]
lint-extra-config-files: [.markdownlintignore, '~/.markdownlintrc']
lint-command: ${PROGRAM} --json ${ARGS} --stdin
lint-stdin: true
lint-prewarm: true
# Ignoring a file works only when it is given the file.
variants:
  - if-config: '^\.markdownlintignore\n|^(-i|-p|--ignore)'
    then:
      lint-command: ${PROGRAM} --json ${ARGS} ${INPUT}
      lint-stdin: false
lint-batch-command: ${PROGRAM} --json ${ARGS} ${INPUTS}
lint-cache: true
lint-stream: stderr
lint-line-ends: cr
# A fix that deletes -1 characters deletes the line.
lint-jq: |
  .[] | .lineNumber as $line | {
    file: .fileName, rule: .ruleNames[0], url: .ruleInformation, severity: "warning",
    message: ([.ruleDescription, .errorDetail // empty] | join(": ")),
    range: (.errorRange | if . then span($line; .[0]; $line; .[0] + .[1]) else span($line) end),
    fixes: [.fixInfo // empty | (.lineNumber // $line) as $at | (.editColumn // 1) as $column | {
      safe: true,
      edits: [{
        text: (.insertText // ""),
        range: (
          if .deleteCount == -1 then span($at; 1; $at + 1; 1)
          else span($at; $column; $at; $column + (.deleteCount // 0)) end
        )
      }]
    }]
  }
lint-rule-pattern: '\b(MD\d{3})\b'
lint-rule-url: https://github.com/DavidAnson/markdownlint/blob/main/doc/${RULE_LOWER}.md
fix-command: ${PROGRAM} --fix --quiet ${ARGS} ${INPUTS}
fix-exit-codes: [1]
fix-reports: independent
ignore-files: [.markdownlintignore]
suppress:
  line: '<!-- markdownlint-disable-line ${RULE} -->'
  next-line: '<!-- markdownlint-disable-next-line ${RULE} -->'
  file: '<!-- markdownlint-disable-file ${RULE} -->'
  start: '<!-- markdownlint-disable ${RULE} -->'
  end: '<!-- markdownlint-enable ${RULE} -->'
  separator: ' '
