description: Configurable Python formatter
install: pip install yapf
languages: [python]
group: format
lint-config-files: [.style.yapf, 'pyproject.toml#tool.yapf', 'setup.cfg#yapf']
format-command: ${PROGRAM} ${--lines=lines} ${ARGS}
format-stdin: true
format-can-range: true
