description: Checks reStructuredText as docutils reads it
install: pip install restructuredtext-lint
languages: [rst]
programs: [rst-lint, restructuredtext-lint]
lint-command: ${PROGRAM} --format json ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --format json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-imports: '(?m)^\s*\.\. include::\s+(\S+)'
lint-category-map: {severe: error, debug: hint}
lint-line-ends: unicode
lint-jq: '.[] | {file: .source, message, severity: (.type | ascii_downcase), range: span(.line // 1)}'
lint-token-pattern: '"([^"]+)"'
hooks: [{id: [rst-lint]}]
import-args: [--level=, --rst-prolog=]
