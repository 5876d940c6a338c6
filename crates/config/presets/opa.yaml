description: OPA's own check that Rego policies compile
install: brew install opa
languages: [rego]
version-args: [version]
group: compiler
root-markers: [.manifest]
# A file alone would lack the functions that others define.
lint-command: ${PROGRAM} check --format json --max-errors -1 ${ARGS} .
variants:
  # Its arguments name the policies.
  - if-config: '^[^-]'
    then:
      lint-command: ${PROGRAM} check --format json --max-errors -1 ${ARGS}
lint-workspace: true
lint-line-ends: lf
lint-columns: chars
lint-jq: |
  .errors[] | if .location.file // "" | endswith(".rego") | not then error(.message) end | {
    file: .location.file, message, rule: .code, range: span(.location.row; .location.col),
    fatal: (.code == "rego_parse_error")
  }
hooks: [{id: [opa-check], pass-filenames: false}]
subcommands: [check]
import-args: [., -b, -S, -s=]
drop-args: [-f=, -m=, --max-errors=]
