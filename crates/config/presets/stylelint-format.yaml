description: Stylelint's fixes, as a formatter
install: npm install --save-dev stylelint stylelint-config-standard
languages: [css, scss, sass, less]
programs: [stylelint]
group: format
root-markers: [.stylelintrc, '.stylelintrc.*', 'stylelint.config.*', package.json]
ignore-files: [.stylelintignore]
loads-project-code: true
# It fails when findings are left. After a real failure it prints no text.
format-command: >-
  ${PROGRAM} --fix --no-cache --cache-location ${CACHE}/unused ${ARGS} --stdin --stdin-filename ${INPUT}
format-stdin: true
format-ignore-exit-code: true
# A project that lints with it has not chosen to format with it.
other-job-args: ['*']
