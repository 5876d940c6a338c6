description: markdownlint, driven by its configuration files
install: npm install --global markdownlint-cli2
languages: [markdown]
rank: 3
lint-config-files: ['.markdownlint-cli2.*', '.markdownlint.*', 'package.json#markdownlint-cli2']
loads-project-code: true
# Standard input only: with `fix: true` in its config it rewrites the files that it is given.
lint-command: ${PROGRAM} --no-globs ${ARGS} -
lint-stdin: true
lint-prewarm: true
lint-relative-paths: true
lint-glob-escape: backslash
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: cr
lint-jq: |
  capture("^stdin:(?<line>\\d+)(:(?<column>\\d+))? ((error|warning) )?(?<rule>[^ /]+)\\S* (?<message>.*)")
  | {rule, message, severity: "warning", range: span(.line; .column)}
lint-rule-pattern: '\b(MD\d{3})\b'
lint-rule-url: https://github.com/DavidAnson/markdownlint/blob/main/doc/${RULE_LOWER}.md
fix-command: ${PROGRAM} --fix --no-globs ${ARGS} ${INPUTS}
fix-exit-codes: [1]
# No list-command: with `fix: true` in any config that it met, the walk would write.
ignore-files: ['.markdownlint-cli2.jsonc#ignores', '.markdownlint-cli2.yaml#ignores']
variants:
  # Most of its formatters write a report into the working folder.
  - if-config: outputFormatters
    then: {lint-copy: true, lint-prewarm: false}
  # With --no-globs, the negated ones among them hold only for a literal path.
  - if-config: '\bglobs\b'
    then:
      fix-command: ${PROGRAM} --fix --no-globs ${ARGS} :${INPUT}
      lint-glob-escape: null
suppress:
  line: '<!-- markdownlint-disable-line ${RULE} -->'
  next-line: '<!-- markdownlint-disable-next-line ${RULE} -->'
  file: '<!-- markdownlint-disable-file ${RULE} -->'
  start: '<!-- markdownlint-disable ${RULE} -->'
  end: '<!-- markdownlint-enable ${RULE} -->'
  separator: ' '
