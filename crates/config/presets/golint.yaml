description: The retired style checker for Go
install: go install golang.org/x/lint/golint@latest
languages: [go]
# It has no flag for its version.
version-args: []
lint-command: ${PROGRAM} ${ARGS} ${INPUT}
lint-formats: ['%f:%l:%c: %m']
lint-line-ends: lf
lint-columns: bytes
lint-severity: warning
