description: Configurable Python formatter
install: pip install yapf
languages: [python]
group: format
lint-config-files: [.style.yapf, 'pyproject.toml#tool.yapf', 'setup.cfg#yapf']
ignore-files: [.yapfignore, 'pyproject.toml#tool.yapfignore.ignore_patterns']
resident: python
format-command: ${PROGRAM} ${--lines=lines} ${ARGS}
lint-extra-config-files: [~/.config/yapf/style]
lint-cache: true
format-stdin: true
format-can-range: true
# On standard input it strips the end of every line, even inside a string.
variants:
  - if-config: '(?m)^\[(style|yapf|tool\.yapf)\]|^--style'
    then:
      format-command: ${PROGRAM} --in-place ${--lines=lines} ${ARGS} ${INPUT}
      lint-relative-paths: true
      format-skip-pattern: input filenames did not match any python files
      format-stdin: false
      format-inplace: true
hooks: [{id: [yapf], types-or: [python]}]
drop-args: [--recursive, -e=]
