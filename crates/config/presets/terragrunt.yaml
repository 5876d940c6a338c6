description: Terragrunt's HCL formatter
install: brew install terragrunt
languages: [hcl]
group: format
lint-config-files: [terragrunt.hcl, terragrunt.stack.hcl, root.hcl]
unset-env: [TG_CHECK, TG_DIFF, TG_FILE]
format-command: ${PROGRAM} hcl fmt --no-color ${ARGS} --stdin
format-stdin: true
min-version: '0.78'
chosen-by: []
hooks: [{id: [terragrunt_fmt, terragrunt-hclfmt, terragrunt-hcl-fmt]}]
subcommands: [hclfmt]
other-commands: [terragrunt hcl fmt, terragrunt hcl format]
drop-args: ['*']
