description: Fork of pyright with stricter defaults and more rules
install: pip install basedpyright
languages: [python]
group: types
lint-config-files: ['pyproject.toml#tool.basedpyright']
lint-extra-config-files: [pyrightconfig.json]
root-markers: [pyrightconfig.json, pyproject.toml]
# It runs the project's Python to find its packages.
loads-project-code: true
lint-command: ${PROGRAM} --outputjson ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --outputjson ${ARGS} ${INPUTS}
# By default it rewrites the project's baseline file whenever an error goes away.
lint-optional-args: [--baselinemode=discard]
lint-line-ends: cr
lint-jq: '.generalDiagnostics[] | {file, message, severity, range, rule}'
lint-rule-pattern: '\((report\w+)\)$'
lint-rule-url: https://docs.basedpyright.com/latest/configuration/config-files/#${RULE}
suppress:
  line: '# pyright: ignore[${RULE}]'
  file: '# pyright: ${RULE}=false'
  file-separator: '=false, '
  position: last
