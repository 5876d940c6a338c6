description: Fast Python type checker that reads mypy's config
install: pip install zuban
languages: [python]
group: types
lint-config-files: ['pyproject.toml#tool.zuban']
lint-extra-config-files: [pyproject.toml, mypy.ini, .mypy.ini, setup.cfg]
loads-project-code: true
# It panics at a broken config.
env: [RUST_BACKTRACE=0]
lint-command: ${PROGRAM} check ${ARGS} --show-column-numbers --show-error-end --show-error-codes --no-pretty ${INPUT}
lint-batch-command: ${PROGRAM} check ${ARGS} --show-column-numbers --show-error-end --show-error-codes --no-pretty ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-own-files: '^'
lint-search-path: PYTHONPATH
lint-imports: '(?m)^[ \t]*(?:from|import)[ \t]+\.*([\w.]*)(?:[ \t]+import\b[ \t]*(\([^)]*|.*))?'
lint-jq-input: lines
lint-line-ends: cr
lint-columns: chars
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+):(?<last>\\d+):(?<stop>\\d+): (?<severity>error|warning|note): (?<message>.*?)(  \\[(?<rule>[a-z-]+)\\])?\\r?$")
  | {file, severity, rule, message, range: span(.line; .column; .last; .stop)}
lint-rule-pattern: '  \[([a-z-]+)\]$'
hooks: [{id: [zuban], types-or: [python, pyi]}]
subcommands: [check]
import-args: [--mode=]
environment-args: ['--python-executable=${PYTHON}']
fails-on: error
suppress:
  line: '# type: ignore[${RULE}]'
  position: first
  line-covers: code
  except: [syntax]
  reads: '^#\s*type:\s*ignore\s*\[[^\]]*\]\s*(?:#|$|(?<broken>))'
quiet-rules:
  blocks: [name-defined, import-not-found, import-untyped]
  notebooks: [top-level-await, await-not-async]
