description: RPM's own errors and warnings for spec files
install: apt install rpm
languages: [spec]
group: compiler
# A macro can run a shell command or Lua.
loads-project-code: true
env: [LC_ALL=C]
lint-command: ${PROGRAM} --parse ${ARGS} ${INPUT}
lint-failure-pattern: '(?m)^error: Unable to open '
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: lf
lint-jq: |
  capture("^(?<severity>error|warning): (?:(?:.*: )??line (?<line>\\d+): )?(?<message>.*)")
  | {severity, message, range: span(.line // (.message | capture(" on line (?<line>\\d+)").line) // null)}
subcommands: [-P, --parse]
import-args: [-D=, --define=, --with=, --without=]
fails-on: error
