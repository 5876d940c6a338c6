description: OPA's formatter for Rego
install: brew install opa
languages: [rego]
programs: [opa]
version-args: [version]
group: format
format-command: ${PROGRAM} fmt ${ARGS}
format-stdin: true
hooks: [{id: [opa-fmt]}]
subcommands: [fmt]
drop-args: [--fail]
