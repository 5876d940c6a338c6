description: The fish shell's formatter
install: apt install fish
languages: [fish]
group: format
format-command: ${PROGRAM} ${ARGS}
format-stdin: true
