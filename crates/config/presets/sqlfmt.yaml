description: Formatter for dbt's SQL and Jinja
install: pip install 'shandy-sqlfmt[jinjafmt]'
languages: [sql]
group: format
lint-config-files: ['pyproject.toml#tool.sqlfmt']
env: [PYTHONUTF8=1, 'XDG_CACHE_HOME=${CACHE}']
format-command: ${PROGRAM} --quiet --no-progressbar --single-process ${ARGS} -
format-stdin: true
# `exclude` does not apply to standard input.
variants:
  - if-config: '(?m)^\s*exclude\s*=|^--exclude'
    then:
      format-command: ${PROGRAM} --quiet --no-progressbar --single-process ${ARGS} ${INPUT}
      format-stdin: false
      format-inplace: true
hooks: [{id: [sqlfmt]}]
import-args: [-l=, -d=, --no-jinjafmt]
