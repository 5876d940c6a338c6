description: The Go compiler's own errors
install: apt install golang-go
languages: [go]
programs: [go]
version-args: [version]
group: compiler
lint-extra-config-files: [go.mod, go.work]
root-markers: [go.mod]
require-marker: true
loads-project-code: true
env: [GOPROXY=off]
# With a second package, here a standard one, it never writes a program.
lint-command: ${PROGRAM} build ${ARGS} ./... errors
lint-workspace: true
lint-failure-pattern: '(?m)^go: (errors parsing |warning: "\./\.\.\." matched no packages)'
lint-stream: stderr
lint-jq-input: text
lint-columns: bytes
lint-line-ends: lf
lint-jq: |
  capture("(?m)^(?<file>\\S.*?\\.(?:go|[chs])):(?<line>\\d+):(?:(?<column>\\d+):)? (?<message>.*(?:\\n\\t.*)*)"; "g")
  | {file, message: (.message | gsub("\\n\\t"; "\n")), severity: "error", range: span(.line; .column)}
hooks: [{id: [go-build, go-build-mod, go-build-pkg, go-build-repo-mod, go-build-repo-pkg], pass-filenames: false}]
# A script's `go build` is there to make a program, so only a hook chooses it.
subcommands: [build]
other-job-args: ['*']
drop-args: ['*']
