description: Terraform's formatter
install: https://developer.hashicorp.com/terraform/install
languages: [terraform]
programs: [terraform]
group: format
lint-config-files: [.terraform.lock.hcl, .terraform-version]
env: [CHECKPOINT_DISABLE=1]
# These could add -check or -diff.
unset-env: [TF_CLI_ARGS, TF_CLI_ARGS_fmt]
# From standard input it would add a final line end.
format-command: ${PROGRAM} fmt -no-color ${ARGS} ${INPUT}
format-inplace: true
chosen-by: []
hooks: [{id: [terraform_fmt, terraform-fmt]}]
subcommands: [fmt]
drop-args: [--args=, --hook-config=, --env-vars=]
