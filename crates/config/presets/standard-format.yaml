description: The fixes of JavaScript Standard Style, as a formatter
install: npm install --save-dev standard
languages: [javascript, javascriptreact]
programs: [standard]
group: format
root-markers: [package.json]
loads-project-code: true
env: ['XDG_CACHE_HOME=${CACHE}']
# It gets a file, since nothing that it ignores holds for standard input.
format-command: ${PROGRAM} --fix ${ARGS} ${INPUT}
format-inplace: true
format-batch-command: ${PROGRAM} --fix ${ARGS} ${INPUTS}
format-exit-codes: [1]
lint-failure-pattern: ':\d+:\d+: Parsing error|(?m)^(standard: Unexpected linter output|\w*Error\b)'
# A project that lints with it has not chosen to format with it.
other-job-args: ['*']
