description: Quotes the expansions in shell scripts
install: cargo install shellharden
languages: [sh]
# It changes no layout, so it can run beside shfmt.
group: quoting
# The empty name stands for standard input.
format-command: ${PROGRAM} --transform ${ARGS} ""
format-stdin: true
hooks: [{id: [shellharden]}]
drop-args: [--replace, --transform, --suggest, --syntax, --syntax-suggest]
