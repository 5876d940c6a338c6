description: Checks PHP against a coding standard
install: composer require --dev squizlabs/php_codesniffer
languages: [php]
lint-config-files: [.phpcs.xml, phpcs.xml, .phpcs.xml.dist, phpcs.xml.dist]
loads-project-code: true
lint-command: ${PROGRAM} -q --no-cache --basepath= --report=checkstyle ${ARGS} --stdin-path=${INPUT} -
lint-stdin: true
lint-batch-command: ${PROGRAM} -q --no-cache --basepath= --report=checkstyle ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-own-files: '<file>'
lint-line-ends: lf
lint-output: checkstyle
lint-rule-pattern: '\((\w+(?:\.\w+){3})\)$'
fix-command: phpcbf -q --no-cache ${ARGS} ${INPUTS}
fix-exit-codes: [1, 2]
list-command: ${PROGRAM} -q --no-cache --basepath= --report=emacs ${ARGS} ${INPUTS}
list-nested: true
combine-variants: true
variants:
  # Columns follow the tab width. PSR-2, PSR-12, WordPress and most standards built on them set 4.
  - if-config: '<rule\s+ref=.(?!(Generic|MySource|PEAR|PSR1|Squiz|Zend|PHPCompatibility\w*)["''])([\w-]+|[^"'']*/[^"'']*)["'']'
    then: {lint-tab-width: 4}
  - if-config: '<arg(?=[^>]*tab-width)[^>]*["''][01]["'']|--tab-width=[01]$'
    then: {lint-tab-width: 1}
  - if-config: '<arg(?=[^>]*tab-width)[^>]*["'']2["'']|--tab-width=2$'
    then: {lint-tab-width: 2}
  - if-config: '<arg(?=[^>]*tab-width)[^>]*["'']4["'']|--tab-width=4$'
    then: {lint-tab-width: 4}
  - if-config: '<arg(?=[^>]*tab-width)[^>]*["'']8["'']|--tab-width=8$'
    then: {lint-tab-width: 8}
  # Only a ruleset that is written for a walk gets one, since it would go through all of vendor/.
  - if-config: '<exclude-pattern[^<]*(vendor|relative)|name=.extensions'
    then: {lint-walk: names}
  - if-config: '<file>'
    then: {lint-walk: whole, list-nested: false}
  # No flag stops a report that the ruleset sends to a file. So it gets a copy of the ruleset in
  # which each is a plain `report`, which the flag does overrule.
  - if-config: 'name=.report-(?!width)'
    then:
      posix-shell: true
      lint-command: >-
        sed -E '/report-width/!s/(name=.)report-[a-z-]+/\1report/g' ${CONFIG} >${CACHE}/$$.xml &&
        ${PROGRAM} -q --no-cache --basepath= --report=checkstyle --standard=${CACHE}/$$.xml ${ARGS} --stdin-path=${INPUT} -;
        code=$?; rm -f ${CACHE}/$$.xml; exit $code
      lint-batch-command: null
      lint-walk: null
      list-command: null
hooks: [{id: [phpcs, php-cs]}]
import-args: [-n, -np, -ns, --runtime-set==]
drop-args: [-d=]
suppress:
  line: // phpcs:ignore ${RULE}
  next-line: // phpcs:ignore ${RULE}
  file: // phpcs:disable ${RULE}
  start: // phpcs:disable ${RULE}
  end: // phpcs:enable ${RULE}
  separator: ', '
  position: alone
  line-covers: code
  reads: '^\W*(?i:phpcs:[a-z]+)\s+(?:([^\s,]+(?:\s*,\s*[^\s,]+)*)\s*(?:,|$|\s--))?'
  unless: {line: '^\s*\{\s*$'}
  # It reports a comment after a closing brace.
  except: [PSR12.Classes.ClosingBrace.StatementAfter]
