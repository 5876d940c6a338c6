description: Fork of pyright with stricter defaults and more rules
install: pip install basedpyright
languages: [python]
group: types
lint-config-files: ['pyproject.toml#tool.basedpyright']
lint-extra-config-files: [pyrightconfig.json, .basedpyright/baseline.json]
root-markers: [pyrightconfig.json, pyproject.toml]
# It runs the project's Python to find its packages.
loads-project-code: true
lint-command: ${PROGRAM} --outputjson ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --outputjson ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-own-files: '^'
lint-search-path: PYTHONPATH
lint-imports: '(?m)^[ \t]*(?:from|import)[ \t]+\.*([\w.]*)(?:[ \t]+import\b[ \t]*(\([^)]*|.*))?'
# By default it rewrites the project's baseline file whenever an error goes away.
lint-optional-args: [--baselinemode=discard]
# It goes on with its defaults when it cannot read its config.
lint-failure-pattern: '(?m)^Config file .* could not be (parsed|read).*|^File or directory .* does not exist.*'
lint-line-ends: cr
lint-notebooks: true
lint-jq: |
  .generalDiagnostics[] | {file, severity, rule, message, range, code_cell: (.cell | if . then . + 1 else null end)}
lint-rule-pattern: '\((report\w+)\)$'
lint-rule-url: https://docs.basedpyright.com/latest/configuration/config-files/#${RULE}
hooks: [{id: [basedpyright], pass-filenames: false}]
import-args: [-p=]
drop-args: [-w, --outputjson, --writebaseline, --stats]
other-job-args: [--verifytypes, --createstub]
fails-on: warning
suppress:
  line: '# pyright: ignore[${RULE}]'
  file: '# pyright: ${RULE}=false'
  file-separator: '=false, '
  position: last
  reads: '#\s*pyright:\s*(?:ignore\s*\[\s*)?'
