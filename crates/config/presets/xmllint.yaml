description: Checks that XML is well formed
install: apt install libxml2-utils
languages: [xml]
rank: 1
lint-command: ${PROGRAM} --noout --nonet ${ARGS} -
lint-stdin: true
lint-batch-command: ${PROGRAM} --noout --nonet ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-stream: stderr
lint-jq-input: text
lint-line-ends: lf
lint-columns: bytes
# The caret stands just past the fault, below a quote of at most 80 bytes of the line.
lint-jq: |
  capture("(?m)^(?<file>.+?):(?<line>\\d+): (?:.*? )??(?<severity>error|warning) ?: (?<message>.*)(?:\\n.*\\n(?<indent>[ \\t]*)\\^)?"; "g")
  | {
      file, message, severity,
      range: span(.line; .indent | length | if . > 0 and . < 79 then . else null end),
      token: ((.message | capture("(?:Entity '|Attribute |prefix |line \\d+ and )(?<token>[\\w:.-]+)").token) // null)
    }
hooks: [{id: [xmllint]}]
drop-args: ['*']
