description: Checks that Python docstrings match their functions
install: pip install pydoclint
languages: [python]
group: docs
lint-config-files: ['pyproject.toml#tool.pydoclint']
env: [PYTHONUTF8=1]
# It would rewrite its baseline.
lint-command: >-
  ${PROGRAM} --quiet ${ARGS} --show-filenames-in-every-violation-message=True
  --generate-baseline=False --auto-regenerate-baseline=False ${INPUT}
lint-batch-command: >-
  ${PROGRAM} --quiet ${ARGS} --show-filenames-in-every-violation-message=True
  --generate-baseline=False --auto-regenerate-baseline=False ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
# `exclude` and the baseline are compared with the names as they are given.
lint-relative-paths: true
combine-variants: true
variants:
  # It passes over a config that it cannot parse, unless that is named.
  - if-config: '(?m)^\[tool\.pydoclint\]'
    then: {lint-optional-args: [--config=pyproject.toml]}
  # By default its comment belongs after the docstring, on another line than the finding.
  - if-config: 'native.mode.noqa.location\W+definition'
    then:
      suppress: {line: '# noqa: ${RULE}', except: [DOC002]}
lint-stream: both
lint-jq-input: lines
lint-line-ends: cr
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+): (?<rule>DOC\\d+): (?<message>.*?)\\s*$")
  | if .rule == "DOC002" then
      {file, rule, message, severity: "error", range: span((.message | capture("line (?<n>\\d+)\\)$").n) // 1)}
    else {file, rule, message, severity: "warning", range: span(.line)} end
lint-token-pattern: '^\w+ `(?:\w+\.)?(\w+)`'
lint-rule-pattern: '\b(DOC\d{3})\b'
lint-rule-url: https://jsh9.github.io/pydoclint/violation_codes.html
judges-style: true
hooks: [{id: [pydoclint], types-or: [python]}]
import-args: [--style=, --baseline=]
drop-args: [--generate-baseline=, --auto-regenerate-baseline=]
