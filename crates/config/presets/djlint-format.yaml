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
  - {id: [djlint-reformat], types-or: [html]}
  - {id: [djlint-reformat-django], entry-args: [--profile=django], types-or: [html]}
  - {id: [djlint-reformat-jinja], entry-args: [--profile=jinja], types-or: [jinja]}
  - {id: [djlint-reformat-handlebars], entry-args: [--profile=handlebars], files: '(?i)\.(handlebars|hbs|mustache)$'}
  - {id: [djlint-reformat-nunjucks], entry-args: [--profile=nunjucks], types-or: [nunjucks]}
  - {id: [djlint-reformat-golang], entry-args: [--profile=golang], types-or: [gotmpl]}
  - {id: [djlint-reformat-liquid], entry-args: [--profile=liquid], types-or: [html, liquid]}
  - {id: [djlint-reformat-tera], entry-args: [--profile=tera], types-or: [html]}
  - {id: [djlint-reformat-askama], entry-args: [--profile=askama], types-or: [html]}
  - {id: [djlint-reformat-mako], entry-args: [--profile=mako], types-or: [html]}
subcommands: [--reformat, --check]
import-args: [-e=, --indent=, --format-css, --format-js]
drop-args: [--lint]
