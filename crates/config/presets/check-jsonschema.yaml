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
  - {id: [check-metaschema], entry-args: [--check-metaschema], types-or: [json, yaml]}
  - {id: [check-dependabot], entry-args: [--builtin-schema=vendor.dependabot], files: '^\.github/dependabot\.ya?ml$'}
  - {id: [check-github-workflows], entry-args: [--builtin-schema=vendor.github-workflows], files: '^\.github/workflows/[^/]+\.ya?ml$'}
  - {id: [check-github-actions], entry-args: [--builtin-schema=vendor.github-actions], files: '^(\.github/actions/(.+/)?)?action\.ya?ml$'}
  - {id: [check-readthedocs], entry-args: [--builtin-schema=vendor.readthedocs], files: '^\.readthedocs\.ya?ml$'}
  - {id: [check-circle-ci], entry-args: [--builtin-schema=vendor.circle-ci], files: '^\.circleci/config\.ya?ml$'}
  - {id: [check-compose-spec], entry-args: [--builtin-schema=vendor.compose-spec], files: '(^|/)(docker-)?compose(\.[\w.-]*)?\.ya?ml$'}
  - {id: [check-taskfile], entry-args: [--builtin-schema=vendor.taskfile], files: '^[Tt]askfile(\.dist)?\.ya?ml$'}
  - {id: [check-bamboo-spec], entry-args: [--builtin-schema=vendor.bamboo-spec], files: '^bamboo-specs/.*\.ya?ml$'}
  - {id: [check-bitbucket-pipelines], entry-args: [--builtin-schema=vendor.bitbucket-pipelines], files: 'bitbucket-pipelines\.ya?ml$'}
  - {id: [check-buildkite], entry-args: [--builtin-schema=vendor.buildkite], files: '^(buildkite|(.*/)?\.buildkite/pipeline)(\..+)?\.(ya?ml|json)$'}
  - {id: [check-cloudbuild], entry-args: [--builtin-schema=vendor.cloudbuild], files: '^cloudbuild\.(ya?ml|json)$'}
  - {id: [check-drone-ci], entry-args: [--builtin-schema=vendor.drone-ci], files: '^\.drone\.yml$'}
  - {id: [check-meltano], entry-args: [--builtin-schema=vendor.meltano], files: 'meltano\.yml$|^meltano-manifest(\..+)?\.json$'}
  - {id: [check-mergify], entry-args: [--builtin-schema=vendor.mergify], files: '^(\.mergify|\.mergify/config|\.github/mergify)\.yml$'}
  - {id: [check-snapcraft], entry-args: [--builtin-schema=vendor.snapcraft], files: '(^|/)snapcraft\.yaml$'}
  - {id: [check-travis], entry-args: [--builtin-schema=vendor.travis], files: '^\.travis\.ya?ml$'}
  - {id: [check-woodpecker-ci], entry-args: [--builtin-schema=vendor.woodpecker-ci], files: '^\.woodpecker(/.+)?\.ya?ml$'}
  - id: [check-azure-pipelines]
    entry-args: [--builtin-schema=vendor.azure-pipelines, --data-transform=azure-pipelines, --regex-variant=nonunicode]
    files: '^\.?azure-pipelines\.ya?ml$'
  - id: [check-gitlab-ci]
    entry-args: [--builtin-schema=vendor.gitlab-ci, --data-transform=gitlab-ci, --regex-variant=nonunicode]
    files: '\.gitlab-ci\.ya?ml$'
  - id: [check-renovate]
    entry-args: [--builtin-schema=vendor.renovate, --regex-variant=nonunicode]
    files: '^((\.git(hub|lab)/)?renovate|\.renovaterc)\.json$'
import-args: [--schemafile=, --builtin-schema=, --check-metaschema, --data-transform=, --regex-variant=, --disable-formats=, --default-filetype=, --force-filetype=]
drop-args: [-o=]
