description: Snakemake formatter
install: pip install snakefmt
languages: [snakemake]
group: format
lint-config-files: ['pyproject.toml#tool.snakefmt']
env: [PYTHONUTF8=1]
format-command: ${PROGRAM} ${ARGS} ${INPUT}
format-inplace: true
# `exclude` holds only when it walks a folder. The copy is all that a walk of the mirror finds, so
# `--check .` passes if the file is excluded or needs nothing.
variants:
  - if-config: '(?m)^\[tool\.snakefmt\](?:\r?\n(?!\[).*)*?\n\s*exclude\s*='
    then:
      format-command: ${PROGRAM} ${ARGS} --check . || ${PROGRAM} ${ARGS} ${INPUT}
hooks: [{id: [snakefmt]}]
import-args: [-l=, -c=, -s, -S, -f, -F]
