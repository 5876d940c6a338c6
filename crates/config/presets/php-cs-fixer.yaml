description: Rewrites PHP to meet a set of style rules
install: composer require --dev friendsofphp/php-cs-fixer
languages: [php]
group: format
requires: [php]
lint-config-files: [.php-cs-fixer.php, .php-cs-fixer.dist.php]
loads-project-code: true
# It passes over a file that does not parse, and still succeeds.
format-command: php -l ${INPUT} && ${PROGRAM} fix --no-interaction --using-cache=no ${ARGS} ${INPUT}
format-inplace: true
hooks: [{id: [php-cs-fixer]}]
subcommands: [fix, check]
drop-args: [--dry-run, --stop-on-violation, --path-mode=]
