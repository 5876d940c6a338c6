description: Sorts Python imports
install: pip install isort
languages: [python]
group: imports
lint-config-files:
  - .isort.cfg
  - 'pyproject.toml#tool.isort'
  - 'setup.cfg#isort'
  - 'setup.cfg#tool:isort'
  - 'tox.ini#isort'
resident: isort.py
format-command: ${PROGRAM} --quiet ${ARGS} --filename ${INPUT} -
format-stdin: true
# On standard input `verbose` prints among the text, `sort_reexports` fails, and a BOM hides the first
# import. So any config with a setting gives it a file.
variants:
  # It would ask git, which knows nothing of the copy.
  - if-config: '(?im)^\s*skip[-_]gitignore\s*[=:]\s*(true|t|yes|y|on|1)\b'
    then:
      format-command: ${PROGRAM} --quiet --filter-files ${ARGS} ${INPUT}
      format-stdin: false
      format-inplace: true
      ignore-files: [.gitignore]
  - if-config: '(?m)^\[(settings|isort|tool[.:]isort)\]\s*(#.*\s*)*[^\[#\s]|^--(verbose|sort-reexports|srx)$'
    then:
      format-command: ${PROGRAM} --quiet --filter-files ${ARGS} ${INPUT}
      format-stdin: false
      format-inplace: true
hooks: [{id: [isort], types-or: [python, pyi]}]
import-args: [-l=, -p=]
drop-args: [--check-only, --df]
