description: OpenTofu's formatter
install: brew install opentofu
languages: [terraform]
programs: [tofu]
group: format
lint-config-files: [.terraform.lock.hcl, .opentofu-version]
# These could add -check or -diff.
unset-env: [TF_CLI_ARGS, TF_CLI_ARGS_fmt]
# From standard input it would add a final line end.
format-command: ${PROGRAM} fmt -no-color ${ARGS} ${INPUT}
format-inplace: true
chosen-by: []
hooks: [{id: [tofu_fmt, tofu-fmt]}]
subcommands: [fmt]
drop-args: [--args=, --hook-config=, --env-vars=]
