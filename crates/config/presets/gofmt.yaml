description: Go's formatter
install: https://go.dev/doc/install
languages: [go]
group: format
lint-config-files: [go.mod, go.work]
format-command: ${PROGRAM} ${ARGS}
format-stdin: true
chosen-by: []
hooks: [{id: [go-fmt]}]
drop-args: ['*']
