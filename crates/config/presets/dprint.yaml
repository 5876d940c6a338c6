description: Formatter whose plugins bring the languages
install: npm install --save-dev dprint
languages: [javascript, javascriptreact, typescript, typescriptreact]
# By the plugins that bring them.
languages-if-config:
  json: &json '"plugins"(?s:.*)[/-](json|biome|prettier)[-/@."]'
  jsonc: *json
  markdown: '"plugins"(?s:.*)[/-](markdown|prettier)[-/@."]'
  yaml: '"plugins"(?s:.*)[/-](pretty_yaml|prettier)[-/@."]'
  css: &css '"plugins"(?s:.*)[/-](malva|prettier)[-/@."]'
  scss: *css
  less: *css
  html: &markup '"plugins"(?s:.*)[/-]markup_fmt[-/@."]'
  vue: *markup
  svelte: *markup
  astro: *markup
  graphql: '"plugins"(?s:.*)[/-]pretty_graphql[-/@."]'
  toml: '"plugins"(?s:.*)[/-]toml[-/@."]'
  dockerfile: '"plugins"(?s:.*)[/-]dockerfile[-/@."]'
  python: '"plugins"(?s:.*)[/-]ruff[-/@."]'
group: format
lint-config-files: [dprint.json, dprint.jsonc, .dprint.json, .dprint.jsonc]
# A plugin can be a native program, or start one.
loads-project-code: true
# Its `includes` and `excludes` hold only for an absolute name.
format-command: ${PROGRAM} fmt ${ARGS} --stdin ${FILENAME}
format-stdin: true
hooks: [{id: [dprint, dprint/check]}]
subcommands: [fmt, check]
drop-args: ['*']
