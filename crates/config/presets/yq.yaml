description: Reprints YAML with Mike Farah's yq
install: go install github.com/mikefarah/yq/v4@latest
languages: [yaml]
group: format
# The Python program of the same name, which would print JSON, fails on `eval`.
format-command: ${PROGRAM} eval --input-format yaml --output-format yaml --no-colors --unwrapScalar=false ${ARGS} . -
format-stdin: true
# A script that queries with it has not chosen a formatter.
other-job-args: ['*']
