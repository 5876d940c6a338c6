description: Finds mistakes in Lua and Luau
install: cargo install selene
languages: [lua]
lint-config-files: [selene.toml]
# Its `exclude` is matched against the name as it is given.
lint-relative-paths: true
lint-command: ${PROGRAM} --display-style json2 --no-summary ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --display-style json2 --no-summary ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: names
# It goes on after a file that it cannot read.
lint-failure-pattern: '(?m)^ERROR: '
lint-stream: stdout
lint-columns: chars
lint-line-ends: lf
lint-jq: |
  def place: .span | span(.start_line + 1; .start_column + 1; .end_line + 1; .end_column + 1);
  select(.type == "Diagnostic")
  | {
      file: .primary_label.filename, range: (.primary_label | place), severity: (.severity | ascii_downcase),
      message: ([.message, .primary_label.message, .notes[]] | map(select(. != "")) | join("\n")),
      rule: (if .code == "parse_error" then null else .code end),
      tags: [{unused_variable: "unnecessary", deprecated: "deprecated"}[.code] | strings],
      related: [.secondary_labels[] | {file: .filename, range: place, message}]
    }
lint-rule-pattern: '(?:error|warning)\[(\w+)\]'
lint-rule-url: https://kampfkarren.github.io/selene/lints/${RULE}.html
variants:
  # It writes roblox.yml where that is missing.
  - if-config: '(?m)^\s*roblox-std-source\s*=\s*.pinned'
    then: {lint-copy: true}
hooks: [{id: [selene-system, selene-docker, selene-github, ntbbloodbath/selene-action]}]
drop-args: [--display-style=, --num-threads=]
other-job-args: [generate-roblox-std, update-roblox-std, upgrade-std, validate-config, capabilities]
suppress:
  next-line: '-- selene: allow(${RULE})'
  file: '--# selene: allow(${RULE})'
  next-line-covers: statement
