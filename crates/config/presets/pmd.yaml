description: Finds likely bugs and poor design in Java and Apex
install: https://docs.pmd-code.org/latest/pmd_userdocs_installation.html
languages: [java, apex]
group: design
min-version: '7.0'
lint-config-files: [pmd.xml, pmd-ruleset.xml, config/pmd/pmd.xml, config/pmd/ruleset.xml]
# A rule set can name classes and addresses to load.
loads-project-code: true
# `-R` takes every word up to the next flag.
lint-command: >-
  ${PROGRAM} check --no-progress --no-cache
  -R rulesets/java/quickstart.xml -R rulesets/apex/quickstart.xml ${ARGS} -f json ${INPUT}
lint-batch-command: >-
  ${PROGRAM} check --no-progress --no-cache
  -R rulesets/java/quickstart.xml -R rulesets/apex/quickstart.xml ${ARGS} -f json ${INPUTS}
variants:
  - if-config: '^(-R|--rulesets)'
    then:
      lint-command: ${PROGRAM} check --no-progress --no-cache ${ARGS} -f json ${INPUT}
      lint-batch-command: ${PROGRAM} check --no-progress --no-cache ${ARGS} -f json ${INPUTS}
  - if-config: '^\S*(pmd|ruleset)\.xml\n'
    then:
      lint-command: ${PROGRAM} check --no-progress --no-cache -R ${CONFIG} ${ARGS} -f json ${INPUT}
      lint-batch-command: ${PROGRAM} check --no-progress --no-cache -R ${CONFIG} ${ARGS} -f json ${INPUTS}
lint-batch-size: 1000
lint-stream: stdout
lint-columns: utf16
lint-line-ends: cr
lint-jq: |
  (.files[] | .filename as $file | .violations[] | {
    file: $file, rule, message: .description, url: .externalInfoUrl,
    severity: (if .priority < 3 then "error" elif .priority == 3 then "warning" else "info" end),
    range: span(.beginline; .begincolumn; .endline; .endcolumn)
  }),
  (.processingErrors[]
    | (.message | capture("^(?:Parse|Lex)Exception: .*? at line (?<line>\\d+), column (?<column>\\d+): (?<message>.*)") // error(.)) as $at
    | {file: .filename, message: $at.message, severity: "error", range: span($at.line; $at.column)}),
  (.configurationErrors[] | error("\(.rule): \(.message)"))
subcommands: [check]
import-args: [-R=, -e=]
path-args: [-d, --dir]
drop-args: [-f=, -r=, -t=, -z=, --relativize-paths-with=, --file-list=, --uri=, --benchmark, --progress, --no-progress]
suppress:
  line: // NOPMD - ${REASON}
  position: first
