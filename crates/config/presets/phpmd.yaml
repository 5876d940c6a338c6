description: Finds unused, tangled and badly named PHP code
install: composer require --dev phpmd/phpmd
languages: [php]
group: design
lint-config-files: [phpmd.xml, .phpmd.xml, phpmd.xml.dist, .phpmd.xml.dist]
loads-project-code: true
lint-extra-config-files: [pdepend.xml, pdepend.xml.dist]
# On standard input its cache answers with the findings of an earlier text.
lint-command: ${PROGRAM} ${INPUT} json ${CONFIG} ${ARGS}
# A pdepend.xml in the working folder can put the cache in the project.
variants:
  - if-config: '^pdepend\.xml(?s:.*?)<location>'
    then:
      lint-command: cd ${CACHE} && ${PROGRAM} ${INPUT} json ${CONFIG} ${ARGS}
lint-line-ends: cr
lint-jq: |
  (.files[].violations[] | {
    message: .description, rule, url: (.externalInfoUrl | select(. != "" and . != "#") // null),
    severity: "warning", range: span(.beginLine)
  }),
  (.errors[]?.message | split("\n")[0]
    | (capture("^(?<message>.*), line: (?<line>\\d+), col: ") | {message, range: span(.line)})
      // {message: sub(" in file: .*"; "")})
lint-token-pattern: '(\$\w+)'
lint-rule-pattern: '^:\d+\s+([A-Z][a-z]+(?:[A-Z][a-z]+)+)\s'
