description: Deno's formatter for JavaScript, TypeScript, JSON, Markdown, CSS, HTML and YAML
install: npm install --global deno
languages: [javascript, javascriptreact, typescript, typescriptreact, json, jsonc, markdown, css, scss, sass, less, html, yaml]
programs: [deno]
group: format
root-markers: [deno.json, deno.jsonc]
lint-config-files: ['deno.json#fmt', 'deno.jsonc#fmt']
lint-extra-config-files: [deno.json, deno.jsonc]
env: [DENO_NO_UPDATE_CHECK=1, NO_COLOR=1]
# It gets a file, since `include` and `exclude` do not hold for standard input.
format-command: ${PROGRAM} fmt ${ARGS} ${INPUT}
format-inplace: true
format-skip-pattern: No target files found
hooks: [{id: [deno-fmt, deno-fmt-check], pass-filenames: false}]
subcommands: [fmt]
import-args: [-c=]
