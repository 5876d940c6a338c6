description: Jsonnet's formatter
install: apt install jsonnet
languages: [jsonnet]
group: format
lint-config-files: [jsonnetfile.json]
format-command: ${PROGRAM} ${ARGS} -
format-stdin: true
chosen-by: []
hooks: [{id: [jsonnet-format]}]
import-args: [-n=]
drop-args: [--test, -o=]
