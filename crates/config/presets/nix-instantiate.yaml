description: Nix's own check for syntax errors and undefined variables
install: apt install nix-bin
languages: [nix]
rank: 2
# The dummy store keeps it from opening the real one, or its daemon.
lint-command: ${PROGRAM} --parse --store dummy:// ${ARGS} -
lint-stdin: true
lint-batch-command: ${PROGRAM} --parse --store dummy:// ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-cache: true
min-version: '2.4'
lint-stream: stderr
lint-jq-input: text
lint-line-ends: cr
lint-columns: bytes
lint-jq: |
  capture("(?:^|\\n)error: (?<message>[\\s\\S]*?)\\s*\\n\\s+at (?<file>.+):(?<line>\\d+):(?<column>\\d+):")
  | {file: (.file | select(. != "«stdin»") // null), message, fatal: true, range: span(.line; .column)}
  # A message can name the input, which a batch would spell otherwise.
  | .message |= sub(" at .*:(?<line>\\d+):\\d+$"; " on line \(.line)")
subcommands: [--parse]
