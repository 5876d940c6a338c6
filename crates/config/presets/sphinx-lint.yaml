description: Finds slips in reStructuredText that Sphinx lets pass
install: pip install sphinx-lint
languages: [rst]
rank: 1
lint-command: ${PROGRAM} --jobs 1 ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --jobs 1 ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-failure-pattern: '(?m)^.*: cannot (open|decode as UTF-8): '
lint-cache: true
lint-line-ends: unicode
lint-formats: ['%f:%l: %m']
lint-severity: warning
lint-rule-pattern: '\(([a-z-]+)\)$'
lint-token-pattern: ": '([^']+)'"
judges-style: true
hooks: [{id: [sphinx-lint]}]
import-args: [-e=, -d=, -i=]
drop-args: [-j=]
