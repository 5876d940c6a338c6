description: Checks Docker Compose files
install: npm install --save-dev dclint
languages: [yaml]
files: ['{compose,docker-compose}*.{yml,yaml}']
group: compose
lint-config-files: [
  .dclintrc, '.dclintrc.{json,yaml,yml,js,cjs,ts}', 'dclint.config.{js,cjs,ts}', 'package.json#dclint',
  .config/dclintrc, .config/dclintrc.json, .config/dclintrc.yaml, .config/dclintrc.yml,
]
loads-project-code: true
blocking-output: true
# The paths come first, because --exclude takes all that follows it.
lint-command: ${PROGRAM} ${INPUT} --formatter json ${ARGS}
lint-batch-command: ${PROGRAM} ${INPUTS} --recursive --formatter json ${ARGS}
lint-batch-size: 1000
lint-walk: whole
lint-relative-paths: true
lint-line-ends: lf
lint-columns: utf16
# Only a syntax error has a true column.
lint-jq: |
  .[] | .filePath as $file | .messages[] | {
    file: $file, message, rule, severity: .type, url: .meta.url,
    range: span(.line; if .rule == "invalid-yaml" then .column else null end)
  }
fix-command: ${PROGRAM} ${INPUTS} --fix ${ARGS}
fix-exit-codes: [1]
fix-faults: [invalid-yaml, invalid-schema]
judges-style: true
hooks:
  - {id: [dclint, dclint-docker], files: '^(docker-)?compose\.ya?ml$'}
  - {id: [docker-compose-linter/dclint-github-action]}
import-args: [-c=, -e=*, --exclude=*, --disable-rule=*]
drop-args: [-f=, -o=, --recursive]
fails-on: error
strict-if: '--max-warnings[ =]0\b'
suppress:
  line: '# dclint disable-line ${RULE}'
  next-line: '# dclint disable-line ${RULE}'
  file: '# dclint disable ${RULE}'
  separator: ' '
  except: [invalid-yaml, invalid-schema, unknown-error]
