description: YAML formatter that keeps comments
install: pip install yamlfix
languages: [yaml]
group: format
lint-config-files: [.yamlfix.toml, yamlfix.toml, 'pyproject.toml#tool.yamlfix']
env: [PYTHONUTF8=1]
format-command: ${PROGRAM} ${ARGS} -
format-stdin: true
hooks: [{id: [yamlfix]}]
import-args: [-c=]
drop-args: [-e=, -i=]
