description: Markdown formatter
install: pip install mdformat
languages: [markdown]
group: format
lint-config-files: [.mdformat.toml]
resident: python
format-command: ${PROGRAM} ${ARGS} -
lint-cache: true
format-stdin: true
# `exclude` does not apply to standard input.
variants:
  - if-config: '(?m)^\s*exclude\s*=|^--exclude'
    then:
      format-command: ${PROGRAM} ${INPUT} ${ARGS}
      format-stdin: false
      format-inplace: true
hooks: [{id: [mdformat]}]
