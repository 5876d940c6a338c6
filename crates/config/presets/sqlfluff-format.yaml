description: SQLFluff's formatter, which applies its layout rules
install: pip install sqlfluff
languages: [sql]
programs: [sqlfluff]
group: format
# No config chooses it, since that may be the linter's.
lint-extra-config-files: [.sqlfluff, pyproject.toml, setup.cfg, tox.ini]
ignore-files: [.sqlfluffignore]
loads-project-code: true
env: [PYTHONUTF8=1, 'PYTHONPYCACHEPREFIX=${CACHE}/pycache']
format-command: ${PROGRAM} format --disable-progress-bar ${ARGS} --stdin-filename ${INPUT} -
format-stdin: true
min-version: '3.0.6'
subcommands: [format]
import-args: [-d=, -e=, -t=, --templater=]
drop-args: [-p=, --processes=, -x=, --bench]
