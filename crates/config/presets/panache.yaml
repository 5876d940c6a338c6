description: Finds broken references and structure in Quarto, R Markdown and Pandoc files
install: pip install panache-cli
languages: [quarto, rmd, markdown]
lint-config-files: [.panache.toml, panache.toml, .config/panache.toml]
lint-extra-config-files: [_quarto.yml, '~/.config/panache/config.toml']
lint-nested-config: always
# Its config can name programs to run on code blocks.
loads-project-code: true
# It gets a file, to find the bibliography and the included files beside it.
lint-command: ${PROGRAM} lint --no-cache --message-format short ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} lint --no-cache --message-format short ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-imports: '(?m)(?:^bibliography:\s*|\{\{< include )([\w./-]+)'
lint-jq-input: lines
lint-line-ends: lf
lint-columns: chars
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+): (?<severity>\\w+)\\[(?<rule>[^\\]]+)\\]: (?<message>.*)")
  | {file, severity, rule, message, range: span(.line; .column)}
lint-rule-pattern: '(?:error|warning|info)\[([a-z-]+)\]'
lint-rule-url: https://panache.bz/reference/linter-rules.html#${RULE}
fix-command: ${PROGRAM} lint --no-cache --fix ${ARGS} ${INPUTS}
fix-exit-codes: [1]
list-command: ${PROGRAM} lint --no-cache --message-format short ${ARGS} ${INPUTS}
hooks: [{id: [panache-lint], entry-args: [--force-exclude]}]
subcommands: [lint]
import-args: [--flavor=]
drop-args: [--message-format=, -j=]
