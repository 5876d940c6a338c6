description: Biome's formatter for JavaScript, TypeScript, JSON, CSS and GraphQL
install: npm install --save-dev @biomejs/biome
languages: [javascript, javascriptreact, typescript, typescriptreact, json, jsonc, css, graphql]
programs: [biome]
group: format
lint-config-files: [biome.json, biome.jsonc, .biome.json, .biome.jsonc]
# Its config can name plugins.
loads-project-code: true
format-command: ${PROGRAM} format ${ARGS} --stdin-file-path=${INPUT}
format-stdin: true
format-skip-pattern: the formatter is currently disabled
hooks: [{id: [biome-check, biome-format, biome-ci]}]
subcommands: [format, check, ci]
drop-args: ['*']
