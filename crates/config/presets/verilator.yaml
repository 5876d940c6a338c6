description: Finds width, driver and style faults in Verilog and SystemVerilog
install: apt install verilator
languages: [verilog, systemverilog]
# It cuts a path at the first space, so it runs in the file's folder, and finds other modules there.
root-markers: ['*.v', '*.vh', '*.sv', '*.svh']
lint-relative-paths: true
lint-command: ${PROGRAM} --lint-only -Wall ${ARGS} ${INPUT}
# Included files, and the modules and packages that it finds by their names.
lint-imports: '(?m)^\s*(?:`include\s+"|import\s+)?([\w./-]+)(?:"|::|\s+#|\s+\w+\s*\()'
lint-stream: stderr
lint-jq-input: text
lint-line-ends: lf
lint-columns: bytes
# Columns count in the text that is left without comments, so the underlined token places a finding.
lint-jq: |
  split("\n%")[]
  | ((capture("\\d+ \\| (?<quote>.*)\\n +\\| (?<indent> *)(?<mark>\\^~*)")
    | (.indent | length) as $from | .quote[$from:$from + (.mark | length)]) // null) as $token
  | capture("^%?(?<kind>Error|Warning)(?:-(?<rule>\\w+))?: (?<file>.+?):(?<line>\\d+):(?:(?<column>\\d+):)? (?<message>.*)")
  | {
      file, message, rule, severity: (.kind | ascii_downcase), range: span(.line; .column), token: $token,
      fatal: (.kind == "Error")
    }
lint-rule-pattern: '%(?:Warning|Error)-(\w+):'
lint-rule-url: https://verilator.org/warn/${RULE}
subcommands: [--lint-only]
drop-args: ['*']
suppress:
  file: /* verilator lint_off ${RULE} */
  start: /* verilator lint_off ${RULE} */
  end: /* verilator lint_on ${RULE} */
  join: false
  except: [EOFNEWLINE]
