description: The GHDL simulator's errors and warnings for VHDL
install: apt install ghdl
languages: [vhdl]
lint-command: ${PROGRAM} -s -fno-caret-diagnostics -fno-color-diagnostics -fdiagnostics-show-option ${ARGS} ${INPUT}
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: cr
lint-columns: bytes
lint-tab-width: 8
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+):(?<column>\\d+):(?:(?<severity>error|warning|note):)? (?<message>.*?)(?: \\[(?<rule>-W[\\w-]+)\\])?\\s*$")
  | {file, message, rule, severity: (.severity // "error"), range: span(.line; .column)}
subcommands: [-s, syntax]
import-args: [-P=, -W=, -fsynopsys, -fexplicit, -frelaxed, -frelaxed-rules, -fpsl, -C]
fails-on: error
