description: Finds calls of risky functions in C and C++
install: pip install flawfinder
languages: [c, cpp]
group: security
resident: python
# Its SARIF names the wrong unit for columns and leaves out the advice.
lint-command: ${PROGRAM} --singleline --quiet --dataonly --columns ${ARGS} -
lint-stdin: true
lint-batch-command: ${PROGRAM} --singleline --quiet --dataonly --columns --allowlink ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-failure-pattern: '(?m)^(Warning|Error): encoding error in '
lint-cache: true
lint-jq-input: lines
lint-line-ends: lf
lint-columns: chars
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+): +\\[(?<level>\\d)\\] \\(\\w+\\) (?<rule>[^:]+):(?<message>.*)")
  | {
      file, message, rule, token: .rule, range: span(.line; .column),
      severity: (if .level >= "3" then "warning" else "info" end),
      url: ((.message | capture("CWE-(?<id>\\d+)") | "https://cwe.mitre.org/data/definitions/\(.id).html") // null)
    }
lint-rule-pattern: '\[\d\] \(\w+\) (\w+):'
hooks: [{id: [flawfinder]}]
drop-args: ['*']
