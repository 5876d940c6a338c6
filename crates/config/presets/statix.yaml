description: Finds antipatterns in Nix
install: nix profile install nixpkgs#statix
languages: [nix]
rank: 1
lint-config-files: [statix.toml]
lint-command: ${PROGRAM} check --format errfmt ${ARGS} --stdin
lint-stdin: true
lint-walk: whole
lint-walk-command: ${PROGRAM} check --format errfmt ${ARGS} -- ${INPUTS}
lint-cache: true
# It exits with 0 after this.
lint-failure-pattern: '(?m)^config error: '
lint-jq-input: lines
lint-line-ends: lf
lint-columns: bytes
lint-jq: |
  capture("^(?<file>.+)>(?<line>\\d+):(?<column>\\d+):(?<kind>[EWI]):(?<code>\\d+):(?<message>.*)") | {
    file, message, range: span(.line; .column), severity: {E: "error", W: "warning", I: "hint"}[.kind],
    rule: (if .code == "0" then null elif .code | length == 1 then "W0\(.code)" else "W\(.code)" end)
  }
fix-command: ${PROGRAM} fix ${ARGS} -- ${INPUT}
ignore-files: ['statix.toml#ignore']
judges-style: true
hooks: [{id: [statix, statix-check]}]
subcommands: [check]
import-args: [-c=, -i=, -u]
drop-args: [-o=]
