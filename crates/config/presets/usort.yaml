description: Sorts Python imports, within the blocks where that is safe
install: pip install usort
languages: [python]
group: imports
lint-config-files: ['pyproject.toml#tool.usort']
# It gets a file, since `excludes` and the first-party package depend on the path.
format-command: ${PROGRAM} format ${ARGS} ${INPUT}
format-inplace: true
hooks: [{id: [usort], types-or: [python, pyi]}]
subcommands: [format, check, diff]
