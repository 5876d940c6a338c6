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
format-command: ${PROGRAM} --quiet ${ARGS} --filename ${INPUT} -
format-stdin: true
