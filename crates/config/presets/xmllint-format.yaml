description: Indents XML as xmllint does
install: apt install libxml2-utils
languages: [xml]
programs: [xmllint]
group: format
format-command: ${PROGRAM} --format --nonet ${ARGS} -
format-stdin: true
hooks: [{id: [format-xmllint]}]
subcommands: [--format]
drop-args: [--noout, -o=, --xpath=, --schema=, --encode=]
