description: Python type checker
install: pip install mypy
languages: [python]
group: types
lint-config-files: [mypy.ini, .mypy.ini, 'pyproject.toml#tool.mypy', 'setup.cfg#mypy']
loads-project-code: true
# Text, because JSON output needs mypy 1.11.
lint-command: >-
  ${PROGRAM} --show-column-numbers --show-error-end --show-error-codes --hide-error-context
  --no-pretty --no-color-output --no-error-summary --cache-dir ${CACHE}
  --junit-xml= --no-install-types --interactive ${ARGS} ${INPUT}
# The summary tells when an error in one file kept the others from being checked.
lint-batch-command: >-
  ${PROGRAM} --show-column-numbers --show-error-end --show-error-codes --hide-error-context
  --no-pretty --no-color-output --error-summary --cache-dir ${CACHE}
  --junit-xml= --no-install-types --interactive ${ARGS} ${INPUTS}
# The native parser of mypy 2 misplaces columns after a non-ASCII character.
lint-optional-args: [--no-native-parser]
# A report can be sent elsewhere, but not switched off. Those of the first variant need lxml.
variants:
  - if-config: '(?m)^\s*\w*(xml|html|txt)_report\s*[=:]'
    then:
      lint-command: >-
        ${PROGRAM} --show-column-numbers --show-error-end --show-error-codes --hide-error-context
        --no-pretty --no-color-output --no-error-summary --cache-dir ${CACHE}
        --junit-xml= --no-install-types --interactive
        --any-exprs-report ${CACHE} --linecount-report ${CACHE} --linecoverage-report ${CACHE}
        --lineprecision-report ${CACHE} --xml-report ${CACHE} --cobertura-xml-report ${CACHE}
        --html-report ${CACHE} --txt-report ${CACHE} --xslt-html-report ${CACHE}
        --xslt-txt-report ${CACHE}
        ${ARGS} ${INPUT}
      lint-batch-command: >-
        ${PROGRAM} --show-column-numbers --show-error-end --show-error-codes --hide-error-context
        --no-pretty --no-color-output --error-summary --cache-dir ${CACHE}
        --junit-xml= --no-install-types --interactive
        --any-exprs-report ${CACHE} --linecount-report ${CACHE} --linecoverage-report ${CACHE}
        --lineprecision-report ${CACHE} --xml-report ${CACHE} --cobertura-xml-report ${CACHE}
        --html-report ${CACHE} --txt-report ${CACHE} --xslt-html-report ${CACHE}
        --xslt-txt-report ${CACHE}
        ${ARGS} ${INPUTS}
      env: ['PYTHONPYCACHEPREFIX=${CACHE}/pycache']
  - if-config: '(?m)^\s*(any_exprs|linecount|linecoverage|lineprecision)_report\s*[=:]'
    then:
      lint-command: >-
        ${PROGRAM} --show-column-numbers --show-error-end --show-error-codes --hide-error-context
        --no-pretty --no-color-output --no-error-summary --cache-dir ${CACHE}
        --junit-xml= --no-install-types --interactive
        --any-exprs-report ${CACHE} --linecount-report ${CACHE} --linecoverage-report ${CACHE}
        --lineprecision-report ${CACHE}
        ${ARGS} ${INPUT}
      lint-batch-command: >-
        ${PROGRAM} --show-column-numbers --show-error-end --show-error-codes --hide-error-context
        --no-pretty --no-color-output --error-summary --cache-dir ${CACHE}
        --junit-xml= --no-install-types --interactive
        --any-exprs-report ${CACHE} --linecount-report ${CACHE} --linecoverage-report ${CACHE}
        --lineprecision-report ${CACHE}
        ${ARGS} ${INPUTS}
      env: ['PYTHONPYCACHEPREFIX=${CACHE}/pycache']
  # Python would leave __pycache__ beside the project's own plugins.
  - if-config: '(?m)^\s*plugins\s*[=:]'
    then:
      env: ['PYTHONPYCACHEPREFIX=${CACHE}/pycache']
lint-stream: stdout
lint-jq-input: lines
lint-line-ends: cr
lint-jq: |
  if test("^Found .*errors prevented further checking") then error(.) else . end
  | capture("^(?<file>.+?):(?<line>\\d+)(:(?<column>\\d+)(:(?<last>\\d+):(?<stop>\\d+))?)?: (?<severity>error|warning|note): (?<message>.*?)(  \\[(?<rule>[a-z-]+)\\])?$")
  | select(.message | test("^Error code .* not covered by") | not)
  | {file, severity, message, rule} + if .rule == "syntax" and .column then
      {columns: "chars", range: span(.line; [(.column | tonumber) - 1, 1] | max)}
    else
      {columns: "bytes", range: span(.line; .column; .last; if .stop then (.stop | tonumber) + 1 else null end)}
    end
lint-rule-pattern: '  \[([a-z-]+)\]$'
lint-rule-url: https://mypy.readthedocs.io/en/stable/_refs.html#code-${RULE}
suppress:
  line: '# type: ignore[${RULE}]'
  file: '# mypy: disable-error-code="${RULE}"'
  separator: ', '
  position: first
  line-covers: code
  except: [syntax]
