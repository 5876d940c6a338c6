description: Finds unused bindings in Nix
install: nix profile install nixpkgs#deadnix
languages: [nix]
group: unused
lint-command: ${PROGRAM} --output-format json ${ARGS} -- ${INPUT}
lint-batch-command: ${PROGRAM} --output-format json ${ARGS} -- ${INPUTS}
lint-batch-size: 1000
lint-relative-paths: true
lint-cache: true
lint-line-ends: lf
lint-columns: bytes
# A syntax error has its place, if any, in its words.
lint-jq: |
  .file as $file | .results[] | {file: $file, message}
  + if .line then {
      severity: "warning", range: span(.line; .column; .line; .endColumn),
      rule: (.message | split(":")[0] | ascii_downcase | gsub(" "; "-")),
      tags: [select(.message | startswith("Unused")) | "unnecessary"]
    } elif .message | contains("(os error ") then error("\($file): \(.message)")
    else {range: ((.message | capture(" at (?<from>\\d+)\\.\\.(?<to>\\d+)")
      | {start: {offset: (.from | tonumber)}, end: {offset: (.to | tonumber)}}) // span(1))} end
fix-command: ${PROGRAM} --edit --quiet ${ARGS} -- ${INPUTS}
hooks: [{id: [deadnix, astro/deadnix-action]}]
import-args: [-l, -L, -_, -W, --exclude=*]
drop-args: [--edit, --fail, -o=]
suppress:
  next-line: '# deadnix: skip'
