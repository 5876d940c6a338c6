description: eslint with strict, ready-made rules
install: npm install --save-dev xo
languages: [javascript, javascriptreact, typescript, typescriptreact]
languages-if-config:
  vue: '^xo\.config(?s:.*)\bvue\b'
  svelte: '^xo\.config(?s:.*)\bsvelte\b'
  astro: '^xo\.config(?s:.*)\bastro\b'
lint-config-files:
  - xo.config.*
  - .xo-config
  - .xo-config.*
  - package.json#xo
  - package.json#devDependencies.xo
lint-extra-config-files: [package.json, tsconfig.json]
loads-project-code: true
env: ['CACHE_DIR=${CACHE}']
blocking-output: true
lint-command: ${PROGRAM} --reporter json ${ARGS} --stdin --stdin-filename ${FILENAME}
lint-batch-command: ${PROGRAM} --reporter json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: names
lint-own-files: '^'
lint-imports: '\b(?:from|import|require)[\s(]*["''](\.[^"''\n]*)'
lint-stdin: true
lint-relative-paths: true
lint-glob-escape: backslash
lint-prewarm: true
lint-line-ends: unicode
# A message with no line only says that the file is ignored.
lint-jq: |
  def edits: [{range: {start: {offset: .range[0]}, end: {offset: .range[1]}}, text}];
  .[] | .filePath as $file | .messages[] | select(.line or .fatal) | {
    file: $file, message, rule: .ruleId,
    url: (.ruleId | if . and (contains("/") | not) then "https://eslint.org/docs/latest/rules/\(.)" else null end),
    severity: (if .severity == 2 then "error" else "warning" end),
    range: span(.line // 1; .column; .endLine; .endColumn),
    fixes: [
      (.fix // empty | {safe: true, edits: edits}),
      (.suggestions[]? | {title: .desc, safe: false, edits: (.fix | edits)})
    ]
  }
lint-rule-pattern: '\[(?:Error|Warning)/([@\w/-]+)\]$|(?:Error|Warning) - .* \(([@\w/-]+)\)$|^\s*\d+:\d+ +(?:error|warning) .*\S  +([@\w/-]+)$|(?:error|warning) ([@\w/-]+) : '
fix-command: ${PROGRAM} --fix ${ARGS} ${INPUTS}
fix-env: ['CACHE_DIR=${ROOT}/.lintmux-cache']
fix-exit-codes: [1]
fix-reports: independent
list-command: ${PROGRAM} --reporter stylish ${ARGS} ${INPUTS}
list-nested: true
variants:
  # For TypeScript that no tsconfig.json covers, version 1 writes one into node_modules/.cache, and
  # cannot while its cache is elsewhere. So that one file is led to the cache too.
  - if-config: '^xo\.config|"xo":\s*"[^"\d]*[1-9]'
    then:
      env:
        CACHE_DIR: ${CACHE}
        NODE_OPTIONS: >-
          ${NODE_OPTIONS} --import="data:text/javascript,import fs from 'node:fs';
          const own = process.env.CACHE_DIR + '/tsconfig.' + process.pid + '.json';
          for (const [api, name] of [[fs.promises, 'writeFile'], [fs, 'readFileSync'], [fs, 'statSync']]) {
          const call = api[name];
          api[name] = (file, ...more) => call(String(file).endsWith('tsconfig.xo.json') && own || file, ...more); }
          process.on('exit', () => fs.rmSync(own, {force: true}));"
hooks: [{id: [xo]}]
import-args: [--quiet]
fails-on: error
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
  blocks: [no-undef, no-unused-vars, '*/no-unused-vars', unicorn/filename-case]
