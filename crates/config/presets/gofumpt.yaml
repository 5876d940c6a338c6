description: A stricter formatter for Go
install: go install mvdan.cc/gofumpt@latest
languages: [go]
group: format
# It takes the Go version and the module's path from the working folder's go.mod.
root-markers: [go.mod]
lint-extra-config-files: [go.mod]
env: [GOPROXY=off]
format-command: ${PROGRAM} ${ARGS}
format-stdin: true
hooks:
  - {id: [gofumpt, go-fumpt]}
  - {id: [go-fumpt-repo], pass-filenames: false}
import-args: [-extra, -lang=, -modpath=]
