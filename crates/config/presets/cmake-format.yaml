description: CMake formatter
install: pip install cmakelang
languages: [cmake]
group: format
lint-config-files: ['.cmake-format', '.cmake-format.*', 'cmake-format.*']
# Its config can be Python.
loads-project-code: true
resident: python
format-command: ${PROGRAM} ${ARGS} -
format-stdin: true
# What a Python config prints would come before the text.
variants:
  - if-config: '^\.?cmake-format(\.py)?\n'
    then:
      format-command: ${PROGRAM} ${INPUT} --in-place ${ARGS}
      format-stdin: false
      format-inplace: true
hooks: [{id: [cmake-format]}]
