description: Orders and formats pyproject.toml
install: pip install pyproject-fmt
languages: [toml]
files: [pyproject.toml]
group: format
lint-config-files: [pyproject-fmt.toml, 'pyproject.toml#tool.pyproject-fmt']
env: [PYTHONUTF8=1]
format-command: ${PROGRAM} ${ARGS} -
format-stdin: true
# It exits with 1 when it changes the text. When it fails, it prints none.
format-ignore-exit-code: true
hooks: [{id: [pyproject-fmt]}]
import-args: [--table-format=]
drop-args: [--stdout]
