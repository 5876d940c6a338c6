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
# On standard input a BOM is a syntax error.
format-command: ${PROGRAM} format --disable-progress-bar ${ARGS} ${INPUT}
format-inplace: true
format-batch-command: ${PROGRAM} format --disable-progress-bar ${ARGS} ${INPUTS}
# It exits with 1 when a line stays too long, but also at a syntax error.
format-exit-codes: [1]
lint-failure-pattern: '(?s)\[\d+ templating/parsing errors found\].*|Traceback .*'
subcommands: [format]
import-args: [-d=, -e=, -t=, --templater=]
drop-args: [-p=, --processes=, -x=, --bench]
