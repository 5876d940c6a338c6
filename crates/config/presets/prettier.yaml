description: Formatter for JavaScript, TypeScript, CSS, Markdown, YAML and more
install: npm install --save-dev prettier
languages: [javascript, javascriptreact, typescript, typescriptreact, vue, json, jsonc, json5, yaml, css, scss, less, html, handlebars, markdown, graphql]
group: format
lint-config-files: [.prettierrc, '.prettierrc.*', 'prettier.config.*', 'package.json#prettier']
# Its config can be JavaScript, and can name plugins.
loads-project-code: true
format-command: >-
  ${PROGRAM} ${--range-start=charStart} ${--range-end=charEnd} ${ARGS} --stdin-filepath ${INPUT}
format-stdin: true
format-can-range: true
