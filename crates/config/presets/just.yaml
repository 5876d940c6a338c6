description: just's formatter for justfiles
install: cargo install just
languages: [just]
group: format
# It reads the files that the justfile imports, so it needs one in their folder.
format-command: ${PROGRAM} --unstable --fmt --color never ${ARGS} --justfile ${INPUT}
format-inplace: true
subcommands: [--fmt]
other-commands: [just --unstable --fmt, just --check --fmt, just --unstable --check --fmt]
drop-args: ['*']
