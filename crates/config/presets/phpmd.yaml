description: Finds unused, tangled and badly named PHP code
install: composer require --dev phpmd/phpmd
languages: [php]
group: design
lint-config-files: [phpmd.xml, .phpmd.xml, phpmd.xml.dist, .phpmd.xml.dist]
loads-project-code: true
lint-extra-config-files: [phpmd.baseline.xml, pdepend.xml, pdepend.xml.dist]
# On standard input its cache answers with the findings of an earlier text.
lint-command: ${PROGRAM} ${INPUT} json ${CONFIG} ${ARGS}
# It takes its files as one argument, with commas between them.
lint-batch-command: set -- ${INPUTS}; IFS=,; ${PROGRAM} "$*" json ${CONFIG} ${ARGS}
posix-shell: true
lint-batch-size: 1000
# A pdepend.xml in the working folder can put the cache in the project.
variants:
  - if-config: '^pdepend\.xml(?s:.*?)<location>'
    then:
      lint-command: cd ${CACHE} && ${PROGRAM} ${INPUT} json ${CONFIG} ${ARGS}
      lint-batch-command: set -- ${INPUTS}; IFS=,; cd ${CACHE} && ${PROGRAM} "$*" json ${CONFIG} ${ARGS}
lint-line-ends: cr
lint-jq: |
  (.files[] | .file as $file | .violations[] | {
    file: $file, message: .description, rule, url: (.externalInfoUrl | select(. != "" and . != "#") // null),
    severity: "warning", range: span(.beginLine)
  }),
  (.errors[]?.message | split("\n")[0]
    | (capture("^(?<message>.*), line: (?<line>\\d+), col: \\d+, file: (?<file>.*)\\.$") | {file, message, range: span(.line)})
      // capture("^(?<message>.*) in file: (?<file>.*)\\.$") // {message: ., fatal: true})
lint-token-pattern: '(\$\w+)'
lint-rule-pattern: '^:\d+\s+([A-Z][a-z]+(?:[A-Z][a-z]+)+)\s'
drop-args: ['*']
