description: Style checker for Markdown
install: npm install --global markdownlint-cli
languages: [markdown]
rank: 1
lint-config-files: [.markdownlint.jsonc, .markdownlint.json, .markdownlint.yaml, .markdownlint.yml, .markdownlintrc]
lint-extra-config-files: [.markdownlintignore, '~/.markdownlintrc']
# It passes over a config that it cannot read, unless that is named.
lint-command: ${PROGRAM} -c "${CONFIG}" ${ARGS} --json --stdin
lint-failure-pattern: '(?m)^Cannot read or parse config file'
lint-stdin: true
lint-prewarm: true
resident: markdownlint.cjs
lint-batch-command: ${PROGRAM} -c "${CONFIG}" ${ARGS} --json ${INPUTS}
lint-batch-size: 1000
# Its walk leaves out hidden folders.
lint-walk: copy
lint-walk-command: ${PROGRAM} -c "${CONFIG}" --ignore "**/node_modules/**" ${ARGS} --json ${INPUTS}
lint-cache: true
lint-stream: stderr
lint-line-ends: cr
# A fix that deletes -1 characters deletes the line.
lint-jq: |
  .[] | .lineNumber as $line | {
    file: .fileName, rule: .ruleNames[0], url: .ruleInformation, severity: (.severity // "error"),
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
fix-command: ${PROGRAM} --fix ${ARGS} --quiet ${INPUTS}
fix-exit-codes: [1]
fix-reports: independent
ignore-files: [.markdownlintignore]
combine-variants: true
variants:
  # This one may be INI, which -c does not read.
  - if-config: '^\.markdownlintrc\n\s*[^\s{]'
    then:
      lint-command: ${PROGRAM} ${ARGS} --json --stdin
      lint-batch-command: ${PROGRAM} ${ARGS} --json ${INPUTS}
      lint-walk-command: ${PROGRAM} --ignore "**/node_modules/**" ${ARGS} --json ${INPUTS}
  # Ignoring a file works only when it is given the file.
  - if-config: '^(-i|-p|--ignore)'
    then:
      lint-command: ${PROGRAM} ${ARGS} --json ${INPUT}
      lint-stdin: false
judges-style: true
hooks:
  - {id: [markdownlint-fix, markdownlint-docker, markdownlint-fix-docker]}
  # In these, the id is mdl's.
  - {id: markdownlint, repo: '^(?!.*(markdownlint/markdownlint\b|jumanjihouse))'}
import-args: [--disable=*, --enable=*, -c=, -i=, -p=, -r=, -d]
drop-args: [-o=]
fails-on: error
suppress:
  line: '<!-- markdownlint-disable-line ${RULE} -->'
  next-line: '<!-- markdownlint-disable-next-line ${RULE} -->'
  file: '<!-- markdownlint-disable-file ${RULE} -->'
  start: '<!-- markdownlint-disable ${RULE} -->'
  end: '<!-- markdownlint-enable ${RULE} -->'
  separator: ' '
