description: Fast Python type checker from the makers of ruff
install: pip install ty
languages: [python]
group: types
lint-config-files: [ty.toml, 'pyproject.toml#tool.ty']
lint-extra-config-files: [pyproject.toml, '~/.config/ty/ty.toml']
loads-project-code: true
lint-command: ${PROGRAM} check --output-format gitlab --force-exclude ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} check --output-format gitlab --force-exclude ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-own-files: '^'
lint-search-path: PYTHONPATH
lint-imports: '(?m)^[ \t]*(?:from|import)[ \t]+\.*([\w.]*)(?:[ \t]+import\b[ \t]*(\([^)]*|.*))?'
lint-columns: chars
lint-line-ends: cr
lint-jq: |
  .[] | .check_name as $rule | {
    file: .location.path, rule: $rule, message: (.description | ltrimstr("\($rule): ")),
    severity: ({info: "information", minor: "warning"}[.severity] // "error"),
    range: (.location.positions | span(.begin.line; .begin.column; .end.line; .end.column))
  }
lint-rule-pattern: '(?:error|warning|info)\[([a-z-]+)\]'
lint-rule-url: https://ty.dev/rules#${RULE}
fix-command: ${PROGRAM} check --fix --force-exclude ${ARGS} ${INPUTS}
fix-exit-codes: [1]
fix-faults: [invalid-syntax]
hooks: [{id: [ty], pass-filenames: false}]
subcommands: [check]
import-args: [-c=]
fails-on: error
strict-if: 'error-on-warning(?!\s*=\s*false)'
suppress:
  line: '# ty: ignore[${RULE}]'
  separator: ', '
  line-covers: continued
  except: [invalid-syntax, revealed-type]
  reads: '#\s*ty\s*:\s*ignore\s*\[\s*'
quiet-rules:
  blocks: [unresolved-reference, unresolved-import]
