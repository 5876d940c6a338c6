description: Mends what pycodestyle finds in Python
install: pip install autopep8
languages: [python]
group: format
lint-config-files: ['pyproject.toml#tool.autopep8']
lint-extra-config-files: [setup.cfg, tox.ini, .pep8, .flake8, '~/.config/pycodestyle', '~/.config/pep8']
# It refuses standard input when its config has `in-place` or `recursive`.
format-command: ${PROGRAM} --in-place ${ARGS} ${INPUT}
format-inplace: true
lint-relative-paths: true
hooks: [{id: [autopep8], types-or: [python]}]
import-args: [-a, -aa, -aaa, -p=]
drop-args: [--recursive, --exit-code, -j=]
