description: Checks Python docstrings against PEP 257
install: pip install pydocstyle
languages: [python]
group: docs
lint-config-files:
  - .pydocstyle
  - .pydocstyle.ini
  - .pydocstylerc
  - .pydocstylerc.ini
  - pyproject.toml#tool.pydocstyle
  - setup.cfg#pydocstyle
  - tox.ini#pydocstyle
resident: python
lint-command: ${PROGRAM} ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
lint-nested-config: walk
lint-cache: true
lint-stream: both
lint-jq-input: text
lint-line-ends: cr
lint-jq: |
  (capture("(?m)^WARNING: Error in file (?<file>.+): (?<message>Cannot parse file)"; "g")
    | . + {severity: "error", range: span(1)}),
  (capture("(?m)^(?<file>.+):(?<line>\\d+) [^`\\n]*(`(?<token>.+)`)?.*\\n +(?<rule>D\\d+): (?<message>[^\\r\\n]*)"; "g")
    | {file, rule, message, severity: "warning", range: span(.line),
       token: (if .rule | startswith("D1") then .token else null end)})
lint-rule-pattern: '\b(D\d{3}):'
lint-rule-url: https://www.pydocstyle.org/en/stable/error_codes.html
hooks: [{id: [pydocstyle], types-or: [python]}]
import-args: [--add-ignore=, --add-select=, --match=, --match-dir=, --ignore-decorators=]
drop-args: [--explain, --source]
quiet-rules:
  blocks: [D100]
  notebooks: [D100]
