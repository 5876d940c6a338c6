description: Fast Python linter with the rules of flake8, its plugins and more
install: pip install ruff
languages: [python]
rank: 1
lint-config-files: [ruff.toml, .ruff.toml, 'pyproject.toml#tool.ruff']
lint-extra-config-files:
  - pyproject.toml
  - ~/.config/ruff/ruff.toml
  - ~/.config/ruff/.ruff.toml
  - ~/.config/ruff/pyproject.toml
lint-nested-config: walk
unset-env: [RUFF_OUTPUT_FILE]
# A project's `fix = true` would otherwise rewrite its files.
lint-command: >-
  ${PROGRAM} check --output-format json --no-cache --no-fix --no-fix-only --force-exclude
  ${ARGS} --stdin-filename ${INPUT} -
lint-batch-command: >-
  ${PROGRAM} check --output-format json --no-cache --no-fix --no-fix-only --force-exclude
  ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-stdin: true
# No cache: how it sorts imports depends on which modules exist.
lint-columns: chars
lint-line-ends: cr
lint-notebooks: true
lint-jq: |
  def place: span(.location.row; .location.column; .end_location.row; .end_location.column);
  .[] | (.code // "invalid-syntax") as $rule | {
    file: .filename, url, cell, message, range: place,
    rule: (if $rule == "invalid-syntax" then null else $rule end),
    severity: (if $rule | test("^(invalid-syntax|E9|F82)") then "error" else "warning" end),
    tags: [$rule | select(test("^F(401|841)$")) | "unnecessary"],
    anchor: (if .noqa_row then .noqa_row - 1 else null end),
    fixes: [.fix // empty | {
      title: .message, safe: (.applicability == "safe"),
      edits: [.edits[] | {range: place, text: (.content // "")}]
    }]
  }
lint-rule-pattern: '(?:^|: )([A-Z]+\d{3,4})\b'
lint-rule-url: https://docs.astral.sh/ruff/rules/${RULE}
fix-command: ${PROGRAM} check --fix-only --no-cache --force-exclude ${ARGS} ${INPUTS}
fix-reports: complete
fix-faults: [F821]
list-command: ${PROGRAM} check --show-files --no-cache ${ARGS} ${INPUTS}
variants:
  # Its --fix then also applies fixes that it reports as unsafe.
  - if-config: 'unsafe-fixes["'']?\s*=\s*true|^--unsafe-fixes'
    then: {fix-reports: null}
rivals: [pylama, prospector, .prospector.yaml, flakeheaven]
hooks:
  - {id: [ruff, ruff-check], types-or: [python, pyi]}
  - {id: [astral-sh/ruff-action, chartboost/ruff-action]}
subcommands: [check, .]
drop-args: [-o=]
other-job-args: [--show-files, --show-settings]
options:
  line-length: {type: integer, min: 1, max: 65535, args: ['--line-length=${VALUE}'], replaces: [--line-length]}
  max-doc-length: {type: integer, min: 1, max: 65535, args: ['--config=lint.pycodestyle.max-doc-length=${VALUE}']}
  max-complexity: {type: integer, args: ['--config=lint.mccabe.max-complexity=${VALUE}']}
  max-args: {type: integer, args: ['--config=lint.pylint.max-args=${VALUE}']}
  max-positional-args: {type: integer, args: ['--config=lint.pylint.max-positional-args=${VALUE}']}
  max-branches: {type: integer, args: ['--config=lint.pylint.max-branches=${VALUE}']}
  max-returns: {type: integer, args: ['--config=lint.pylint.max-returns=${VALUE}']}
  max-statements: {type: integer, args: ['--config=lint.pylint.max-statements=${VALUE}']}
  max-locals: {type: integer, args: ['--config=lint.pylint.max-locals=${VALUE}']}
  max-nested-blocks: {type: integer, args: ['--config=lint.pylint.max-nested-blocks=${VALUE}']}
  max-bool-expr: {type: integer, args: ['--config=lint.pylint.max-bool-expr=${VALUE}']}
  max-public-methods: {type: integer, args: ['--config=lint.pylint.max-public-methods=${VALUE}']}
# Of two `--config` flags for one key, the first wins.
options-jq: '{args: (.added + .args)}'
suppress:
  line: '# noqa: ${RULE}'
  file: '# ruff: noqa: ${RULE}'
  separator: ', '
  line-covers: continued
  # An empty comment is no longer empty with another after it.
  file-only: [PLR2044]
  reads: '#\s*(?:ruff\s*:\s*)?(?i:noqa)\s*:\s*([A-Z]+[0-9]+(?:[\s,]+[A-Z]+[0-9]+)*)'
quiet-rules:
  blocks: [F821, F401, F706, F704, B018, D100, INP001, I002, CPY001, N999, 'EXE*']
