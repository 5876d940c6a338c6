description: Finds mistakes in Clojure and ClojureScript, one file at a time
install: https://github.com/candid82/joker#installation
languages: [clojure]
lint-config-files: [.joker]
lint-extra-config-files: ['.jokerd/linter.*', '~/.joker', '~/.jokerd/linter.*']
# On standard input it would know neither the dialect nor the nearest config.
lint-command: ${PROGRAM} --lint ${ARGS} ${INPUT}
# It complains of a broken config, and then goes on without it.
lint-failure-pattern: '(?m)^Error reading config file'
# It evaluates the files in .jokerd.
loads-project-code: true
lint-stream: stderr
lint-jq-input: lines
lint-columns: chars
lint-line-ends: lf
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+): (?:\\w+ (?<severity>warning|error)|Exception): (?<message>.*)")
  | {file, message, severity: (.severity // "error"), range: span(.line; .column)}
subcommands: [--lint]
drop-args: [--lint, --working-dir=, --report-globally-unused]
