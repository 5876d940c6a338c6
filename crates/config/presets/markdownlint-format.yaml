description: markdownlint's fixes, as a formatter
install: npm install --global markdownlint-cli
languages: [markdown]
programs: [markdownlint]
group: format
root-markers: [.markdownlint.jsonc, .markdownlint.json, .markdownlint.yaml, .markdownlint.yml, .markdownlintrc]
ignore-files: [.markdownlintignore]
format-command: ${PROGRAM} --fix --quiet ${ARGS} ${INPUT}
format-inplace: true
format-exit-codes: [1]
lint-failure-pattern: '(?m)^Cannot read or parse config file|^\w*Error\b'
# A project that lints with it has not chosen to format with it.
other-job-args: ['*']
