description: Finds typographic mistakes in LaTeX
install: apt install chktex
languages: [tex]
rank: 1
lint-config-files: [.chktexrc, chktexrc]
lint-extra-config-files: ['~/.chktexrc', '~/.config/chktexrc']
# Its config can name a file to write.
loads-project-code: true
# No batches: an open bracket or environment in one file changes the findings of the next.
lint-command: ${PROGRAM} --quiet --inputfiles=0 --set TabSize=1 --format "%l:%c:%d:%k:%n:%m<end>" ${ARGS}
lint-stdin: true
# No flag undoes `-o`, so it runs where there is no config, and gets the project's without it.
variants:
  - if-config: '(?im)^\s*CmdLine\s*=?\s*\{(?:[^}]*\s)?(-o|--output)'
    then:
      posix-shell: true
      lint-command: >-
        cd ${CACHE} && sed -E 's/(^|[[:space:]{])(-o|--output)[ =]*("[^"]*"|[^[:space:]}]+)/\1/' ${CONFIG} /dev/null
        | ${PROGRAM} --localrc /dev/stdin --quiet --inputfiles=0 --set TabSize=1
        --format "%l:%c:%d:%k:%n:%m<end>" ${ARGS} ${INPUT}
      lint-stdin: false
lint-stream: stdout
lint-jq-input: text
lint-line-ends: lf
lint-columns: bytes
lint-category-map: {message: info}
lint-jq: |
  split("<end>")[]
  | capture("^(?<line>\\d+):(?<column>\\d+):(?<length>\\d+):(?<kind>\\w+):(?<rule>-?\\d+):(?<message>.*)")
  | {
      message, rule, severity: (.kind | ascii_downcase),
      range: (if .length == "0" then span(.line)
        else span(.line; .column; .line; (.column | tonumber) + (.length | tonumber)) end)
    }
lint-rule-pattern: '^(?:Warning|Error|Message) (\d+) in |^:\d+:\d+:(\d+):'
judges-style: true
hooks: [{id: [chktex]}]
import-args: [-n=, -w=, -e=, -l=]
suppress:
  line: '% chktex ${RULE}'
  file: '% chktex-file ${RULE}'
  separator: ' chktex '
  file-separator: ' chktex-file '
  position: last
