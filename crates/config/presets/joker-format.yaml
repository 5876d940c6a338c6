description: Joker's Clojure formatter
install: https://github.com/candid82/joker#installation
languages: [clojure]
programs: [joker]
group: format
format-command: ${PROGRAM} --format ${ARGS} -
format-stdin: true
subcommands: [--format]
drop-args: ['*']
