description: Checks CloudFormation templates
install: pip install cfn-lint
languages: [yaml, json]
files: ['template.{yaml,yml,json}', '*.{cf,cfn,template}.{yaml,yml,json}', '{cfn,cloudformation}/**']
group: cloudformation
lint-config-files: [.cfnlintrc, .cfnlintrc.yaml, .cfnlintrc.yml]
lint-extra-config-files: ['~/.cfnlintrc']
loads-project-code: true
resident: python
lint-command: ${PROGRAM} --format json ${ARGS} --template ${INPUT}
lint-batch-command: ${PROGRAM} --format json ${ARGS} --template ${INPUTS}
lint-batch-size: 1000
# `ignore_templates` is compared with the names as they are given.
lint-relative-paths: true
lint-glob-escape: brackets
combine-variants: true
variants:
  # It takes no folder, but its config can name the files.
  - if-config: '(?m)^["'']?templates\b'
    then:
      lint-walk: whole
      lint-walk-command: ${PROGRAM} --format json ${ARGS}
  - if-config: '(?m)^["'']?output_file\b'
    then:
      lint-optional-args: [--output-file=/dev/stdout]
  # Python would leave __pycache__ beside the project's own rules.
  - if-config: append_rules
    then:
      env: ['PYTHONPYCACHEPREFIX=${CACHE}/pycache']
lint-line-ends: unicode
lint-columns: chars
lint-category-map: {informational: info}
# When it ignores every file that it was given, it faults its empty standard input.
lint-exit-codes: [2]
lint-jq: |
  .[] | if .Rule.Id == "E0003" then error(.Message) else select(.Filename or .Rule.Id != "E1001") end
  | {
      file: .Filename, message: .Message, severity: (.Level | ascii_downcase), rule: .Rule.Id,
      url: (.Rule.Source | select(. != "") // null),
      range: (.Location | span(.Start.LineNumber; .Start.ColumnNumber; .End.LineNumber; .End.ColumnNumber))
    }
lint-rule-pattern: '\b([EWI]\d{4})\b'
hooks: [{id: [cfn-lint, cfn-python-lint]}]
drop-args: [-f=]
path-args: [-t, --template]
