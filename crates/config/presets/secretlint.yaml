description: Pluggable finder of credentials in any file
install: npm install --save-dev secretlint @secretlint/secretlint-rule-preset-recommend
languages: ['=']
group: secrets
lint-config-files: [.secretlintrc, '.secretlintrc.*', 'package.json#secretlint']
lint-extra-config-files: [.secretlintignore]
ignore-files: [.secretlintignore]
loads-project-code: true
blocking-output: true
lint-command: ${PROGRAM} --format json ${ARGS} --stdinFileName ${INPUT}
lint-batch-command: ${PROGRAM} --format json --no-glob ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-stdin: true
lint-prewarm: true
lint-line-ends: lf
lint-jq: |
  .[] | .filePath as $file | .messages[] | {
    file: $file, message, severity, rule: .ruleId, url: .docsUrl,
    range: {start: {offset: .range[0]}, end: {offset: .range[1]}}
  }
hooks: [{id: [secretlint]}]
import-args: [--secretlintrc=, --secretlintignore=]
drop-args: [--no-maskSecrets, --no-glob, --profile]
fails-on: error
variants:
  # Comments hide nothing without this filter, which the preset includes.
  - if-config: 'secretlint-rule-(filter-comments|preset-recommend)'
    then:
      suppress:
        line: secretlint-disable-line ${RULE}
        next-line: secretlint-disable-next-line ${RULE}
        file: secretlint-disable ${RULE}
