description: Checks PHP against a coding standard
install: composer require --dev squizlabs/php_codesniffer
languages: [php]
lint-config-files: [.phpcs.xml, phpcs.xml, .phpcs.xml.dist, phpcs.xml.dist]
loads-project-code: true
lint-command: ${PROGRAM} -q --no-cache --report=checkstyle ${ARGS} --stdin-path=${INPUT} -
lint-stdin: true
lint-line-ends: lf
lint-output: checkstyle
# Columns follow the standard's tab width, which is 4 in PSR-2, PSR-12 and WordPress.
lint-tab-width: 4
lint-rule-pattern: '\((\w+(?:\.\w+){3})\)$'
fix-command: phpcbf -q --no-cache ${ARGS} ${INPUTS}
fix-exit-codes: [1, 2]
list-command: ${PROGRAM} -q --no-cache --report=emacs ${ARGS} ${INPUTS}
list-nested: true
variants:
  # No flag stops a report that the ruleset sends to a file. So it gets a copy of the ruleset in
  # which each is a plain `report`, which the flag does overrule.
  - if-config: 'name=.report-(?!width)'
    then:
      lint-command: >-
        sed -E '/report-width/!s/(name=.)report-[a-z-]+/\1report/g' ${CONFIG} >${CACHE}/$$.xml &&
        ${PROGRAM} -q --no-cache --report=checkstyle --standard=${CACHE}/$$.xml ${ARGS} --stdin-path=${INPUT} -;
        code=$?; rm -f ${CACHE}/$$.xml; exit $code
      list-command: null
  # The ruleset names its files, which holds only when it is given none.
  - if-config: '<file>'
    then:
      list-command: ${PROGRAM} -q --no-cache --report=emacs ${ARGS}
      list-nested: false
suppress:
  line: // phpcs:ignore ${RULE}
  next-line: // phpcs:ignore ${RULE}
  start: // phpcs:disable ${RULE}
  end: // phpcs:enable ${RULE}
  separator: ', '
  position: alone
  line-covers: code
