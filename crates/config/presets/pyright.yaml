description: Python type checker from Microsoft
install: npm install --global pyright
languages: [python]
group: types
lint-config-files: [pyrightconfig.json, 'pyproject.toml#tool.pyright']
# It runs the project's Python to find its packages.
loads-project-code: true
lint-command: ${PROGRAM} --outputjson ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --outputjson ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-own-files: '^'
lint-search-path: PYTHONPATH
lint-imports: '(?m)^[ \t]*(?:from|import)[ \t]+\.*([\w.]*)(?:[ \t]+import\b[ \t]*(\([^)]*|.*))?'
# It goes on with its defaults when it cannot read its config.
lint-failure-pattern: '(?m)^Config file .* could not be (parsed|read).*|^File or directory .* does not exist.*'
lint-line-ends: cr
lint-jq: '.generalDiagnostics[] | {file, message, severity, range, rule}'
lint-rule-pattern: '\((report\w+)\)$'
lint-rule-url: https://github.com/microsoft/pyright/blob/main/docs/configuration.md#${RULE}
hooks:
  - {id: [pyright], types-or: [python, pyi]}
  - {id: [jakebailey/pyright-action]}
import-args: [-p=]
drop-args: [-w, --outputjson, --ignoreexternal, --stats]
other-job-args: [--verifytypes, --createstub]
fails-on: error
strict-if: '--warnings\b'
suppress:
  line: '# pyright: ignore[${RULE}]'
  file: '# pyright: ${RULE}=false'
  file-separator: '=false, '
  position: last
  reads: '#\s*pyright:\s*(?:ignore\s*\[\s*)?'
quiet-rules:
  blocks: [reportUndefinedVariable, reportMissingImports, reportUnusedExpression]
  cell-edges: [reportUnusedExpression]
