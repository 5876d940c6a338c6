description: Checks JSON, YAML and TOML against the schema that its arguments name
install: pip install check-jsonschema
languages: [json, yaml, toml]
group: schemas
# Its arguments can name a Python class, and it cannot run without them.
loads-project-code: true
lint-command: ${PROGRAM} ${ARGS} --output-format json ${INPUT}
lint-batch-command: ${PROGRAM} ${ARGS} --output-format json ${INPUTS}
lint-batch-size: 1000
variants:
  - if-config: '(?m)^(--schemafile=)?https?://'
    then:
      lint-command: ${PROGRAM} --version
      lint-batch-command: null
      lint-jq-input: text
      lint-jq: 'error("it would download its schema: name a copy of that, or a --builtin-schema")'
lint-line-ends: lf
# It gives the path of a value, and no line.
lint-jq: |
  (.errors[]? | {
    file: .filename, severity: "error", range: span(1),
    message: ([., .best_match // empty | "\(.path): \(.message)"] | join("\n"))
  }),
  (.parse_errors[]? | {file: .filename, message, severity: "error", range: span(1)})
hooks:
  - {id: [check-jsonschema], types-or: [json, yaml]}
  - {id: [check-dependabot], args: [--builtin-schema=vendor.dependabot], files: '^\.github/dependabot\.ya?ml$'}
  - {id: [check-github-workflows], args: [--builtin-schema=vendor.github-workflows], files: '^\.github/workflows/[^/]+\.ya?ml$'}
  - {id: [check-github-actions], args: [--builtin-schema=vendor.github-actions], files: '^(\.github/actions/(.+/)?)?action\.ya?ml$'}
  - {id: [check-readthedocs], args: [--builtin-schema=vendor.readthedocs], files: '^\.readthedocs\.ya?ml$'}
  - {id: [check-circle-ci], args: [--builtin-schema=vendor.circle-ci], files: '^\.circleci/config\.ya?ml$'}
  - {id: [check-compose-spec], args: [--builtin-schema=vendor.compose-spec], files: '(^|/)(docker-)?compose(\.[\w.-]*)?\.ya?ml$'}
  - {id: [check-taskfile], args: [--builtin-schema=vendor.taskfile], files: '^[Tt]askfile(\.dist)?\.ya?ml$'}
  - id: [check-gitlab-ci]
    args: [--builtin-schema=vendor.gitlab-ci, --data-transform=gitlab-ci, --regex-variant=nonunicode]
    files: '\.gitlab-ci\.ya?ml$'
  - id: [check-renovate]
    args: [--builtin-schema=vendor.renovate, --regex-variant=nonunicode]
    files: '^((\.git(hub|lab)/)?renovate|\.renovaterc)\.json$'
import-args: [--schemafile=, --builtin-schema=, --check-metaschema, --data-transform=, --regex-variant=, --disable-formats=, --default-filetype=, --force-filetype=]
drop-args: [-o=]
