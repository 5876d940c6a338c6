description: Formatter for dbt's SQL and Jinja
install: pip install 'shandy-sqlfmt[jinjafmt]'
languages: [sql]
group: format
lint-config-files: ['pyproject.toml#tool.sqlfmt']
env: [PYTHONUTF8=1, 'XDG_CACHE_HOME=${CACHE}']
# On standard input `exclude` does not apply, and a BOM is a syntax error.
format-command: ${PROGRAM} --quiet --no-progressbar --single-process ${ARGS} ${INPUT}
format-inplace: true
hooks: [{id: [sqlfmt]}]
import-args: [-l=, -d=, --no-jinjafmt]
