description: CUE's own check for conflicts and broken references
install: go install cuelang.org/go/cmd/cue@latest
languages: [cue]
version-args: [version]
rank: 1
lint-extra-config-files: [cue.mod/module.cue]
root-markers: [cue.mod/]
require-marker: true
env: [CUE_REGISTRY=none]
# Without -c=false it fails on a schema, whose values are not concrete.
lint-command: ${PROGRAM} vet -c=false ${ARGS} ./...
lint-workspace: true
lint-stream: stderr
lint-jq-input: text
lint-line-ends: lf
lint-columns: bytes
# An error is its words, and below them each place that has a part in it.
lint-jq: |
  match("(?m)^(\\S.*)((?:\\n[ \\t].*)*)"; "g").captures | map(.string // "") as [$words, $rest]
  | [$rest | capture("\\n\\s+(?<file>.+):(?<line>\\d+):(?<column>\\d+)"; "g") | {file, range: span(.line; .column)}]
  | if .[0].file // "cue.mod" | contains("cue.mod") and (test("cue.mod.(gen|pkg|usr)") | not) then error($words + $rest) end
  | (map(select(.file | test("^\\.[/\\\\](?!cue\\.mod)")))[0] // .[0]) as $own
  | $own + {message: ($words | rtrimstr(":")), related: [.[] | select(. != $own) | .message = "also here"]}
subcommands: [vet]
import-args: [-c, -t=, -T]
drop-args: [-d=, --schema=, -l=, --path=]
