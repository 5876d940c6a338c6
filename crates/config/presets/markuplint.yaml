description: Checks HTML against the standard and for accessibility
install: npm install --save-dev markuplint
languages: [html]
languages-if-config:
  vue: '@markuplint/vue-parser'
  svelte: '@markuplint/svelte-parser'
  astro: '@markuplint/astro-parser'
  javascriptreact: '@markuplint/jsx-parser'
  typescriptreact: '@markuplint/jsx-parser'
  php: '@markuplint/php-parser'
lint-config-files: [.markuplintrc, '.markuplintrc.*', 'markuplint.config.*', 'package.json#markuplint']
loads-project-code: true
blocking-output: true
lint-command: ${PROGRAM} --format json ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --format json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-relative-paths: true
lint-glob-escape: backslash
lint-line-ends: lf
lint-jq: |
  def width: [explode[] | if . > 65535 then 2 else 1 end] | add // 0;
  .[] | if .ruleId == "config-error" then error(.message) else . end
  | (.raw // "" | split("\n")[0] // "" | width) as $width | {
    file: .filePath, message, severity, rule: .ruleId,
    range: (if $width == 0 then span(.line; .col) else span(.line; .col; .line; .col + $width) end)
  }
lint-rule-url: https://markuplint.dev/docs/rules/${RULE}
fix-command: ${PROGRAM} --fix ${ARGS} ${INPUTS}
fix-exit-codes: [1]
fix-faults: [parse-error]
import-args: [-c=]
drop-args: [-f=]
