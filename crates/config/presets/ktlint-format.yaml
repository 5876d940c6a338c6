description: ktlint's fixes, as a Kotlin formatter
install: https://pinterest.github.io/ktlint/latest/install/cli/
languages: [kotlin]
programs: [ktlint]
group: format
lint-extra-config-files: [.editorconfig]
# On standard input it fails for a `%` in the text.
format-command: ${PROGRAM} --format --log-level=error ${ARGS} ${INPUT}
format-inplace: true
format-batch-command: ${PROGRAM} --format --log-level=error ${ARGS} ${INPUTS}
format-exit-codes: [1]
lint-failure-pattern: 'Not a valid Kotlin file|Exception in thread|Error: |Usage: '
subcommands: [-F, --format]
drop-args: ['*']
