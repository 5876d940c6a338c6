description: Style checker for Markdown, written in Ruby
install: gem install mdl
languages: [markdown]
lint-config-files: [.mdlrc]
lint-extra-config-files: [.mdl_style.rb, .mdl.rb, '~/.mdlrc']
# Its config and styles are Ruby.
loads-project-code: true
env: ['RUBYOPT=${RUBYOPT} -Eutf-8']
lint-command: ${PROGRAM} --json --no-verbose ${ARGS}
lint-batch-command: ${PROGRAM} --json --no-verbose ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-stdin: true
lint-prewarm: true
lint-line-ends: unicode
lint-jq: |
  .[] | {file: (.filename | select(. != "(stdin)") // null), message: .description, rule, url: .docs, range: span(.line)}
lint-rule-pattern: '\b(MD\d{3})\b'
judges-style: true
# Its plain hook has the id `markdownlint`, which is also that of markdownlint-cli.
hooks:
  - {id: [markdownlint_docker, actionshub/markdownlint]}
  - {id: markdownlint, repo: 'markdownlint/markdownlint\b|jumanjihouse'}
import-args: [-c=, -s=, -r=, -t=, -u=, -i, -d]
other-job-args: [-l, --list-rules]
