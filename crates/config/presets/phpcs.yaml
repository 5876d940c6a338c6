description: Checks PHP against a coding standard
install: composer require --dev squizlabs/php_codesniffer
languages: [php]
lint-config-files: [.phpcs.xml, phpcs.xml, .phpcs.xml.dist, phpcs.xml.dist]
loads-project-code: true
lint-command: ${PROGRAM} -q --no-cache --report=checkstyle ${ARGS} --stdin-path=${INPUT} -
lint-stdin: true
lint-output: checkstyle
# Columns follow the standard's tab width, which is 4 in PSR-2, PSR-12 and WordPress.
lint-tab-width: 4
lint-rule-pattern: '\((\w+(?:\.\w+){3})\)$'
suppress:
  line: // phpcs:ignore ${RULE}
  next-line: // phpcs:ignore ${RULE}
  start: // phpcs:disable ${RULE}
  end: // phpcs:enable ${RULE}
  separator: ', '
  position: alone
  line-covers: code
