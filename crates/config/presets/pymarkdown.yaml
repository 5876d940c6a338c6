description: Checks the structure and style of Markdown
install: pip install pymarkdownlnt
languages: [markdown]
version-args: [version]
rank: 5
lint-config-files: [.pymarkdown, .pymarkdown.yaml, .pymarkdown.yml, 'pyproject.toml#tool.pymarkdown']
loads-project-code: true
env: [PYTHONUTF8=1]
# Its config can name a log file in the project.
lint-command: ${PROGRAM} --log-file ${CACHE}/log ${ARGS} scan-stdin
lint-stdin: true
lint-batch-command: ${PROGRAM} --log-file ${CACHE}/log ${ARGS} scan ${INPUTS}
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
suppress:
  next-line: <!-- pyml disable-next-line ${RULE}-->
  start: <!-- pyml disable ${RULE}-->
  end: <!-- pyml enable ${RULE}-->
  separator: ','
