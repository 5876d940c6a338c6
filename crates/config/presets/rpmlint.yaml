description: Finds packaging mistakes in RPM spec files
install: apt install rpmlint
languages: [spec]
rank: 1
lint-config-files: ['*.rpmlintrc', '*-rpmlintrc']
lint-extra-config-files: ['~/.config/rpmlint/*toml']
# To parse a spec is to run its %(…) macros.
loads-project-code: true
# It reads the rpmlintrc beside a file only when it is given that one file.
lint-command: ${PROGRAM} ${ARGS} ${INPUT}
min-version: '2.0'
lint-failure-pattern: '(?m)^(\(none\): E: .*|Traceback (?s:.*))'
lint-stream: stdout
lint-jq-input: lines
lint-line-ends: lf
lint-jq: |
  capture("^.+?\\.spec:((?<line>\\d+):)? (?<level>[EWI]): (?<rule>\\S+) ?(?<detail>.*)")
  | {
      rule, message: ("\(.rule) \(.detail)" | rtrimstr(" ")), token: ((.detail | ltrimstr("in ") | select(. != "")) // null),
      severity: {E: "error", W: "warning", I: "information"}[.level],
      range: span(.line // (.detail | capture("\\bline (?<n>\\d+):").n) // 1)
    }
lint-rule-pattern: ' [EWI]: (\S+)'
hooks: [{id: [rpmlint]}]
import-args: [-c=, -r=, -s, -P, --rpmlintrc=]
drop-args: [--info, --time-report, --profile]
other-job-args: [-e, --explain, -i, --installed, -p, --print-config]
fails-on: error
