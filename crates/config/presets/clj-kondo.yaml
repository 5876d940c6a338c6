description: Finds mistakes in Clojure and ClojureScript
install: https://github.com/clj-kondo/clj-kondo/blob/master/doc/install.md
languages: [clojure]
lint-config-files: [.clj-kondo/config.edn]
lint-extra-config-files: ['~/.config/clj-kondo/config.edn']
# Its hooks are code.
loads-project-code: true
lint-command: ${PROGRAM} --cache false ${ARGS} --config "{:output {:format :json}}" --filename ${INPUT} --lint -
lint-stdin: true
lint-batch-command: ${PROGRAM} --cache false ${ARGS} --config "{:output {:format :json}}" --lint ${INPUTS}
lint-batch-size: 1000
lint-failure-pattern: '(?m)^WARNING: error while reading'
lint-stream: stdout
lint-columns: utf16
lint-line-ends: cr
lint-jq: |
  .findings[]
  | {file: .filename, message, rule: .type, severity: .level, range: span(.row; .col; .["end-row"]; .["end-col"])}
hooks: [{id: [clj-kondo, clj-kondo-docker]}]
subcommands: [--lint]
drop-args: ['*']
fails-on: warning
