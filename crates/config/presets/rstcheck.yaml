description: Checks the syntax of reStructuredText and of its code blocks
install: pip install rstcheck
languages: [rst]
lint-config-files: [.rstcheck.cfg, 'pyproject.toml#tool.rstcheck', 'setup.cfg#rstcheck']
lint-nested-config: walk
# It hands code blocks to compilers and shells, with options from the environment and the text.
loads-project-code: true
resident: python
lint-command: ${PROGRAM} ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
lint-walk-command: ${PROGRAM} --recursive ${ARGS} ${INPUTS}
lint-imports: '(?m)^\s*\.\. include::\s+(\S+)'
lint-stream: stderr
lint-jq-input: lines
lint-category-map: {severe: error}
lint-line-ends: unicode
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+): \\((?<level>[A-Z]+)/\\d\\) (?<message>.*)")
  | {file, message, severity: (.level | ascii_downcase), range: span(.line)}
lint-token-pattern: '"([^"]+)"'
hooks: [{id: [rstcheck]}]
import-args: [--report-level=, --ignore-messages=]
drop-args: [--recursive]
