description: The PHP interpreter's own syntax errors
install: apt install php-cli
languages: [php]
group: compiler
rank: 1
lint-command: ${PROGRAM} -l -d display_errors=stdout -d log_errors=0 -d html_errors=0 -d error_reporting=-1 ${ARGS}
lint-stdin: true
lint-cache: true
lint-jq-input: lines
lint-line-ends: cr
lint-jq: |
  capture("^(?<kind>[A-Za-z ]+): +(?<message>.*) in (?:Standard input code|-) on line (?<line>\\d+)")
  | {message, severity: (if .kind | endswith("error") then "error" else "warning" end), range: span(.line)}
lint-token-pattern: 'unexpected [a-z -]+"([^"]+)"'
subcommands: [-l]
drop-args: ['*']
fails-on: error
