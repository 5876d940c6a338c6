description: Fast R linter with fixes
install: pip install jarl-linter
languages: [r]
lint-config-files: [jarl.toml]
lint-extra-config-files: [DESCRIPTION, NAMESPACE, air.toml, .air.toml]
lint-nested-config: always
# Some rules ask R about the packages that a file uses, and R runs .Rprofile.
loads-project-code: true
lint-command: ${PROGRAM} check --output-format json ${ARGS} --stdin-file-path ${INPUT}
lint-stdin: true
min-version: '0.7'
lint-batch-command: ${PROGRAM} check --output-format json ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-stream: stdout
lint-columns: bytes
lint-line-ends: lf
lint-jq-input: text
lint-jq: |
  def place: {start: {offset: .range[0]}, end: {offset: .range[1]}};
  if startswith("Warning: No R files") then empty else fromjson end
  | (.diagnostics[] | {
      file: .filename, rule: .message.name, severity: "warning", range: place,
      message: ([.message.body, .message.suggestion // empty] | join(" ")),
      fixes: [.fix | select(.to_skip | not) | select(.edits | length > 0)
        | {safe: (.safety == "safe"), edits: [.edits[] | {range: place, text: .content}]}]
    }),
    (.errors[] | .file as $file
      | if .syntax_errors | length == 0 then error(.error) end
      | .syntax_errors[] | {file: $file, message, severity: "error", range: place})
lint-rule-url: https://jarl.etiennebacher.com/rules/${RULE}
fix-command: ${PROGRAM} check --fix --allow-no-vcs --allow-dirty ${ARGS} ${INPUTS}
fix-exit-codes: [1, 255]
ignore-files: ['jarl.toml#lint.exclude']
hooks: [{id: [jarl-check, etiennebacher/setup-jarl]}]
subcommands: [check]
import-args: [-s=, -e=, -i=, -m=]
drop-args: [--allow-dirty, --allow-no-vcs, --with-timing, --statistics, --add-jarl-ignore]
suppress:
  next-line: '# jarl-ignore ${RULE}: ${REASON}'
  file: '# jarl-ignore-file ${RULE}: ${REASON}'
  join: false
  next-line-covers: code
  except: ['*_suppression']
