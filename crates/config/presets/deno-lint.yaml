description: Deno's linter for JavaScript and TypeScript
install: npm install --global deno
languages: [javascript, javascriptreact, typescript, typescriptreact]
programs: [deno]
root-markers: [deno.json, deno.jsonc]
lint-config-files: ['deno.json#lint', 'deno.jsonc#lint']
lint-extra-config-files: [deno.json, deno.jsonc]
# Its config can name plugins.
loads-project-code: true
env: [DENO_NO_UPDATE_CHECK=1, NO_COLOR=1]
# It gets a file, since `include` and `exclude` do not hold for standard input.
lint-command: ${PROGRAM} lint --json ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} lint --json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: names
lint-optional-args: [--permit-no-files]
lint-columns: bytes
lint-line-ends: lf
lint-jq: |
  (.diagnostics[] | {
    file: .filename, rule: .code, message: ([.message, .hint // empty] | join("\n")),
    range: (.range | if . then {start: {offset: .start.bytePos}, end: {offset: .end.bytePos}} else null end),
    url: (.code | if contains("/") then null else "https://docs.deno.com/lint/rules/\(.)" end)
  }),
  (.errors[] | .file_path as $file | .message
    | (capture("at file://.*:(?<line>\\d+):(?<column>\\d+)") // error("\($file): \(.)")) as $at
    | {file: $file, message: (split("\n")[0] | sub(" at file://.*"; "")), columns: "chars", range: span($at.line; $at.column)})
fix-command: ${PROGRAM} lint --fix ${ARGS} ${INPUTS}
fix-exit-codes: [1]
hooks: [{id: [deno-lint], pass-filenames: false}]
subcommands: [lint]
import-args: [-c=]
drop-args: [--compact]
other-job-args: [--rules]
suppress:
  next-line: // deno-lint-ignore ${RULE}
  file: // deno-lint-ignore-file ${RULE}
  separator: ' '
  reads: '^//\s*deno-lint-ignore(?:-file)?\s+(\w[\w/-]*(?:[\s,]+\w[\w/-]*)*)'
  except: [ban-unused-ignore, ban-untagged-ignore, ban-unknown-rule-code]
