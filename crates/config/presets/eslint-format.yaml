description: ESLint's fixes, as a formatter
install: npm install --save-dev eslint
languages: [javascript, javascriptreact, typescript, typescriptreact, vue, svelte, astro]
programs: [eslint]
group: format
root-markers: ['eslint.config.*', .eslintrc, '.eslintrc.*']
loads-project-code: true
# A run without --cache deletes the cache file, so it must not be the project's.
format-command: ${PROGRAM} --fix --exit-on-fatal-error --cache-location ${CACHE}/unused ${ARGS} ${INPUT}
format-inplace: true
format-batch-command: >-
  ${PROGRAM} --fix --exit-on-fatal-error --cache-location ${CACHE}/unused ${ARGS} ${INPUTS}
format-exit-codes: [1]
# A project that lints with it has not chosen to format with it.
other-job-args: ['*']
