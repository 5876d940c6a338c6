description: Linter for Django, Jinja and Handlebars templates
install: pip install djlint
languages: [htmldjango, jinja, handlebars, html]
group: templates
lint-config-files: [.djlintrc, djlint.toml, .djlint.toml, 'pyproject.toml#tool.djlint']
lint-extra-config-files: [.djlint_rules.yaml]
# A custom rule can name a Python module.
loads-project-code: true
resident: djlint.py
lint-command: >-
  ${PROGRAM} --lint --linter-output-format "{filename}:{line}:{code}:{message}<<{match}>>"
  ${ARGS} --stdin-filename ${INPUT} -
lint-stdin: true
lint-batch-command: >-
  ${PROGRAM} --lint --linter-output-format "{filename}:{line}:{code}:{message}<<{match}>>" ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
# In GitHub Actions it would print annotations.
unset-env: [GITHUB_ACTIONS]
lint-failure-pattern: '(?m)^Failed to load '
lint-prewarm: true
# Python would leave __pycache__ beside the project's own rules.
variants:
  - if-config: python_module
    then:
      env: ['PYTHONPYCACHEPREFIX=${CACHE}/pycache']
lint-line-ends: lf
lint-columns: chars
lint-jq-input: lines
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+):(?<rule>[A-Z]+\\d+):(?<message>.*?)<<(?<match>.*)>>")
  | ((.column | tonumber) + 1) as $start | {
    file, rule, message, severity: "warning",
    range: span(.line; $start; .line; $start + (.match | length))
  }
lint-rule-pattern: '\b([HTDJNM]\d{3})\b'
lint-rule-url: https://djlint.com/docs/linter/#${RULE_LOWER}
hooks:
  - {id: [djlint]}
  - {id: [djlint-django], entry-args: [--profile=django]}
  - {id: [djlint-jinja], entry-args: [--profile=jinja]}
  - {id: [djlint-handlebars], entry-args: [--profile=handlebars]}
import-args: [-e=, -i=]
drop-args: [--reformat]
suppress:
  start: 'djlint:off ${RULE}'
  end: 'djlint:on'
  separator: ','
  reads: '(?i)djlint:o(?:ff|n)\s*'
