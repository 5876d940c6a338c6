description: Rewrites PHP to meet a coding standard
install: composer require --dev squizlabs/php_codesniffer
languages: [php]
group: format
requires: [php]
# Many projects have one of these and format with another tool.
root-markers: [.phpcs.xml, phpcs.xml, .phpcs.xml.dist, phpcs.xml.dist]
lint-extra-config-files: [.phpcs.xml, phpcs.xml, .phpcs.xml.dist, phpcs.xml.dist]
loads-project-code: true
# It would rewrite code that does not parse.
format-command: >-
  php -l ${INPUT} &&
  ${PROGRAM} -q --no-cache --runtime-set ignore_non_auto_fixable_on_exit 1 ${ARGS} ${INPUT}
format-inplace: true
# Before 4.0, this says that it has fixed something.
format-exit-codes: [1]
hooks: [{id: [phpcbf, php-cbf]}]
import-args: [-n, --runtime-set==]
drop-args: [-d=, --suffix=]
