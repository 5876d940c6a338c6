description: Checks the structure and style of Markdown
install: pip install pymarkdownlnt
languages: [markdown]
version-args: [version]
rank: 5
lint-config-files: [.pymarkdown, .pymarkdown.yaml, .pymarkdown.yml, 'pyproject.toml#tool.pymarkdown']
loads-project-code: true
env: [PYTHONUTF8=1]
resident: python
# Its config can name a log file in the project.
lint-command: ${PROGRAM} --log-file ${CACHE}/log ${ARGS} scan-stdin
lint-stdin: true
# It would silently pass over a named file that does not end in .md.
lint-batch-command: ${PROGRAM} --log-file ${CACHE}/log ${ARGS} scan -ae .md,.markdown ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
lint-walk-command: ${PROGRAM} --log-file ${CACHE}/log ${ARGS} scan --recurse ${INPUTS}
# These do not apply to standard input.
variants:
  - if-config: exclude_path|per-file-ignores
    then:
      lint-command: ${PROGRAM} --log-file ${CACHE}/log ${ARGS} scan -ae .md,.markdown ${INPUT}
      lint-stdin: false
      lint-prewarm: false
# It stops at a file that it cannot read or parse.
lint-failure-pattern: '(?m)^(Configuration Error|Unexpected Error|Bad\w+Error)'
lint-cache: true
lint-prewarm: true
lint-jq-input: lines
lint-columns: chars
lint-line-ends: cr
# Rules that read the parsed text count tab stops of 4. Those that search the raw text do not.
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+): (?<rule>[A-Z]+\\d+): (?<message>.*)")
  | {
      file, message, rule, severity: "warning", range: span(.line; .column),
      tab_width: ({MD009: 1, MD011: 1, MD034: 1}[.rule] // 4)
    }
lint-rule-pattern: '\b((?:MD|PML)\d{3}):'
lint-rule-url: https://pymarkdown.readthedocs.io/en/latest/plugins/rule_${RULE_LOWER}/
# 3 says that it fixed something, and 1 that every file is excluded.
fix-command: ${PROGRAM} --log-file ${CACHE}/log ${ARGS} fix ${INPUTS}
fix-exit-codes: [1, 3]
list-command: ${PROGRAM} --log-file ${CACHE}/log ${ARGS} scan --recurse --list-files ${INPUTS}
list-nested: true
judges-style: true
hooks: [{id: [pymarkdown]}]
subcommands: [scan]
drop-args: ['*']
suppress:
  next-line: <!-- pyml disable-next-line ${RULE}-->
  start: <!-- pyml disable ${RULE}-->
  end: <!-- pyml enable ${RULE}-->
  separator: ','
  position: alone
  reads: '^<!--\s*(?i:pyml [a-z-]+) +'
  unless: {next-line: '^\s*$'}
