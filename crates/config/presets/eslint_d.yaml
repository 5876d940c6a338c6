description: eslint through a daemon that stays loaded between runs
install: npm install --global eslint_d
languages: [javascript, javascriptreact, typescript, typescriptreact, vue, svelte, astro]
# It is never detected, since it leaves a process running: name it in place of eslint.
root-markers: ['eslint.config.*', .eslintrc, '.eslintrc.*']
lint-extra-config-files:
  ['eslint.config.*', .eslintrc, '.eslintrc.*', .eslintignore, eslint-suppressions.json, package.json]
loads-project-code: true
lint-command: ${PROGRAM} --format json-with-metadata ${ARGS} --stdin --stdin-filename ${INPUT}
# A run without --cache deletes the cache file, so it must not be the project's.
lint-batch-command: >-
  ${PROGRAM} --format json-with-metadata --cache-location ${CACHE}/unused ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: names
lint-walk-command: >-
  ${PROGRAM} --format json-with-metadata --cache-location ${CACHE}/unused
  --no-error-on-unmatched-pattern ${ARGS} ${INPUTS}
lint-imports: '\b(?:from|import|require)[\s(]*["''](\.[^"''\n]*)'
lint-stdin: true
lint-line-ends: unicode
# A message with no line only says that the file is ignored.
lint-jq: |
  def edits: [{range: {start: {offset: .range[0]}, end: {offset: .range[1]}}, text}];
  .metadata.rulesMeta as $rules | .results[] | .filePath as $file
  | .messages[] | select(.line or .fatal) | {
    file: $file, message, rule: .ruleId, url: $rules[.ruleId // ""].docs.url,
    severity: (if .severity == 2 then "error" else "warning" end),
    range: span(.line // 1; .column; .endLine; .endColumn),
    fixes: [
      (.fix // empty | {safe: true, edits: edits}),
      (.suggestions[]? | {title: .desc, safe: false, edits: (.fix | edits)})
    ]
  }
lint-rule-pattern: '\[(?:Error|Warning)/([@\w/-]+)\]$|(?:Error|Warning) - .* \(([@\w/-]+)\)$|^\s*\d+:\d+ +(?:error|warning) .*\S  +([@\w/-]+)$|(?:error|warning) ([@\w/-]+) : '
fix-command: ${PROGRAM} --fix --cache-location ${CACHE}/unused ${ARGS} ${INPUTS}
fix-exit-codes: [1]
fix-reports: independent
# This format puts each file's name on a line of its own, and the rule gives every file a finding.
list-command: >-
  ${PROGRAM} --format stylish --no-color --rule "no-restricted-syntax: [2, Program]"
  --no-error-on-unmatched-pattern --cache-location ${CACHE}/unused ${ARGS} ${INPUTS}
list-nested: true
variants:
  # It applies these to files, but not to standard input.
  - if-config: '^eslint-suppressions\.json\n|^--suppressions-location'
    then:
      lint-command: >-
        ${PROGRAM} --format json-with-metadata --cache-location ${CACHE}/unused ${ARGS} ${INPUT}
      lint-optional-args: [--pass-on-unpruned-suppressions]
      lint-stdin: false
  # The rest is for .eslintrc, which a flat config overrules.
  - if-config: '^eslint\.config\.'
    then: {}
  # Its walk takes only .js and what `overrides` name, so a script may ask for more.
  - if-config: '^package\.json\n(?s:.*)\beslint [^\n]*(--ext|\*\.)'
    then: {lint-walk: null, lint-walk-command: null, ignore-files: [.eslintignore]}
  # It lints a named file of any kind.
  - if-config: '^\.eslintrc|"eslintConfig"'
    then: {lint-walk: whole, ignore-files: [.eslintignore]}
suppress:
  line: '// eslint-disable-line ${RULE}'
  next-line: '// eslint-disable-next-line ${RULE}'
  file: '/* eslint-disable ${RULE} */'
  start: '/* eslint-disable ${RULE} */'
  end: '/* eslint-enable ${RULE} */'
  position: alone
  file-only: [max-lines]
  reads: '^\W*eslint-[a-z-]+\s+(?:([^\s,]+(?:\s*,\s*[^\s,]+)*)\s*(?:,|$|\s--+\s))?'
