description: The fish shell's own syntax errors
install: apt install fish
languages: [fish]
rank: 1
env: [LC_ALL=C.UTF-8]
# It gives no line number for standard input.
lint-command: ${PROGRAM} --no-config --no-execute ${ARGS} ${INPUT}
lint-cache: true
lint-stream: stderr
lint-jq-input: text
lint-line-ends: lf
lint-columns: chars
# The caret's indent gives two cells to an East Asian character, but one to an emoji or a tab.
lint-jq: |
  def cells: [explode | to_entries[] | .key, (select(.value >= 11904 and .value < 65377) | .key)];
  capture(" \\(line (?<line>\\d+)\\): (?<message>.*)(?:\\n(?<quote>.*)\\n(?<indent>[ \\t]*)\\^)?"; "g")
  | (.indent | length) as $cell
  | {message, range: span(.line; .quote // "" | cells[$cell] | if . then . + 1 else . end)}
subcommands: [-n, --no-execute]
drop-args: ['*']
