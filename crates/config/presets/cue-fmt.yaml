description: CUE's formatter
install: go install cuelang.org/go/cmd/cue@latest
languages: [cue]
programs: [cue]
version-args: [version]
group: format
lint-config-files: [cue.mod/module.cue]
env: [CUE_REGISTRY=none]
format-command: ${PROGRAM} fmt ${ARGS} -
format-stdin: true
chosen-by: []
hooks: [{id: [cue-fmt]}]
subcommands: [fmt]
import-args: [-s]
drop-args: [--files]
