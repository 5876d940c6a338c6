description: Validates an OpenTofu module
install: brew install opentofu
languages: [terraform]
group: compiler
lint-extra-config-files: [.terraform.lock.hcl, .terraform/modules/modules.json]
# It validates the one module that is its working folder.
root-markers: ['*.tf', '*.tofu']
# It starts the providers in .terraform.
loads-project-code: true
lint-command: ${PROGRAM} validate -json ${ARGS}
lint-workspace: true
lint-stream: stdout
lint-line-ends: lf
lint-columns: bytes
# An error with no place, such as a provider that is not installed, means that nothing was checked.
lint-jq: |
  .diagnostics[] | ([.summary, .detail] | map(select(. // "" != "")) | join(": ")) as $message
  | if .range then {
      file: .range.filename, message: $message, severity,
      range: {start: {offset: .range.start.byte}, end: {offset: .range.end.byte}}
    } elif .severity == "error" then error($message) else empty end
hooks: [{id: [tofu_validate, tofu-validate]}]
subcommands: [validate]
drop-args: ['*']
fails-on: error
