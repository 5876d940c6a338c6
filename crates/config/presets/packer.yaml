description: Packer's formatter for its HCL templates
install: https://developer.hashicorp.com/packer/install
languages: [hcl]
files: ['*.{pkr,pkrvars}.hcl']
group: format
lint-config-files: ['*.pkr.hcl']
env: [CHECKPOINT_DISABLE=1]
format-command: ${PROGRAM} fmt ${ARGS} -
format-stdin: true
chosen-by: []
hooks: [{id: [packer_fmt]}]
subcommands: [fmt]
