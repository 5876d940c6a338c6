description: Suggests simpler Haskell
install: apt install hlint
languages: [haskell]
rank: 1
lint-config-files: [.hlint.yaml]
loads-project-code: true
lint-command: ${PROGRAM} --json --no-exit-code ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --json --no-exit-code ${ARGS} ${INPUTS}
lint-batch-size: 1000
# Its --ignore-glob holds only in a walk.
lint-walk: whole
lint-columns: chars
lint-tab-width: 8
lint-line-ends: lf
lint-jq: |
  .[] | {
    file,
    message: ([.hint, (.to // "" | select(. != ""))] | join(": ")),
    rule: (if .hint | startswith("Parse error") then null else .hint end),
    severity: (if .severity == "Suggestion" then "info" else .severity | ascii_downcase end),
    range: span(.startLine; .startColumn; .endLine; .endColumn),
    # Text of several lines comes without the indentation that its place needs.
    fixes: [select(.to and .startLine == .endLine and (.refactorings | startswith("[Replace"))
        and (.to | test("\\n|\\.\\.\\.") | not))
      | {title: .hint, safe: false, edits: [{text: .to}]}]
  }
lint-rule-pattern: '(?:Suggestion|Warning): (.+?)(?: Found:.*)?$'
judges-style: true
hooks: [{id: [hlint, haskell-actions/hlint-run]}]
import-args: [-h=, -i=, -X=]
drop-args: [--refactor, --git]
suppress:
  file: '{- HLINT ignore "${RULE}" -}'
  join: false
