description: Checks VHDL against a configurable style guide
install: pip install vsg
languages: [vhdl]
# Its config can name rules in Python.
loads-project-code: true
env: [PYTHONUTF8=1, 'PYTHONPYCACHEPREFIX=${CACHE}/pycache']
# It has no fixer here, because --fix also rewrites the files that its config lists.
lint-command: ${PROGRAM} ${ARGS} --jobs 1 --output_format syntastic --filename ${INPUT}
lint-batch-command: ${PROGRAM} ${ARGS} --output_format syntastic --filename ${INPUTS}
lint-batch-size: 1000
lint-relative-paths: true
lint-stream: both
lint-jq-input: text
lint-line-ends: cr
lint-jq: |
  (capture("(?m)^(?<level>ERROR|WARNING): (?<file>.+?)\\((?<line>\\d+)\\)(?<rule>(?<group>\\w+)_\\d+) -- (?<message>[^\\r\\n]*)"; "g") | {
    file, rule, message, severity: (.level | ascii_downcase), range: span(.line),
    url: "https://vhdl-style-guide.readthedocs.io/en/latest/\(.group)_rules.html#\(.rule | gsub("_"; "-"))"
  }),
  (capture("(?m)^Error while processing (?<file>.+?): \\s*(?<message>.+(\\n +\\S.*)*)"; "g") | {
    file, message: (.message | sub(" @ Line .*"; "") | gsub("\\s+"; " ")), severity: "error",
    range: span((.message | capture("@ Line (?<n>\\d+)").n) // 1)
  })
lint-token-pattern: '"([^"]+)"'
lint-rule-pattern: '\)(\w+_\d{3}) --'
judges-style: true
hooks: [{id: [vsg], files: '\.vhdl?$'}]
import-args: [-c=*, --configuration=*, -lr=, --local_rules=, -ap, --style=]
drop-args: [-j=, --junit=, -js=, --json=, -of=, --output_format=, -p=, --jobs=, --quality_report=, --backup, -fp=, --fix_phase=, --fix_only=, --force_fix]
other-job-args: [-oc, --output_configuration, -rc, --rule_configuration]
path-args: [-f, --filename]
fails-on: error
suppress:
  next-line: '-- vsg_disable_next_line ${RULE}'
  file: '-- vsg_off ${RULE}'
  start: '-- vsg_off ${RULE}'
  end: '-- vsg_on ${RULE}'
  separator: ' '
