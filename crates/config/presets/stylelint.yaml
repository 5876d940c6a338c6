description: Linter for CSS and its dialects
install: npm install --save-dev stylelint stylelint-config-standard
languages: [css, scss, sass, less]
lint-config-files: [.stylelintrc, '.stylelintrc.*', 'stylelint.config.*', 'package.json#stylelint']
lint-extra-config-files: [.stylelintignore, package.json]
loads-project-code: true
# No --compute-edit-info: with it, one rule's fix shifts the ranges that later rules report.
# A run with --no-cache deletes the cache file, so it must not be the project's.
lint-command: >-
  ${PROGRAM} --formatter json --no-fix --no-cache --cache-location ${CACHE}/unused --allow-empty-input
  ${ARGS} --stdin --stdin-filename ${INPUT}
lint-batch-command: >-
  ${PROGRAM} --formatter json --no-fix --no-cache --cache-location ${CACHE}/unused --allow-empty-input
  ${ARGS} ${INPUTS}
lint-stdin: true
lint-prewarm: true
lint-line-ends: lf
lint-jq: |
  .[] | .source as $file
  | (.invalidOptionWarnings[]? | error(.text)),
    (.warnings[] | .rule as $rule | {
      file: $file, rule, severity, message: (.text | rtrimstr(" (\($rule))")),
      range: span(.line; .column; .endLine; .endColumn),
      url: (.url // if $rule | test("^[a-z][a-z-]+$") then "https://stylelint.io/user-guide/rules/\($rule)" else null end)
    })
lint-rule-pattern: '\(([a-z@][\w@/-]*-[\w-]+)\)(?: \[\w+\])?$'
fix-command: >-
  ${PROGRAM} --fix --no-cache --cache-location ${CACHE}/unused --allow-empty-input ${ARGS} ${INPUTS}
fix-exit-codes: [2]
fix-faults: [CssSyntaxError]
ignore-files: [.stylelintignore]
suppress:
  line: '/* stylelint-disable-line ${RULE} */'
  next-line: '/* stylelint-disable-next-line ${RULE} */'
  file: '/* stylelint-disable ${RULE} */'
  start: '/* stylelint-disable ${RULE} */'
  end: '/* stylelint-enable ${RULE} */'
  separator: ', '
  position: alone
  except: [CssSyntaxError]
