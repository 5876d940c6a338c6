description: Runs a project's own rules for patterns in code
install: npm install --global @ast-grep/cli
languages: ['=']
group: patterns
lint-config-files: [sgconfig.yml, sgconfig.yaml]
# Its config can name a parser, which is a native library.
loads-project-code: true
lint-command: ${PROGRAM} scan --json=stream ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} scan --json=stream ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
# A rule's `files` and `ignores` are matched against the name as given.
lint-relative-paths: true
lint-stream: stdout
lint-columns: bytes
lint-line-ends: lf
lint-jq: |
  def place: {start: {offset: .start}, end: {offset: .end}};
  {
    file, rule: .ruleId, severity, range: (.range.byteOffset | place),
    message: ([.message, .note | select(. and . != "")] | if . == [] then "Matches the rule" else join("\n") end),
    fixes: [select(.replacement) | {safe: true, edits: [{range: (.replacementOffsets | place), text: .replacement}]}]
  }
fix-command: ${PROGRAM} scan --update-all ${ARGS} ${INPUTS}
fix-exit-codes: [1]
hooks: [{id: [ast-grep, ast-grep/action]}]
subcommands: [scan]
import-args: [-c=, -r=, --globs=, --filter=]
drop-args: [-U, -i, -j=, --files-with-matches]
fails-on: error
suppress:
  line: 'ast-grep-ignore: ${RULE}'
  next-line: 'ast-grep-ignore: ${RULE}'
  prefer: next-line
