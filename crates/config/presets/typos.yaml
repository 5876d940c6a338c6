description: Fast spell checker for source code
install: pip install typos
languages: ['=']
group: spelling
lint-config-files:
  - typos.toml
  - _typos.toml
  - .typos.toml
  - pyproject.toml#tool.typos
  - Cargo.toml#workspace.metadata.typos
  - Cargo.toml#package.metadata.typos
# It gets a file, since the name decides what is excluded and which words are allowed.
lint-command: ${PROGRAM} --format json --force-exclude ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --format json --force-exclude ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: whole
lint-cache: true
lint-columns: bytes
lint-line-ends: lf
# A typo with no line is in the file's name.
lint-jq: |
  if .type == "error" then error(.msg) else select(.type == "typo") end
  | (.corrections // []) as $words
  | (if $words == [] then "is not allowed" else "should be `\($words | join("`, `"))`" end) as $advice
  | {file: .path, severity: "information"} + if .line_num then {
      message: "`\(.typo)` \($advice)",
      range: span(.line_num; .byte_offset + 1; .line_num; .byte_offset + 1 + (.typo | utf8bytelength)),
      fixes: [$words[] | {title: "Change to \(.)", safe: (($words | length) == 1), edits: [{text: .}]}]
    } else {message: "In the file's name, `\(.typo)` \($advice)", range: span(1)} end
# It would also rename a file that has a typo in its name.
fix-command: ${PROGRAM} --write-changes --no-check-filenames --force-exclude ${ARGS} ${INPUTS}
fix-exit-codes: [2]
fix-reports: independent
list-command: ${PROGRAM} --files ${ARGS} ${INPUTS}
hooks: [{id: [typos, typos-src, typos-docker, crate-ci/typos]}]
import-args: [-c=]
drop-args: [--files, --words, --identifiers]
