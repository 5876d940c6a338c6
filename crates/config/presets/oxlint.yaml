description: Fast JavaScript and TypeScript linter that needs no config
install: npm install --save-dev oxlint
languages: [javascript, javascriptreact, typescript, typescriptreact, vue, svelte, astro]
rank: 1
lint-config-files: [.oxlintrc.json, .oxlintrc.jsonc, 'oxlint.config.*']
lint-extra-config-files: [.eslintignore, tsconfig.json]
loads-project-code: true
lint-command: ${PROGRAM} --format json ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --format json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-nested-config: always
lint-imports: '\b(?:from|import|require)[\s(]*["''](\.[^"''\n]*)'
lint-optional-args: [--no-error-on-unmatched-pattern]
lint-columns: bytes
lint-line-ends: lf
# It prints `plugin(rule)`, while its comments take `plugin/rule`, or the bare name for eslint's.
lint-jq: |
  def place: .span | {start: {offset}, end: {offset: (.offset + .length)}};
  # This rule names the outer scope first, but its place, and its comment's, is the inner function.
  def inner_first: if .code // "" | endswith("(consistent-function-scoping)") then .labels |= reverse else . end;
  .diagnostics[] | inner_first | .filename as $file | {
    file: $file, url, severity: (.severity | sub("advice"; "hint")),
    message: ([.message, .help // empty] | join("\n")),
    rule: (.code | if . then
      sub("^(eslint-plugin-)?(?<plugin>.+)\\((?<name>.+)\\)$"; "\(.plugin)/\(.name)") | ltrimstr("eslint/")
    else null end),
    range: (.labels[0] | if . then place else null end),
    related: [.labels[1:][] | {file: $file, range: place, message: (.label // "Also here")}]
  }
lint-rule-pattern: '\[(?:Error|Warning)/\w[\w-]*\(([\w-]+)\)\]$'
fix-command: ${PROGRAM} --fix --silent ${ARGS} ${INPUTS}
fix-exit-codes: [1]
ignore-files: [.eslintignore]
rivals: [deno.json, deno.jsonc, tslint.json, gts, semistandard]
hooks: [{id: [oxlint]}]
import-args: [-c=, -A=, -W=, -D=, --quiet, --report-unused-disable-directives]
drop-args: [-f=, --max-warnings=, --threads=]
fails-on: error
strict-if: '--deny-warnings|--max-warnings[= ]0\b'
suppress:
  line: '// oxlint-disable-line ${RULE}'
  next-line: '// oxlint-disable-next-line ${RULE}'
  file: '/* oxlint-disable ${RULE} */'
  start: '/* oxlint-disable ${RULE} */'
  end: '/* oxlint-enable ${RULE} */'
  position: alone
  file-only: [max-lines]
  # Its comment covers only what comes before it, and so not another comment that ends the line.
  unless: {line: '//\s*(?:[^o\s]|o[^x])'}
  reads: '^\W*oxlint-[a-z-]+\s+(?:([^\s,]+(?:\s*,\s*[^\s,]+)*)\s*(?:,|$|\s--+\s))?'
quiet-rules:
  blocks: ['*no-undef*', '*no-unused-vars*']
