description: djLint's formatter for Django, Jinja and Handlebars templates
install: pip install djlint
languages: [htmldjango, jinja, handlebars, html]
programs: [djlint]
group: format
# A config alone may be the linter's.
lint-config-files: ['djlint.toml#indent', '.djlint.toml#indent', 'pyproject.toml#tool.djlint.indent']
root-markers: [.djlintrc, djlint.toml, .djlint.toml, pyproject.toml]
loads-project-code: true
env: [PYTHONUTF8=1]
unset-env: [GITHUB_ACTIONS]
format-command: ${PROGRAM} --reformat ${ARGS} --stdin-filename ${INPUT} -
format-stdin: true
hooks:
  - {id: [djlint-reformat]}
  - {id: [djlint-reformat-django], args: [--profile=django]}
  - {id: [djlint-reformat-jinja], args: [--profile=jinja]}
  - {id: [djlint-reformat-handlebars], args: [--profile=handlebars]}
subcommands: [--reformat, --check]
import-args: [-e=, --indent=, --format-css, --format-js]
drop-args: [--lint]
