description: Finds the code patterns that the project's own rules describe
install: pip install semgrep
languages: ['=']
group: patterns
lint-config-files: [.semgrep.yml, .semgrep.yaml, '.semgrep/*.y*ml', '.semgrep/*/*.y*ml']
lint-extra-config-files: [.semgrepignore]
# Any other rules would be downloaded, so it runs only beside these, and takes no flag from a command.
root-markers: [.semgrep.yml, .semgrep.yaml, '.semgrep/*.y*ml', '.semgrep/*/*.y*ml']
require-marker: true
unset-env: [SEMGREP_RULES, SEMGREP_APP_TOKEN, SEMGREP_BASELINE_COMMIT, SEMGREP_BASELINE_REF]
lint-command: >-
  ${PROGRAM} scan --metrics off --disable-version-check --oss-only --quiet --json
  --config .semgrep.yml ${ARGS} ${INPUT}
lint-batch-command: >-
  ${PROGRAM} scan --metrics off --disable-version-check --oss-only --quiet --json
  --config .semgrep.yml ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-relative-paths: true
lint-on-save: true
version-args: [--version, --disable-version-check]
# The rules' path becomes part of their ids, so it must be relative.
variants:
  - if-config: '^\.semgrep\.yaml\n'
    then:
      lint-command: >-
        ${PROGRAM} scan --metrics off --disable-version-check --oss-only --quiet --json
        --config .semgrep.yaml ${ARGS} ${INPUT}
      lint-batch-command: >-
        ${PROGRAM} scan --metrics off --disable-version-check --oss-only --quiet --json
        --config .semgrep.yaml ${ARGS} ${INPUTS}
  - if-config: '^(?!\.semgrep)[^\n]+\.ya?ml\n'
    then:
      lint-command: >-
        ${PROGRAM} scan --metrics off --disable-version-check --oss-only --quiet --json
        --config .semgrep ${ARGS} ${INPUT}
      lint-batch-command: >-
        ${PROGRAM} scan --metrics off --disable-version-check --oss-only --quiet --json
        --config .semgrep ${ARGS} ${INPUTS}
lint-line-ends: lf
lint-columns: bytes
lint-category-map: {critical: error, high: error, medium: warning, low: info}
lint-jq: |
  def place: span(.start.line; .start.col; .end.line; .end.col);
  (.errors | map(select(.level == "error" and .path == null) | .message // .long_msg)
    | select(length > 0) | error(join("\n"))),
  (.errors[] | select(.path and .level != "info") | {
    file: .path, message: "Not fully scanned: \(.message)", severity: "information",
    range: (.spans[0] | place // span(1))
  }),
  (.results[] | {
    file: .path, rule: .check_id, message: .extra.message, severity: (.extra.severity | ascii_downcase),
    url: ((.extra.metadata.source | strings | select(startswith("http"))) // null), range: place,
    fixes: [.extra.fix | strings | {edits: [{text: .}]}]
  })
hooks: [{id: [semgrep, semgrep-docker, semgrep-docker-develop]}]
subcommands: [scan]
drop-args: ['*']
suppress:
  line: 'nosemgrep: ${RULE}'
  next-line: 'nosemgrep: ${RULE}'
