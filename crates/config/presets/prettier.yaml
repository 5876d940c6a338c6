description: Formatter for JavaScript, TypeScript, CSS, Markdown, YAML and more
install: npm install --save-dev prettier
languages: [javascript, javascriptreact, typescript, typescriptreact, vue, json, jsonc, json5, yaml, css, scss, less, html, handlebars, markdown, mdx, graphql]
group: format
lint-config-files: [.prettierrc, '.prettierrc.*', 'prettier.config.*', 'package.json#prettier']
# It reads these only in the working folder.
ignore-files: [.prettierignore, .gitignore]
# Its config can be JavaScript, and can name plugins.
loads-project-code: true
resident: prettier.cjs
format-command: >-
  ${PROGRAM} ${--range-start=charStart} ${--range-end=charEnd} ${ARGS} --stdin-filepath ${INPUT}
lint-extra-config-files: [.editorconfig, package.json, package.yaml]
lint-cache: true
format-stdin: true
format-can-range: true
# What a config or its imports print would come before the text.
variants:
  - if-config: '^(\.prettierrc|prettier\.config)\.[cm]?[jt]s\n(?s:.*?)\b(console\.|stdout|require\(|from\s*["'']|import\s*["''])'
    then:
      format-command: >-
        ${PROGRAM} --write ${--range-start=charStart} ${--range-end=charEnd} ${ARGS} ${INPUT}
      format-stdin: false
      format-inplace: true
hooks: [{id: [prettier]}]
drop-args: [-l, -c, -w, -u, --experimental-cli]
