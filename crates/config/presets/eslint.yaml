description: Pluggable JavaScript and TypeScript linter
install: npm install --save-dev eslint
languages: [javascript, javascriptreact, typescript, typescriptreact, vue, svelte, astro]
# By the plugins and shared configs that bring them, or by a `files` pattern.
languages-if-config:
  markdown: '@eslint/markdown|eslint-plugin-(markdown|mdx)\b|@antfu/eslint-config|^(eslint\.config|\.eslintrc)(?s:.*)\bfiles["'']?:[^:\]]*[.{,]md["'',}\n]'
  mdx: 'eslint-plugin-mdx\b|^(eslint\.config|\.eslintrc)(?s:.*)\bfiles["'']?:[^:\]]*[.{,]mdx["'',}\n]'
  json: '@eslint/json|eslint-plugin-(jsonc?|package-json)[^\w-]|@antfu/eslint-config|^(eslint\.config|\.eslintrc)(?s:.*)\bfiles["'']?:[^:\]]*[.{,]json["'',}\n]'
  jsonc: '@eslint/json|eslint-plugin-jsonc\b|@antfu/eslint-config|^(eslint\.config|\.eslintrc)(?s:.*)\bfiles["'']?:[^:\]]*[.{,]jsonc?["'',}\n]'
  json5: 'eslint-plugin-jsonc\b|@antfu/eslint-config|^(eslint\.config|\.eslintrc)(?s:.*)\bfiles["'']?:[^:\]]*[.{,]json5["'',}\n]'
  yaml: 'eslint-plugin-ya?ml\b|@antfu/eslint-config|^(eslint\.config|\.eslintrc)(?s:.*)\bfiles["'']?:[^:\]]*[.{,]ya?ml["'',}\n]'
  toml: 'eslint-plugin-toml\b|@antfu/eslint-config|^(eslint\.config|\.eslintrc)(?s:.*)\bfiles["'']?:[^:\]]*[.{,]toml["'',}\n]'
  css: '@eslint/css|^(eslint\.config|\.eslintrc)(?s:.*)\bfiles["'']?:[^:\]]*[.{,]css["'',}\n]'
  html: '@html-eslint/|eslint-plugin-html\b|^(eslint\.config|\.eslintrc)(?s:.*)\bfiles["'']?:[^:\]]*[.{,]html["'',}\n]'
  graphql: '@graphql-eslint/|^(eslint\.config|\.eslintrc)(?s:.*)\bfiles["'']?:[^:\]]*[.{,]graphql["'',}\n]'
# It reads this only in the working folder.
root-markers: [eslint-suppressions.json]
lint-config-files: ['eslint.config.*', .eslintrc, '.eslintrc.*', 'package.json#eslintConfig']
lint-extra-config-files: [.eslintignore, eslint-suppressions.json, package.json, tsconfig.json]
loads-project-code: true
resident: eslint.cjs
# Otherwise typescript-eslint, with `project`, lints the file on disk in place of standard input.
env: {TSESTREE_SINGLE_RUN: 'false'}
lint-command: ${PROGRAM} --format json-with-metadata ${ARGS} --stdin --stdin-filename ${INPUT}
# A run without --cache deletes the cache file, so it must not be the project's.
lint-batch-command: >-
  ${PROGRAM} --format json-with-metadata --cache-location ${CACHE}/unused ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: names
lint-walk-command: >-
  ${PROGRAM} --format json-with-metadata --cache-location ${CACHE}/unused
  --no-error-on-unmatched-pattern ${ARGS} ${INPUTS}
lint-nested-config: walk
lint-imports: '\b(?:from|import|require)[\s(]*["''](\.[^"''\n]*)'
lint-stdin: true
lint-prewarm: true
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
      lint-prewarm: false
  # The rest is for .eslintrc, which a flat config overrules.
  - if-config: '^eslint\.config\.'
    then: {}
  # Its walk takes only .js and what `overrides` name, so a script may ask for more.
  - if-config: '^package\.json\n(?s:.*)\beslint [^\n]*(--ext|\*\.)'
    then: {lint-walk: null, lint-walk-command: null, ignore-files: [.eslintignore]}
  # It lints a named file of any kind.
  - if-config: '^\.eslintrc|"eslintConfig"'
    then: {lint-walk: whole, ignore-files: [.eslintignore]}
hooks: [{id: [eslint], files: '\.js$'}]
import-args: [-c=, --quiet, --ext=, --report-unused-disable-directives, --report-unused-disable-directives-severity=]
drop-args: [-f=, -o=, --max-warnings=, --cache-strategy=, --concurrency=, --stats]
fails-on: error
strict-if: '--max-warnings[= ]0\b'
options:
  max-len: {type: integer}
  complexity: {type: integer}
  max-params: {type: integer}
  max-depth: {type: integer}
  max-statements: {type: integer}
  max-statements-per-line: {type: integer, min: 1}
  max-nested-callbacks: {type: integer}
  max-lines: {type: integer}
  max-lines-per-function: {type: integer, min: 1}
  max-classes-per-file: {type: integer, min: 1}
# `--rule` replaces a rule's severity and all of its options, so it is given the configured ones.
options-command: ${PROGRAM} ${ARGS} --print-config ${INPUT}
options-jq: |
  def limited($name; $limit):
    if (.[1] | type) == "object" then
      .[1] |= del(.maximum) + {(if $name == "max-len" then "code" else "max" end): $limit}
    elif $name == "max-statements-per-line" then [.[0], {max: $limit}]
    else [.[0], $limit] + .[2:] end;
  ((.printed | fromjson? | .rules) // {}) as $rules | {args: (.args + [
    .values | to_entries[] | . as {key: $name, value: $limit}
    | ("", "@stylistic/", "@stylistic/js/", "@typescript-eslint/") + $name | . as $rule
    | $rules[$rule] // empty | [.] | flatten(1) | select(.[0] != 0 and .[0] != "off")
    | "--rule", ({($rule): limited($name; $limit)} | tojson)
  ])}
suppress:
  line: '// eslint-disable-line ${RULE}'
  next-line: '// eslint-disable-next-line ${RULE}'
  file: '/* eslint-disable ${RULE} */'
  start: '/* eslint-disable ${RULE} */'
  end: '/* eslint-enable ${RULE} */'
  position: alone
  file-only: [max-lines]
  reads: '^\W*eslint-[a-z-]+\s+(?:([^\s,]+(?:\s*,\s*[^\s,]+)*)\s*(?:,|$|\s--+\s))?'
quiet-rules:
  blocks: [no-undef, no-unused-vars, '*/no-unused-vars', strict, '*/no-unresolved']
