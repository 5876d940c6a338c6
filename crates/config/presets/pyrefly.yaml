description: Fast Python type checker from Meta
install: pip install pyrefly
languages: [python]
group: types
lint-config-files: [pyrefly.toml, 'pyproject.toml#tool.pyrefly']
# It runs the project's Python to find its packages.
loads-project-code: true
# It reads its arguments as globs, so it fails on a file with brackets in its path.
lint-command: ${PROGRAM} check --output-format json --min-severity info ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} check --output-format json --min-severity info ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-own-files: '^'
lint-search-path: PYTHONPATH
lint-imports: '(?m)^[ \t]*(?:from|import)[ \t]+\.*([\w.]*)(?:[ \t]+import\b[ \t]*(\([^)]*|.*))?'
lint-relative-paths: true
lint-line-ends: cr
lint-columns: chars
lint-notebooks: true
lint-jq: |
  .errors[] | {
    file: .path, rule: .name, severity, cell, message: .description,
    range: span(.line; .column; .stop_line; .stop_column)
  }
lint-rule-pattern: ' \[([a-z-]+)\]$'
lint-rule-url: https://pyrefly.org/en/docs/error-kinds/#${RULE}
hooks: [{id: [pyrefly-check], pass-filenames: false}]
subcommands: [check]
import-args: [-c=]
drop-args: [-o=, -j=, --remove-unused-ignores]
fails-on: error
suppress:
  line: '# pyrefly: ignore[${RULE}]'
  next-line: '# pyrefly: ignore[${RULE}]'
  separator: ', '
  position: last
  line-covers: code
  next-line-covers: code
  except: [reveal-type, parse-error]
  reads: '#\s*pyrefly:\s*ignore\s*\[\s*'
quiet-rules:
  blocks: [unknown-name, missing-import]
