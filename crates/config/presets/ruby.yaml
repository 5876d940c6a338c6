description: The Ruby interpreter's own syntax errors and warnings
install: apt install ruby
languages: [ruby]
rank: 2
lint-command: ${PROGRAM} --disable-gems -Ku -w -c ${ARGS} -
lint-stdin: true
lint-cache: true
lint-stream: stderr
lint-jq-input: text
lint-line-ends: lf
lint-columns: bytes
# A syntax error may quote its line with a caret below. A quote that starts with "..." was cut.
lint-jq: |
  capture("(?:^|\\n)(?:\\S+: )?-:(?<line>\\d+): (?<warning>warning: )?(?<message>.*)(?:\\n(?<quote>.*)\\n(?<indent>[ \\t]*)\\^)?"; "g")
  | {
      message, severity: (if .warning then "warning" else "error" end),
      range: span(.line; if .quote and (.quote | startswith("...") | not) then .indent | length + 1 else null end)
    }
lint-token-pattern: 'variable - (\S+)'
subcommands: [-c, -wc, -cw]
drop-args: ['*']
fails-on: error
