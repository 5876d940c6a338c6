description: Checks desktop entries against their specification
install: apt install desktop-file-utils
languages: [desktop]
rank: 1
# It has no flag for its version.
version-args: []
lint-command: ${PROGRAM} ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-cache: true
# In another locale it prints `?` for what is not ASCII.
env: [CHARSET=UTF-8]
lint-stream: both
lint-jq-input: lines
lint-line-ends: lf
# It gives no places.
lint-jq: |
  capture("^(?<file>.+?): (?<severity>error|warning|hint): (?<message>.*)") | .range = span(1)
hooks: [{id: [desktop-file-validate]}]
import-args: [--no-hints, --no-warn-deprecated, --warn-kde]
fails-on: error
