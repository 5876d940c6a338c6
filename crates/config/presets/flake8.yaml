description: Python style and error checker with plugins
install: pip install flake8
languages: [python]
rank: 2
lint-config-files: [.flake8, 'setup.cfg#flake8', 'tox.ini#flake8']
lint-extra-config-files: [pyproject.toml]
loads-project-code: true
resident: flake8.py
lint-command: ${PROGRAM} --format=default --output-file= ${ARGS} --stdin-display-name ${INPUT} -
lint-batch-command: ${PROGRAM} --format=default --output-file= ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
lint-stdin: true
lint-cache: true
lint-prewarm: true
# A local plugin is more code that decides its findings, and Python would leave __pycache__ beside it.
variants:
  - if-config: local-plugins
    then:
      lint-cache: false
      lint-prewarm: false
      env: ['PYTHONPYCACHEPREFIX=${CACHE}/pycache']
  # It names other kinds of file.
  - if-config: '(?m)^filename\s*[=:]'
    then: {lint-cache: false}
lint-jq-input: lines
lint-line-ends: cr
# Checks that read the text (E, W) count characters; those that read the syntax tree count bytes.
# A syntax error's column is one too far.
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+): (?<rule>[A-Z]+\\d+) (?<message>.*)") | {
    file, rule, message,
    range: span(.line; (.column | tonumber) - (if .rule == "E999" and .column != "1" then 1 else 0 end)),
    columns: (if .rule | test("^[EW]\\d") then "chars" else "bytes" end),
    severity: (if .rule | test("^(E9|F82)") then "error" else "warning" end)
  }
lint-rule-pattern: '(?:^|: )([A-Z]+\d{2,4})\b'
judges-style: true
hooks: [{id: [flake8], types-or: [python]}]
import-args: [--filename=, --application-import-names=, --application-package-names=, --ignore-names=]
drop-args: [-j=]
options:
  max-line-length: {type: integer, args: ['--max-line-length=${VALUE}']}
  max-doc-length: {type: integer, args: ['--max-doc-length=${VALUE}']}
  max-complexity: {type: integer, args: ['--max-complexity=${VALUE}']}
suppress:
  line: '# noqa: ${RULE}'
  separator: ','
  line-covers: continued
  except: [E902, E999]
  reads: '(?i)# noqa:\s?([A-Z]+[0-9]+(?:[\s,]+[A-Z]+[0-9]+)*)'
quiet-rules:
  blocks: [F821, F401, F706, F704, B018, D100]
  notebooks: [E402, F704, D100]
  cell-edges: ['E30[1-6]', W391, E703, B018]
