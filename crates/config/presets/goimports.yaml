description: Adds, removes and sorts Go imports, and formats as gofmt does
install: go install golang.org/x/tools/cmd/goimports@latest
languages: [go]
group: imports
# It has no flag for its version.
version-args: []
requires: [go]
root-markers: [go.mod]
env: [GOPROXY=off]
format-command: ${PROGRAM} ${ARGS} -srcdir ${INPUT}
format-stdin: true
hooks:
  - {id: [goimports, go-imports]}
  - {id: [go-imports-repo], pass-filenames: false}
import-args: [-local=, -format-only]
