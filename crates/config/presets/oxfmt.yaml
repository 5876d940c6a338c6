description: Fast formatter with Prettier's style
install: npm install --save-dev oxfmt
languages: [javascript, javascriptreact, typescript, typescriptreact, vue, json, jsonc, json5, yaml, toml, css, scss, less, html, markdown, mdx, graphql]
group: format
lint-config-files: [.oxfmtrc.json, .oxfmtrc.jsonc, 'oxfmt.config.*']
lint-extra-config-files: [.editorconfig]
ignore-files: [.prettierignore, .gitignore]
# Its config can be TypeScript.
loads-project-code: true
format-command: ${PROGRAM} ${ARGS} --stdin-filepath=${INPUT}
format-stdin: true
hooks: [{id: [oxfmt], types-or: [javascript, jsx, ts, tsx]}]
import-args: [-c=]
drop-args: [--threads=]
other-job-args: [--migrate, --lsp]
