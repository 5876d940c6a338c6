description: Checks C++ against Google's style guide
install: pip install cpplint
languages: [c, cpp]
group: format
lint-config-files: [CPPLINT.cfg]
resident: python
# No `lint-nested-config`: within one run, a nested config's line length stays for the later files.
# Header guards and include order depend on the path, which standard input lacks.
lint-command: ${PROGRAM} --quiet ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} --quiet ${ARGS} ${INPUTS}
lint-batch-size: 1000
# It goes on without a setting or a file that it cannot read.
lint-failure-pattern: '(?m)^(Invalid configuration option|Line length must be numeric|Skipping (input|config file) )'
lint-stream: stderr
lint-jq-input: lines
lint-line-ends: lf
lint-jq: |
  capture("^(?<file>.+?):(?<line>\\d+|None):  (?<message>.*)  \\[(?<rule>\\S+)\\] \\[\\d\\]")
  | {file, message, rule, severity: "warning", range: span([(.line | tonumber?), 1] | max)}
lint-rule-pattern: '\[(\w+/[\w+]+)\] \[\d\]'
hooks: [{id: [cpplint]}]
drop-args: [--recursive]
suppress:
  line: // NOLINT(${RULE})
  next-line: // NOLINTNEXTLINE(${RULE})
  start: // NOLINTBEGIN(${RULE})
  end: // NOLINTEND
  separator: ', '
  position: last
  gap: '  '
  reads: 'NOLINT[A-Z]*\(\s*'
