description: Finds mistakes and style faults in Godot's GDScript
install: pip install gdtoolkit
languages: [gdscript]
rank: 1
lint-config-files: [gdlintrc, .gdlintrc]
# Its YAML loader builds any Python object that the config names.
loads-project-code: true
lint-command: ${PROGRAM} ${ARGS} ${INPUT}
lint-batch-command: ${PROGRAM} ${ARGS} ${INPUTS}
lint-batch-size: 1000
lint-walk: copy
lint-cache: true
lint-failure-pattern: '(?m)^(Cannot open file |Traceback )(?s:.*)'
lint-stream: stderr
lint-jq-input: text
lint-line-ends: cr
lint-columns: chars
lint-jq: |
  (capture("(?m)^(?<file>.+?):(?<line>\\d+): Error: (?<message>.*) \\((?<rule>[a-z-]+)\\)\\r?$"; "g")
    | {file, message, rule, severity: "error", range: span(.line)}),
  (capture("(?m)^(?<file>.+\\.gd):\\r?\\n\\r?\\n(?s:.*?)^(?<message>(Unexpected|No terminal) [^\\r\\n]*)"; "g")
    | ((.message | capture("line (?<line>\\d+),? col(umn)? (?<column>\\d+)")) // {line: 1}) as $at
    | {file, message, severity: "error", range: span($at.line; $at.column)})
lint-token-pattern: '["'']([^"'']+)["'']'
lint-rule-pattern: '\(([a-z-]+)\)$'
lint-rule-url: https://github.com/Scony/godot-gdscript-toolkit/wiki/3.-Linter
judges-style: true
hooks: [{id: [gdlint]}]
other-job-args: [-d, --dump-default-config]
suppress:
  next-line: '# gdlint: ignore=${RULE}'
  file: '# gdlint: disable=${RULE}'
  separator: ','
  reads: '#\s*gdlint\s*:\s*(?:ignore|disable)\s*=\s*([\w-]+(?:\s*,\s*[\w-]+)*)\s*$'
