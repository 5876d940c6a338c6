description: Linter for CSS and its dialects
install: npm install --save-dev stylelint stylelint-config-standard
languages: [css, scss, sass, less]
# By the shared configs that bring them, or by a `files` pattern.
languages-if-config:
  vue: '^\.?stylelint(?s:.*)stylelint-config-([\w-]+-vue|html(/vue|["''\s]))|^\.?stylelint(?s:.*)\bfiles["'']?:[^:\]]*[.{,]vue["'',}\n]'
  html: '^\.?stylelint(?s:.*)stylelint-config-html(/html|["''\s])|^\.?stylelint(?s:.*)\bfiles["'']?:[^:\]]*[.{,]html["'',}\n]'
  svelte: '^\.?stylelint(?s:.*)stylelint-config-html(/svelte|["''\s])|^\.?stylelint(?s:.*)\bfiles["'']?:[^:\]]*[.{,]svelte["'',}\n]'
  astro: '^\.?stylelint(?s:.*)stylelint-config-html(/astro|["''\s])|^\.?stylelint(?s:.*)\bfiles["'']?:[^:\]]*[.{,]astro["'',}\n]'
  markdown: '^\.?stylelint(?s:.*)\bfiles["'']?:[^:\]]*[.{,]md["'',}\n]'
  javascript: '^\.?stylelint(?s:.*)\bfiles["'']?:[^:\]]*[.{,]js["'',}\n]'
  javascriptreact: '^\.?stylelint(?s:.*)\bfiles["'']?:[^:\]]*[.{,]jsx["'',}\n]'
  typescript: '^\.?stylelint(?s:.*)\bfiles["'']?:[^:\]]*[.{,]ts["'',}\n]'
  typescriptreact: '^\.?stylelint(?s:.*)\bfiles["'']?:[^:\]]*[.{,]tsx["'',}\n]'
# It reads this only in the working folder.
root-markers: [stylelint-suppressions.json]
lint-config-files: [.stylelintrc, '.stylelintrc.*', 'stylelint.config.*', 'package.json#stylelint']
lint-extra-config-files: [.stylelintignore, stylelint-suppressions.json, package.json]
loads-project-code: true
resident: stylelint.cjs
# No --compute-edit-info: with it, one rule's fix shifts the ranges that later rules report.
# A run with --no-cache deletes the cache file, so it must not be the project's.
lint-command: >-
  ${PROGRAM} --formatter json --no-fix --no-cache --cache-location ${CACHE}/unused --allow-empty-input
  ${ARGS} --stdin --stdin-filename ${INPUT}
lint-batch-command: >-
  ${PROGRAM} --formatter json --no-fix --no-cache --cache-location ${CACHE}/unused --allow-empty-input
  ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-stdin: true
lint-prewarm: true
lint-line-ends: lf
lint-jq: |
  .[] | .source as $file
  | (.invalidOptionWarnings[]? | error(.text)),
    (.parseErrors[]? | {
      file: $file, message: .text, rule: "parseError", severity: "error",
      range: span(.line; .column; .endLine; .endColumn)
    }),
    (.warnings[] | .rule as $rule | {
      file: $file, rule, severity, message: (.text | rtrimstr(" (\($rule))")),
      range: span(.line; .column; .endLine; .endColumn),
      url: (.url // if $rule | test("^[a-z][a-z-]+$") then "https://stylelint.io/user-guide/rules/\($rule)" else null end)
    })
lint-rule-pattern: '\(([a-z@][\w@/-]*-[\w-]+)\)(?: \[\w+\])?$'
fix-command: >-
  ${PROGRAM} --fix --no-cache --cache-location ${CACHE}/unused --allow-empty-input ${ARGS} ${INPUTS}
fix-exit-codes: [2]
fix-faults: [CssSyntaxError, parseError]
ignore-files: [.stylelintignore]
variants:
  # It applies these to files, but not to standard input.
  - if-config: '^stylelint-suppressions\.json\n|^--suppress-location'
    then:
      # It exits with 2 even when all errors are suppressed.
      lint-exit-codes: [2]
      lint-command: >-
        ${PROGRAM} --formatter json --no-fix --no-cache --cache-location ${CACHE}/unused --allow-empty-input
        ${ARGS} ${INPUT}
      lint-stdin: false
      lint-prewarm: false
hooks: [{id: [stylelint]}]
import-args: [-c=, -i=, --quiet, --report-needless-disables, --rd]
drop-args: [-f=, -o=, --max-warnings=, --mw=]
fails-on: error
strict-if: '(--mw|--max-warnings)[= ]0\b'
options:
  max-nesting-depth: &limit {type: integer, replaces: [-c, --config]}
  declaration-block-single-line-max-declarations: *limit
  number-max-precision: *limit
  selector-max-attribute: *limit
  selector-max-class: *limit
  selector-max-combinators: *limit
  selector-max-compound-selectors: *limit
  selector-max-id: *limit
  selector-max-pseudo-class: *limit
  selector-max-type: *limit
  selector-max-universal: *limit
# No flag sets a rule, and `extends` would lose its other options. So it gets a config that asks
# stylelint for the file's own. That is a thenable, so that a host works it out again in each run.
options-jq: |
  {
    args: (.args + ["--config", "${FILE}"]), extension: "mjs",
    file: ("const given = \({values, input, configFile: (.replaced["--config"] // .replaced["-c"])} | tojson);" + "
      import { realpathSync } from 'node:fs';
      import { resolve } from 'node:path';
      import { pathToFileURL } from 'node:url';
      async function load() {
        const main = new URL('../lib/index.mjs', pathToFileURL(realpathSync(process.argv[1])));
        const { default: stylelint } = await import(main);
        const configFile = given.configFile ? resolve(given.configFile) : undefined;
        const own = await stylelint.resolveConfig(given.input, { configFile });
        const rules = { ...own.rules };
        for (const [rule, limit] of Object.entries(given.values)) {
          const [old, ...others] = [rules[rule]].flat();
          if (old !== undefined && old !== null) rules[rule] = [limit, ...others];
        }
        const { extends: bases, overrides, ...config } = own;
        return { ...config, rules };
      }
      export default { then: (done, fail) => load().then(done, fail) };
    ")
  }
suppress:
  line: '/* stylelint-disable-line ${RULE} */'
  next-line: '/* stylelint-disable-next-line ${RULE} */'
  file: '/* stylelint-disable ${RULE} */'
  start: '/* stylelint-disable ${RULE} */'
  end: '/* stylelint-enable ${RULE} */'
  separator: ', '
  position: alone
  except: [CssSyntaxError, parseError]
  reads: '^\W*stylelint-[a-z-]+\s+(?:([^\s,]+(?:\s*,\s*[^\s,]+)*)\s*(?:,|$|\s--+\s))?'
quiet-rules:
  blocks: [no-empty-source]
