description: Finds errors and likely mistakes in JavaScript
install: npm install --save-dev jshint
languages: [javascript]
lint-config-files: [.jshintrc, 'package.json#jshintConfig']
lint-extra-config-files: [.jshintignore, '~/.jshintrc']
# It gets a file, since .jshintignore does not apply to standard input.
# It reads package.json with `require`, which runs a folder of that name.
loads-project-code: true
lint-command: ${PROGRAM} --reporter unix --verbose ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --reporter unix --verbose ${ARGS} ${INPUTS}
lint-batch-size: 1000
# A folder in .jshintignore holds only for its walk.
lint-walk: copy
lint-walk-command: >-
  ${PROGRAM} --reporter unix --verbose --exclude "**/node_modules,**/.venv,**/.git" ${ARGS} ${INPUTS}
lint-nested-config: walk
lint-cache: true
lint-jq-input: lines
lint-line-ends: cr
# A column is a token's start or its end, and a tab counts as `indent` columns, so it only serves to
# choose among the places of the token that the message quotes.
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+): (?<message>.*) \\((?<rule>[EWI]\\d+)\\)$")
  | ([.message | capture("saw '(?<text>[^']+)'"), capture("'(?<text>[^']+)'")][0].text) as $token
  | {
    file, message, rule, token: $token,
    range: span(.line; if $token then .column else null end),
    severity: {E: "error", W: "warning", I: "information"}[.rule[:1]]
  }
lint-rule-pattern: '\(([EWI]\d{3})\)$'
hooks: [{id: [jshint]}]
suppress:
  line: '// jshint ignore:line'
  file: '/* jshint -${RULE} */'
  start: '/* jshint -${RULE} */'
  end: '/* jshint +${RULE} */'
  join: false
  # It reads comments a token ahead, so a pair close around a line may miss it.
  unless: {start: '^'}
  except: ['E*']
quiet-rules:
  blocks: [W117, W098]
