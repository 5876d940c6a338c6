description: Go's own check for suspicious constructs and compile errors
install: apt install golang-go
languages: [go]
programs: [go]
version-args: [version]
group: compiler
rank: 1
lint-extra-config-files: [go.mod, go.work]
root-markers: [go.mod]
require-marker: true
loads-project-code: true
env: [GOPROXY=off]
lint-command: ${PROGRAM} vet -json ${ARGS} ./...
lint-workspace: true
lint-stream: both
lint-jq-input: text
lint-columns: bytes
lint-line-ends: lf
# Each package gives a JSON object, or lines of text if it does not compile.
lint-jq: |
  def place: capture("^(?<file>.+?):(?<line>\\d+)(?::(?<column>\\d+))?$");
  (match("(?:^|\\n)(\\{\\n[\\s\\S]*?\\n\\})"; "g").captures[0].string | fromjson
    | .[] | to_entries[] | .key as $rule | .value
    | if type == "array" then .[] else error("\($rule): \(.error)") end
    | (.posn | place) as $from | ((.end // "" | place) // {}) as $to
    | {
        file: $from.file, rule: $rule, message, severity: "warning",
        range: (if $to == $from then span($from.line; $from.column)
          else span($from.line; $from.column; $to.line; $to.column) end),
        fixes: [.suggested_fixes[]? | select(all(.edits[]; .filename == $from.file)) | {
          title: .message, safe: false,
          edits: [.edits[] | {range: {start: {offset: .start}, end: {offset: .end}}, text: .new}]
        }]
      }),
  (split("\n")[]
    | capture("^(?:vet(?:\\.exe)?: )?(?<file>\\S.*?\\.go):(?<line>\\d+):(?<column>\\d+): (?<message>.*)")
    | {file, message, severity: "error", fatal: true, range: span(.line; .column)})
hooks: [{id: [go-vet, go-vet-mod, go-vet-repo-mod], pass-filenames: false}]
subcommands: [vet]
import-args: [-tags=, -composites, -copylocks, -printf, -stdmethods, -structtag, -unreachable, -unsafeptr]
