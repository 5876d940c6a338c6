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
lint-relative-paths: true
lint-line-ends: cr
lint-columns: chars
lint-jq: |
  .errors[] | {
    file: .path, rule: .name, message: .description, severity,
    range: span(.line; .column; .stop_line; .stop_column)
  }
lint-rule-pattern: ' \[([a-z-]+)\]$'
lint-rule-url: https://pyrefly.org/en/docs/error-kinds/#${RULE}
suppress:
  line: '# pyrefly: ignore[${RULE}]'
  next-line: '# pyrefly: ignore[${RULE}]'
  separator: ', '
  position: last
  line-covers: code
  next-line-covers: code
  except: [reveal-type, parse-error]
