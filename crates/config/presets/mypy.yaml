description: Python type checker
install: pip install mypy
languages: [python]
group: types
lint-config-files: [mypy.ini, .mypy.ini, 'pyproject.toml#tool.mypy', 'setup.cfg#mypy']
lint-extra-config-files: ['~/.config/mypy/config', '~/.mypy.ini']
loads-project-code: true
resident: python
# Text, because JSON output needs mypy 1.11, and has no summary to tell that mypy stopped early.
lint-command: >-
  ${PROGRAM} --show-column-numbers --show-error-end --show-error-codes --hide-error-context
  --no-pretty --no-color-output --error-summary --cache-dir ${CACHE}
  --junit-xml= --no-install-types --interactive
  ${ARGS} --shadow-file ${INPUT} ${TEXT_COPY} ${INPUT}
# The copy of a package that setuptools leaves in build/ would stop it as a duplicate.
lint-batch-command: >-
  ${PROGRAM} --show-column-numbers --show-error-end --show-error-codes --hide-error-context
  --no-pretty --no-color-output --error-summary --cache-dir ${CACHE}
  --junit-xml= --no-install-types --interactive
  --exclude "^build/(lib|bdist)\b" ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-own-files: '(?m)^\[(tool\.)?mypy\].*\n(([^\[\n].*)?\n)*?[ \t]*(files|packages|modules)\s*[=:]'
lint-imports: '(?m)^[ \t]*(?:from|import)[ \t]+\.*([\w.]*)(?:[ \t]+import\b[ \t]*(\([^)]*|.*))?'
# The native parser of mypy 2 misplaces columns after a non-ASCII character.
lint-optional-args: [--no-native-parser]
# A report can be sent elsewhere, but not switched off. Those of the first variant need lxml.
variants:
  - if-config: '(?m)^\s*\w*(xml|html|txt)_report\s*[=:]'
    then:
      lint-command: >-
        ${PROGRAM} --show-column-numbers --show-error-end --show-error-codes --hide-error-context
        --no-pretty --no-color-output --error-summary --cache-dir ${CACHE}
        --junit-xml= --no-install-types --interactive
        --any-exprs-report ${CACHE} --linecount-report ${CACHE} --linecoverage-report ${CACHE}
        --lineprecision-report ${CACHE} --xml-report ${CACHE} --cobertura-xml-report ${CACHE}
        --html-report ${CACHE} --txt-report ${CACHE} --xslt-html-report ${CACHE}
        --xslt-txt-report ${CACHE}
        ${ARGS} --shadow-file ${INPUT} ${TEXT_COPY} ${INPUT}
      lint-batch-command: >-
        ${PROGRAM} --show-column-numbers --show-error-end --show-error-codes --hide-error-context
        --no-pretty --no-color-output --error-summary --cache-dir ${CACHE}
        --junit-xml= --no-install-types --interactive
        --any-exprs-report ${CACHE} --linecount-report ${CACHE} --linecoverage-report ${CACHE}
        --lineprecision-report ${CACHE} --xml-report ${CACHE} --cobertura-xml-report ${CACHE}
        --html-report ${CACHE} --txt-report ${CACHE} --xslt-html-report ${CACHE}
        --xslt-txt-report ${CACHE}
        --exclude "^build/(lib|bdist)\b" ${ARGS} ${INPUTS}
      env: ['PYTHONPYCACHEPREFIX=${CACHE}/pycache']
  - if-config: '(?m)^\s*(any_exprs|linecount|linecoverage|lineprecision)_report\s*[=:]'
    then:
      lint-command: >-
        ${PROGRAM} --show-column-numbers --show-error-end --show-error-codes --hide-error-context
        --no-pretty --no-color-output --error-summary --cache-dir ${CACHE}
        --junit-xml= --no-install-types --interactive
        --any-exprs-report ${CACHE} --linecount-report ${CACHE} --linecoverage-report ${CACHE}
        --lineprecision-report ${CACHE}
        ${ARGS} --shadow-file ${INPUT} ${TEXT_COPY} ${INPUT}
      lint-batch-command: >-
        ${PROGRAM} --show-column-numbers --show-error-end --show-error-codes --hide-error-context
        --no-pretty --no-color-output --error-summary --cache-dir ${CACHE}
        --junit-xml= --no-install-types --interactive
        --any-exprs-report ${CACHE} --linecount-report ${CACHE} --linecoverage-report ${CACHE}
        --lineprecision-report ${CACHE}
        --exclude "^build/(lib|bdist)\b" ${ARGS} ${INPUTS}
      env: ['PYTHONPYCACHEPREFIX=${CACHE}/pycache']
  # Python would leave __pycache__ beside the project's own plugins.
  - if-config: '(?m)^\s*plugins\s*[=:]'
    then:
      env: ['PYTHONPYCACHEPREFIX=${CACHE}/pycache']
# It goes on with its defaults when it cannot parse its config.
lint-failure-pattern: '(?m)^\S*(mypy\.ini|setup\.cfg|pyproject\.toml|mypy/config): (?!\[|note: |error: |warning: ).+'
lint-stream: stdout
lint-jq-input: text
lint-line-ends: cr
# A note goes with the finding before it in the same place. mypy 1 puts `defined here` far from its error.
lint-jq: |
  def continues($last):
    .severity == "note" and .file == $last.file and .line == $last.line
    and (.column == $last.column or .column == null) and (.message | startswith("Revealed ") | not);
  def place:
    if .rule == "syntax" and .column then
      {columns: "chars", range: span(.line; [(.column | tonumber) - 1, 1] | max)}
    else
      {columns: "bytes", range: span(.line; .column; .last; if .stop then (.stop | tonumber) + 1 else null end)}
    end;
  test("(?m)^Found .*errors prevented further checking") as $stopped
  | [split("\n")[]
    | capture("^(?<file>.+?)(:(?<line>\\d+)(:(?<column>\\d+)(:(?<last>\\d+):(?<stop>\\d+))?)?)?: (?<severity>error|warning|note): (?<message>.*?)(  \\[(?<rule>[a-z-]+)\\])?\\r?$")
    | select(.severity != "note" or (.message | test("^Error code .* not covered by|\" defined here$") | not))
  ] as $all
  | [range($all | length) as $i | select($i == 0 or ($all[$i] | continues($all[$i - 1]) | not)) | $i] as $starts
  | ([$starts[] | select($all[.].severity == "error")] | last) as $last_error
  | range($starts | length) as $n | $starts[$n] as $i
  | ($all[$i:$starts[$n + 1] // ($all | length)] | map(.message) | join("\n")) as $message
  | $all[$i] | ($stopped and (.rule == "syntax" or $i == $last_error)) as $fatal
  | if .line then {file, severity, rule, message: $message, fatal: $fatal} + place
    elif $fatal then error("\(.file): \($message)")
    elif .severity == "error" then {file, severity, rule, message: $message, range: span(1)}
    else empty end
lint-rule-pattern: '  \[([a-z-]+)\]$'
lint-rule-url: https://mypy.readthedocs.io/en/stable/_refs.html#code-${RULE}
hooks: [{id: [mypy], args: [--ignore-missing-imports, --scripts-are-modules], types-or: [python, pyi]}]
drop-args: [-n=, --non-interactive, --no-incremental, --sqlite-cache, --shadow-file=]
path-args: [-p, --package, -m, --module]
environment-args: ['--python-executable=${PYTHON}']
fails-on: error
suppress:
  line: '# type: ignore[${RULE}]'
  file: '# mypy: disable-error-code="${RULE}"'
  separator: ', '
  position: first
  line-covers: code
  except: [syntax]
  reads: '^#\s*type:\s*ignore\s*\[[^\]]*\]\s*(?:#|$|(?<broken>))|^# mypy: disable-error-code\s*=\s*"'
quiet-rules:
  blocks: [name-defined, import-not-found, import-untyped]
  notebooks: [top-level-await, await-not-async]
