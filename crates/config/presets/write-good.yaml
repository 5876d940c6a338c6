description: Finds passive voice and weasel words in English
install: npm install --save-dev write-good
languages: [markdown, rst, asciidoc, text]
group: prose
blocking-output: true
lint-command: ${PROGRAM} --parse ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --parse ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-cache: true
lint-jq-input: lines
lint-line-ends: lf
lint-columns: utf16
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+):(?<message>\"(?<token>[^\"]*).*)")
  | {file, message, token, severity: "info", range: span(.line; .column | tonumber + 1)}
hooks: [{id: [write-good]}]
