description: Shortens long lines of Go
install: go install github.com/golangci/golines@latest
languages: [go]
group: format
root-markers: [go.mod]
# By default it calls goimports, if that is installed.
env: [GOPROXY=off]
format-command: ${PROGRAM} ${ARGS}
format-stdin: true
hooks: [{id: [golines], pass-filenames: false}]
import-args: [-m=, -t=]
drop-args: [--dry-run, --base-formatter=, --dot-file=, --profile=]
