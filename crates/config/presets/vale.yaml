description: Checks prose against a project's style guide
install: brew install vale
languages: [markdown, mdx, rst, asciidoc, text]
# By a section of its config that names them.
languages-if-config:
  html: '(?m)^\[.*[.{,]html[,}\]]'
  python: '(?m)^\[.*[.{,]py[,}\]]'
  go: '(?m)^\[.*[.{,]go[,}\]]'
  rust: '(?m)^\[.*[.{,]rs[,}\]]'
  javascript: '(?m)^\[.*[.{,]js[,}\]]'
  typescript: '(?m)^\[.*[.{,]ts[,}\]]'
group: prose
lint-config-files: [.vale.ini, _vale.ini, vale.ini]
lint-extra-config-files: ['~/.vale.ini', '~/.config/vale/.vale.ini']
# It gets a file, since the sections of its config are matched against the name as given.
lint-command: ${PROGRAM} --output=JSON ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --output=JSON ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-relative-paths: true
lint-columns: chars
lint-line-ends: cr
lint-category-map: {suggestion: info}
lint-jq: |
  if (.Text | type) == "string" then error("\(.Path) \(.Text)") end
  | to_entries[] | .key as $file | .value[] | {
    file: $file, message: .Message, rule: .Check, severity: .Severity,
    url: (.Link | select(. != "") // null), range: span(.Line; .Span[0]; .Line; .Span[1] + 1),
    fixes: [.Action | select(.Name == "replace") | .Params[]? | {title: "Change to \(.)", safe: false, edits: [{text: .}]}]
  }
lint-rule-pattern: ':\d+:\d+:([\w-]+\.[\w-]+):'
judges-style: true
hooks: [{id: [vale, errata-ai/vale-action, vale-cli/vale-action]}]
drop-args: [--output=]
fails-on: error
suppress:
  start: vale ${RULE} = NO
  end: vale ${RULE} = YES
  join: false
